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
  const left = Math.max(0, Math.min(Math.max(layout.x(start), layout.left), layout.width - WIDTH));
  const tint = `--work:var(--job-${layout.plan.colours[position]})`;
  const below = row < machines.length / 2;
  const edge = below ? `top:${layout.y(row + 1) + 2}px` : `bottom:${layout.height - layout.y(row) + 2}px`;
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
  return html`<div class="tooltip" role="tooltip" .style=${`left:${left}px;${edge};max-width:${WIDTH}px;${tint}`}>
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
