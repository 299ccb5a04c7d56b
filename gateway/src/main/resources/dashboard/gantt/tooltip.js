import { html, nothing } from "../lit.js";
import { RULES } from "../text/words.js";
/** @import { Clock } from "../text/clock.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Visit } from "./plan.js" */

const WIDTH = 290;

/**
 * The facts of one visit, beside its bar.
 * @param {Layout} layout
 * @param {Visit} visit
 * @param {Clock} clock
 */
export function tooltip(layout, { row, position, start, end, freedAt, setup }, clock) {
  const { machines, blocking, jobs } = layout.plan.schedule;
  const rule = freedAt > end ? blocking[row] : undefined;
  const job = jobs[position];

  const tint = `--work:var(--job-${layout.plan.colours[position]})`;
  const below = row < machines.length / 2;
  /** @param {number} distance from a side of the chart */
  const inside = (distance) => Math.max(0, Math.min(distance, layout.width - WIDTH));
  // A job runs down and to the right, so the other two corners do not hide it.
  const corner = below
    ? `top:${layout.y(row + 1) + 2}px;right:${inside(layout.width - layout.x(end))}px`
    : `bottom:${layout.height - layout.y(row) + 2}px;left:${inside(layout.x(start))}px`;
  /**
   * @param {string} kind
   * @param {string} name
   * @param {number} from
   * @param {number} to
   */
  const stretch = (kind, name, from, to) => html`
    <dt><i class="mark ${kind}"></i>${name}</dt>
    <dd>${clock.at(from)} to ${clock.at(to)} <span class="muted">(${clock.span(to - from)})</span></dd>
  `;
  return html`<div class="tooltip" role="tooltip" .style=${`${corner};max-width:${WIDTH}px;${tint}`}>
    <strong>${position + 1}. <bdi>${job?.name}</bdi></strong>
    <p class="muted">
      on <bdi>${machines[row]}</bdi>${setup ? html`, after changing from ${setup.from} to ${setup.to}` : nothing}
    </p>
    <dl>
      ${setup ? stretch("setup", "Setup", setup.start, setup.end) : nothing} ${stretch("work", "Work", start, end)}
      ${freedAt > end ? stretch("blocked", "Blocked", end, freedAt) : nothing}
      ${
        job?.dueAt == null
          ? nothing
          : html`<dt><i class="mark ${job.lateness ? "late" : "due"}"></i>Due</dt>
              <dd>${clock.at(job.dueAt)}, ${job.lateness ? `${clock.span(job.lateness)} late` : "on time"}</dd>`
      }
    </dl>
    ${rule ? html`<p class="muted">${RULES[rule].explain(machines[row] ?? "", machines[row + 1] ?? "")}</p>` : nothing}
  </div>`;
}
