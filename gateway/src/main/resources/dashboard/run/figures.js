import { html, nothing } from "../lit.js";
import { TOTALS } from "../review/measures.js";
import { PLAIN } from "../text/clock.js";
import { goalsOf, goalValuesOf, measureOf, valueText } from "../text/goals.js";
import { number, percent } from "../text/numbers.js";
import { TELLING_GAP } from "../text/words.js";
/** @import { Schedule, ScheduledJob } from "../api/types.js" */
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { Clock } from "../text/clock.js" */

/**
 * The headline figures: what the schedule achieves, what it saves, how good it is and what holds it back.
 * @param {Timetable} timetable
 * @param {Clock} clock
 * @param {(job: string) => void} explain
 */
export const figures = ({ schedule, bottleneck: busiest }, clock, explain) =>
  html`<div class="figures">
      ${objective(schedule, clock)} ${lateJobs(schedule, clock, explain)} ${saving(schedule, clock)}
      ${gap(schedule, clock)} ${bottleneck(busiest)}
    </div>
    <div class="card sums">${goals(schedule, clock)} ${totals(schedule, clock)}</div>`;

/** @type {(name: string, entries: [string, string][]) => unknown} */
const sums = (name, entries) =>
  html`<div role="group" aria-label=${name}>
    <h2>${name}</h2>
    <dl>
      ${entries.map(
        ([term, value]) =>
          html`<div>
            <dt>${term}</dt>
            <dd>${value}</dd>
          </div>`,
      )}
    </dl>
  </div>`;

/** @type {(schedule: Schedule, clock: Clock) => unknown} */
function goals(schedule, clock) {
  const values = [...goalValuesOf(schedule, schedule)];
  if (values.length < 2) return nothing;
  return sums(
    "Goals",
    values.map(([level, value], i) => [`${i + 1}. ${measureOf(level)}`, valueText(level, value, clock)]),
  );
}

/** @type {(schedule: Schedule, clock: Clock) => unknown} */
function totals({ totals: sum }, clock) {
  /** @type {[string, string][]} */
  const entries = TOTALS.map(({ key, name }) => [name, clock.span(sum[key])]);
  if (sum.missedDeadlines) entries.unshift(["Missed deadlines", number(sum.missedDeadlines)]);
  return sums("Totals", entries);
}

/**
 * @param {string} name
 * @param {string} value
 * @param {unknown} remark
 * @param {string} tone
 */
const figure = (name, value, remark, tone = "") =>
  html`<div class="card ${tone}" role="group" aria-label=${name}>
    <p class="name">${name}</p>
    <p class="value" title=${value}>${value}</p>
    <p class="hint">${remark}</p>
  </div>`;

/** @type {(schedule: Schedule, clock: Clock) => unknown} */
const objective = (schedule, clock) =>
  figure(
    measureOf(goalsOf(schedule)[0]),
    valueText(goalsOf(schedule)[0], schedule.objectiveValue, clock),
    goalsOf(schedule)[0] === "makespan" && clock === PLAIN
      ? "From time 0 to the last job's end"
      : `The last job ends ${clock.dates ? "" : "at "}${clock.at(schedule.makespan)}`,
  );

/** @type {(schedule: Schedule, clock: Clock) => unknown} */
function saving(schedule, clock) {
  const { saving: saved = 0, givenOrderValue, now, moves } = schedule;
  const [goal, ...later] = goalsOf(schedule);
  // After a re-plan nobody would run the order of the file, and what moved says more.
  if (now !== undefined && moves) return figure("Changed jobs", number(moves.length), `Re-planned at ${clock.at(now)}`);
  if (givenOrderValue === undefined || now !== undefined) return nothing;
  return saved > 0
    ? figure(
        "Saving",
        valueText(goal, saved, clock),
        `${percent((100 * saved) / givenOrderValue)} below the given order`,
        "good",
      )
    : later.length
      ? nothing
      : figure("Saving", "None", "No better than the given order");
}

/** @type {(schedule: Schedule, clock: Clock) => unknown} */
function gap(schedule, clock) {
  const { objectiveValue, lowerBound, gapPercent, violations } = schedule;
  const [goal, ...later] = goalsOf(schedule);
  if (violations?.length || gapPercent > TELLING_GAP) return nothing;
  const name = later.length ? "Gap in the first goal" : "Gap to the bound";
  if (objectiveValue > lowerBound) {
    return figure(name, percent(gapPercent), `No order can go below ${valueText(goal, lowerBound, clock)}`);
  }
  // The bound says nothing of later goals.
  const proof = goal === "makespan" && !later.length ? "no order is better" : "it cannot be lower";
  return figure(name, later.length ? "None" : "Optimal", `Proven: ${proof}`, "good");
}

/** @param {Timetable["bottleneck"]} busiest */
function bottleneck({ name, uses: own }) {
  if (!own.length) return nothing;
  const working = own.reduce((sum, { busy, setup }) => sum + busy + setup, 0);
  const open = own.reduce((sum, { blocked, idle }) => sum + blocked + idle, working);
  const time = own.some(({ closedTime }) => closedTime) ? "its open time" : "the time";
  const share = percent((100 * working) / (open || 1));
  return figure("Bottleneck", name, `${own.some(({ setup }) => setup) ? "Busy" : "Working"} ${share} of ${time}`);
}

/** @param {ScheduledJob} job */
export const lateBy = ({ end, lateness = 0, deadline = Infinity }) => Math.max(lateness, end - deadline);

/** @type {(schedule: Schedule, clock: Clock, explain: (job: string) => void) => unknown} */
function lateJobs({ jobs, totals: sum }, clock, explain) {
  const due = jobs.filter((job) => job.dueAt != null);
  if (!due.length) return nothing;
  const [worst] = due.filter(({ lateness }) => lateness).sort((a, b) => (b.lateness ?? 0) - (a.lateness ?? 0));
  if (!worst) return figure("Late jobs", "None", `${number(due.length)} of ${number(due.length)} on time`, "good");
  return figure(
    "Late jobs",
    `${number(sum.lateJobs)} of ${number(due.length)}`,
    html`The worst by ${clock.span(worst.lateness ?? 0)}.
      <button type="button" class="link screen-only" @click=${() => explain(worst.name)}>Why?</button>`,
    "danger",
  );
}
