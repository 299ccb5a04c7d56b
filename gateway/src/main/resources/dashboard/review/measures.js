// The gateway's figures of a schedule, alone or beside another's.
import { html, nothing } from "../lit.js";
import { exactly } from "../text/clock.js";
import { goalValuesOf, isTime, measureOf, valueText } from "../text/goals.js";
import { number } from "../text/numbers.js";
/** @import { Schedule, Totals } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */

/**
 * @typedef {object} Measure
 * @property {string} name
 * @property {string} before
 * @property {string} after
 * @property {number} [change] absent where the two cannot be compared
 * @property {(difference: number) => string} size
 * @property {boolean} [headline]
 * @property {boolean} [neutral] whether less is no better
 */

/**
 * How the earlier schedule's times are written, and how they lie on the later one's clock.
 * @typedef {{ clock: Clock, offset: number, scale: number }} Join `scale` is NaN if nothing relates the two
 */

/** @type {{ key: keyof Totals, name: string }[]} what every view shows, whatever the goals were */
export const TOTALS = [
  { key: "lateness", name: "Lateness" },
  { key: "setupTime", name: "Setup time" },
  { key: "earliness", name: "Earliness" },
  { key: "timeInPlant", name: "Time in plant" },
];

/** @param {Schedule} schedule */
const pastDeadlines = ({ violations = [] }) =>
  violations.reduce((sum, { kind, by }) => sum + (kind === "deadline" ? by : 0), 0);

/**
 * @param {Schedule} before
 * @param {Schedule} after
 * @param {Clock} clock the later one's
 * @param {Join} join
 * @returns {Measure[]}
 */
export function measures(before, after, clock, { clock: earlier, offset, scale } = { clock, offset: 0, scale: 1 }) {
  /** @type {(name: string, of: (schedule: Schedule) => number | undefined, write: (value: number, clock: Clock) => string, factor: number) => Measure} */
  function measure(name, of, write, factor) {
    const [old, own] = [of(before), of(after)];
    const change = exactly((own ?? NaN) - factor * (old ?? NaN));
    return {
      name,
      before: old === undefined ? "–" : write(old, earlier),
      after: own === undefined ? "–" : write(own, clock),
      change: Number.isNaN(change) ? undefined : change,
      size: (difference) => write(difference, clock),
    };
  }
  /** @type {(name: string, of: (schedule: Schedule) => number | undefined) => Measure} */
  const counted = (name, of) => measure(name, of, number, 1);
  /** @type {(name: string, of: (schedule: Schedule) => number | undefined) => Measure} */
  const timed = (name, of) => measure(name, of, (value, own) => own.span(value), scale);
  /** @param {(schedule: Schedule) => unknown} has */
  const either = (has) => Boolean(has(before) || has(after));
  const levels = new Set([after, before].flatMap((schedule) => [...goalValuesOf(schedule, schedule).keys()]));
  levels.delete("makespan");
  const goals = [...levels].map((level) =>
    measure(
      measureOf(level),
      (schedule) => goalValuesOf(schedule, schedule).get(level),
      (value, own) => valueText(level, value, own),
      // A sum of times and counts has no meaning in another unit.
      isTime(level) ? scale : level.includes("+") && scale !== 1 ? NaN : 1,
    ),
  );
  const ends = {
    ...timed("Last job ends", ({ makespan }) => makespan),
    before: earlier.at(before.makespan),
    after: clock.at(after.makespan),
  };
  const headlines = [
    either(({ violations }) => violations?.length) &&
      counted("Broken limits", ({ violations = [] }) => violations.length),
    either(({ totals }) => totals.missedDeadlines) &&
      counted("Missed deadlines", ({ totals }) => totals.missedDeadlines),
    ...goals,
    { ...ends, change: ends.change === undefined ? undefined : exactly(ends.change - offset) },
    either(({ jobs }) => jobs.some((job) => job.dueAt != null)) &&
      counted("Late jobs", ({ totals }) => totals.lateJobs),
  ];
  return [
    ...headlines.filter((found) => !!found).map((found) => ({ ...found, headline: true })),
    ...(either(pastDeadlines) ? [timed("Past the deadlines by", pastDeadlines)] : []),
    ...TOTALS.map(({ key, name }) => timed(name, ({ totals }) => totals[key])),
    timed("Blocked time", ({ totals }) => totals.blocked),
    { ...counted("Jobs", ({ jobs }) => jobs.length), neutral: true },
  ];
}

/** @param {Measure} measure */
export function changeText({ change, size, neutral }) {
  if (change === undefined) return nothing;
  if (!change) return html`<span class="change">same</span>`;
  const tone = neutral ? "" : change > 0 ? "danger" : "good";
  return html`<span class="change ${tone}">${change > 0 ? "+" : "−"}${size(Math.abs(change))}</span>`;
}
