import { html, nothing } from "../lit.js";
import { PLAIN } from "../text/clock.js";
import { count, number, percent } from "../text/numbers.js";
import { OBJECTIVES } from "../text/words.js";
/** @import { Schedule } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */

/**
 * The headline figures: what the schedule achieves, what it saves, how good it is and what holds it back.
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
export const figures = (schedule, clock) =>
  html`<dl class="figures">
    ${objective(schedule, clock)} ${saving(schedule, clock)} ${gap(schedule, clock)} ${bottleneck(schedule)}
    ${lateJobs(schedule, clock)}
  </dl>`;

/**
 * @param {string} name
 * @param {string} value
 * @param {string} remark
 * @param {string} tone
 */
const figure = (name, value, remark, tone = "") =>
  html`<div class="card ${tone}" role="group" aria-label=${name}>
    <dt>${name}</dt>
    <dd class="value" title=${value}>${value}</dd>
    <dd class="hint">${remark}</dd>
  </div>`;

/** @type {(schedule: Schedule, clock: Clock) => unknown} */
const objective = (schedule, clock) =>
  figure(
    OBJECTIVES[schedule.objective].measure,
    clock.span(schedule.objectiveValue),
    schedule.objective === "makespan" && clock === PLAIN
      ? "From time 0 to the last job's end"
      : `The last job ends at ${clock.at(schedule.makespan)}`,
  );

/** @type {(schedule: Schedule, clock: Clock) => unknown} */
function saving({ saving: saved, givenOrderValue }, clock) {
  const given = `the given order (${clock.span(givenOrderValue)})`;
  return saved > 0
    ? figure("Saving", clock.span(saved), `${percent((100 * saved) / givenOrderValue)} below ${given}`, "good")
    : figure("Saving", "None", `No better than ${given}`);
}

/** @type {(schedule: Schedule, clock: Clock) => unknown} */
const gap = ({ objectiveValue, lowerBound, gapPercent }, clock) =>
  objectiveValue <= lowerBound
    ? figure("Gap to the bound", "Optimal", "Proven: no order is better", "good")
    : figure("Gap to the bound", percent(gapPercent), `No order can go below ${clock.span(lowerBound)}`);

/** @param {Schedule} schedule */
function bottleneck(schedule) {
  const use = schedule.machineUse.find(({ machine }) => machine === schedule.bottleneck);
  if (!use) return nothing;
  const share = percent((100 * (use.busy + use.setup)) / (use.busy + use.blocked + use.setup + use.idle || 1));
  return figure("Bottleneck", use.machine, `${use.setup ? "Working or in setup" : "Working"} ${share} of the time`);
}

/** @type {(schedule: Schedule, clock: Clock) => unknown} */
function lateJobs({ jobs }, clock) {
  const due = jobs.filter((job) => job.dueAt != null);
  if (!due.length) return nothing;
  const late = due.map((job) => job.lateness ?? 0).filter((lateness) => lateness > 0);
  return late.length
    ? figure(
        "Late jobs",
        `${number(late.length)} of ${number(due.length)}`,
        `The worst by ${clock.span(Math.max(...late))}`,
        "danger",
      )
    : figure("Late jobs", "None", `${count(due.length, "due time")} met`, "good");
}
