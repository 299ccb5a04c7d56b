// Ranked goals, in the words of the shop floor. A level is a term, or a sum such as "setup-time + 5*changes".
import { count, number } from "./numbers.js";
/** @import { Clock } from "./clock.js" */

/** @type {Record<string, { goal: string, measure: string, counted?: boolean, due?: boolean, objective?: boolean }>} */
export const TERMS = {
  makespan: { goal: "Finish the batch soonest", measure: "Total time", objective: true },
  tardiness: { goal: "Meet the due times", measure: "Weighted lateness", due: true, objective: true },
  "late-jobs": {
    goal: "Have the fewest late jobs",
    measure: "Weight of late jobs",
    counted: true,
    due: true,
    objective: true,
  },
  "setup-time": { goal: "Spend the least time on setups", measure: "Setups to do" },
  earliness: { goal: "End no sooner than needed", measure: "Weighted earliness", due: true },
  "time-in-plant": { goal: "Keep started jobs moving", measure: "Weighted time in plant" },
  "flow-time": { goal: "Get each job through quickly", measure: "Flow time", objective: true },
  changes: { goal: "Change the plan the least", measure: "Changes to the plan", counted: true },
};

/** @type {[name: string, goals: string[]][]} */
export const PRESETS = [
  ["Finish soonest", ["makespan"]],
  ["On time, with the fewest cleanings", ["tardiness", "setup-time", "makespan"]],
  ["Just in time", ["tardiness", "earliness", "time-in-plant", "setup-time"]],
  ["The fewest cleanings", ["setup-time", "makespan"]],
  ["Meet the due times", ["tardiness"]],
  ["The fewest late jobs", ["late-jobs"]],
  ["Each job through quickly", ["flow-time"]],
];

/**
 * @param {{ goals?: string[], objective?: string }} ranked a request, a result or a summary
 * @returns {[string, ...string[]]}
 */
export function goalsOf({ goals: [first, ...rest] = [], objective = "makespan" }) {
  return first ? [first, ...rest] : [objective];
}

/** @param {string} level */
export const partsOf = (level) =>
  level.split("+").map((text) => {
    const [term = "", factor] = text
      .split("*")
      .map((word) => word.trim())
      .reverse();
    return { term, factor, text: text.trim() };
  });

/** @param {string} level */
export const needsDueTimes = (level) => partsOf(level).some(({ term }) => TERMS[term]?.due);

/** @param {string} level whether its value is a length of time */
export const isTime = (level) => partsOf(level).every(({ term }) => !TERMS[term]?.counted);

/** @param {string} level */
export const measureOf = (level) =>
  partsOf(level)
    .map(({ term, factor }) => `${factor ? `${factor} × ` : ""}${TERMS[term]?.measure ?? term}`)
    .join(" + ");

/** @param {string} level */
export const goalText = (level) => TERMS[level]?.goal ?? `Lower the sum: ${measureOf(level)}`;

/** @param {string[]} goals */
export function rankingText(goals) {
  const own = goals.filter((level) => level !== "changes");
  const preset = PRESETS.find(([, levels]) => own.length > 1 && levels.join() === own.join())?.[0];
  if (preset) return own.length < goals.length ? `${preset}, and few changes` : preset;
  return goals.map((level, i) => (i ? goalText(level).toLowerCase() : goalText(level))).join(", then ");
}

/** @type {(level: string, value: number, clock: Clock) => string} */
export const valueText = (level, value, clock) => (isTime(level) ? clock.span(value) : number(value));

/**
 * So much of a level, in words that can follow "saves".
 * @type {(level: string, value: number, clock: Clock) => string}
 */
export const amountText = (level, value, clock) =>
  level === "changes"
    ? `${count(value, "change")} to the plan`
    : `${valueText(level, value, clock)} in ${measureOf(level).toLowerCase()}`;

/**
 * Whether a plan may make jobs late so that none is early.
 * @param {string[]} goals
 */
export function earlinessLeads(goals) {
  const first = (/** @type {string[]} */ terms) =>
    goals.findIndex((level) => partsOf(level).some(({ term }) => terms.includes(term)));
  const [early, late] = [first(["earliness"]), first(["tardiness", "late-jobs"])];
  return early >= 0 && (late < 0 || early < late);
}

/**
 * Each level with its value.
 * @param {{ goals?: string[], objective?: string }} ranked
 * @param {{ goalValues?: number[], objectiveValue: number }} valued
 * @returns {Map<string, number>}
 */
export const goalValuesOf = (ranked, { goalValues = [], objectiveValue }) =>
  new Map(goalsOf(ranked).map((level, i) => [level, goalValues[i] ?? objectiveValue]));
