import { html, nothing } from "../lit.js";
import { stretch } from "../text/clock.js";
import { listed } from "../text/lists.js";
import { notesOf, RULES } from "../text/words.js";
import { resourceText } from "./own-names.js";
import { loadMates } from "./timetable.js";
/** @import { Clock } from "../text/clock.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Visit } from "./timetable.js" */

const WIDTH = 340;

/**
 * The facts of one visit, beside its bar.
 * @param {Layout} layout
 * @param {Visit} visit
 * @param {Clock} clock
 */
export function tooltip(layout, visit, clock) {
  const { timetable } = layout;
  const { row, position, start, end, freedAt } = visit;
  const setup = visit.load[0]?.setup;
  const job = timetable.jobOf(visit);
  const width = Math.min(WIDTH, layout.width);
  /** @param {number} distance from a side of the chart */
  const inside = (distance) => Math.max(0, Math.min(distance, layout.width - width));
  // A job runs down and to the right, so the other two corners do not hide it.
  const corner =
    row < timetable.lanes.length / 2
      ? `top:${layout.y(row) + layout.rowHeight + 2}px;right:${inside(layout.width - layout.x(end))}px`
      : `bottom:${layout.height - layout.y(row) + 2}px;left:${inside(layout.x(start))}px`;
  /** @type {(kind: string, name: string, from: number, to: number) => unknown} */
  const part = (kind, name, from, to) => html`
    <dt><i class="mark ${kind}"></i>${name}</dt>
    <dd>${stretch(clock, from, to)} <span class="muted">(${clock.span(to - from)})</span></dd>
  `;
  /** @type {(kind: string, name: string, time: number | undefined) => unknown} */
  const limit = (kind, name, time) =>
    time == null
      ? nothing
      : html`<dt><i class="mark ${job.end > time ? "late" : kind}"></i>${name}</dt>
          <dd>${clock.by(time)}, ${job.end > time ? `${clock.span(job.end - time)} late` : "on time"}</dd>`;
  const machine = timetable.schedule.machines[visit.step];
  /** @type {(what: string, ofSetup: boolean) => string} */
  function crews(what, ofSetup) {
    const needed = timetable.crews.filter(({ tasks }) =>
      tasks.some((task) => task.machine === machine && Boolean(task.setup) === ofSetup && task.jobs.includes(job.name)),
    );
    return needed.length ? `${what} needs ${listed(needed.map(({ crew }) => crew))}.` : "";
  }
  const remarks = [
    visit.load.length > 1 && `In one load with ${listed(loadMates(timetable, visit))}.`,
    crews("The setup", true),
    crews("The work", false),
    visit.started && "It had started before this plan was made, and stays as it is.",
    timetable.closedBetween(row, start, end).length && "It pauses in closed time.",
    freedAt > end && whyHeld(layout, visit),
    notesOf(job),
  ];
  const style = `${corner};max-width:${width}px;--work:var(--job-${timetable.colours[position]})`;
  return html`<div class="tooltip" role="tooltip" .style=${style}>
    <strong>${position + 1}. <bdi>${job.name}</bdi></strong>
    <p class="muted">
      on
      <bdi>${resourceText(timetable, visit)}</bdi
      >${setup ? html`, after changing from ${setup.from} to ${setup.to}` : nothing}
    </p>
    <dl>
      ${setup ? part("setup", "Setup", setup.start, setup.end) : nothing} ${part("work", "Work", start, end)}
      ${freedAt > end ? part("blocked", "Blocked", end, freedAt) : nothing} ${limit("due", "Due", job.dueAt)}
      ${limit("deadline", "Deadline", job.deadline)}
    </dl>
    ${remarks.filter(Boolean).map((remark) => html`<p class="muted">${remark}</p>`)}
  </div>`;
}

/** @type {(layout: Layout, visit: Visit) => string} */
function whyHeld({ timetable }, visit) {
  const rule = timetable.schedule.blocking[visit.step] ?? "Wb";
  const next = timetable.routes[visit.position]?.find(({ step }) => step > visit.step) ?? visit;
  const [from, to] = [timetable.laneOf(visit).name, timetable.laneOf(next).name];
  return rule === "Wb" ? `${from} is held while the places after it are full.` : RULES[rule].explain(from, to);
}
