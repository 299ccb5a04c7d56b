// What describes the line rather than one batch, and so passes from a file to the next.
import { clockFrom, exactly, UNITS } from "../text/clock.js";
import { withRanking } from "./fitting.js";
import { rulesOf, withoutStep } from "./references.js";
import { renamesOf, withRenames } from "./step-names.js";
/** @import { LineClock, RunRequest } from "../api/types.js" */
/** @import { Renames } from "./step-names.js" */

/** @typedef {keyof typeof NAMES} Part */

/**
 * @typedef {object} Kept
 * @property {RunRequest} from a batch without its jobs
 * @property {string} [unit] of its lengths, which may be known without a clock
 * @property {Partial<Record<Part, string>>} [over] what its file said in the parts that the planner changed, as JSON
 * @property {Renames} [renamed] the planner's names for the file's steps, which `from` uses
 * @property {string[]} [aside] steps of `from` that the last batch did not have
 * @property {string} [name] of the line, whoever gave it
 */

const NAMES = {
  blocking: "the rules",
  setups: "the setups",
  resources: "the resources",
  crews: "the crews",
  transitions: "the waits and places",
  shifts: "the shifts",
  closed: "the closed time",
  neverPauses: "what never pauses",
  overtaking: "overtaking",
  ages: "the longest ages",
  goals: "the goals",
  margin: "the margin",
  line: "the line's name",
};
export const PARTS = /** @type {Part[]} */ (Object.keys(NAMES));

/** @type {(a: unknown, b: unknown) => boolean} */
export const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** @param {unknown} value */
export const says = (value) =>
  Array.isArray(value) ? value.some((item) => item !== "Wb" && item !== "makespan") : Boolean(value);

/**
 * How the line stood when the batch began is not kept.
 * @param {RunRequest} request
 * @param {Part[]} parts
 * @returns {RunRequest}
 */
export function lineOf(request, parts) {
  const unset = { freeAt: undefined, previousFamily: undefined, setUpFor: undefined };
  const line = { ...withRanking(request), resources: request.resources?.map((own) => ({ ...own, ...unset })) };
  const kept = Object.fromEntries(parts.map((part) => [part, line[part]]));
  return { machines: request.machines, jobs: [], clock: request.clock, ...kept };
}

/**
 * All of a batch's line, for another file.
 * @param {RunRequest} request
 * @returns {Kept}
 */
export const wholeLine = (request, unit = request.clock?.unit) => ({
  from: lineOf(request, PARTS),
  unit,
  renamed: renamesOf(request),
});

/**
 * What a file does not say of its line, for the next file of its kind.
 * @param {RunRequest} request
 * @param {RunRequest} read from the file alone
 * @param {string | undefined} unit
 * @returns {Kept}
 */
export function addedLine(request, read, unit, renamed = renamesOf(request)) {
  const [own, file, named] = [lineOf(request, PARTS), lineOf(read, PARTS), lineOf(withRenames(read, renamed), PARTS)];
  const parts = PARTS.filter((part) => !same(own[part], named[part]) && (says(own[part]) || says(file[part])));
  const over = parts.filter((part) => says(file[part])).map((part) => [part, JSON.stringify(file[part])]);
  return { from: lineOf(request, parts), unit, over: Object.fromEntries(over), renamed };
}

/** @param {Kept | undefined} kept */
export const saysAnything = (kept) =>
  Boolean(kept?.renamed?.length) || PARTS.some((part) => says(kept?.from[part]) || kept?.over?.[part]);

/**
 * A file takes the parts that it lacks, and those that the planner changed in a file that said the same.
 * @param {RunRequest} read from the file alone
 * @param {string | undefined} unit of its lengths
 * @param {Kept} kept
 * @returns {{ request: RunRequest, taken: string[], passed: string[] }} and in words, what it took and what it did not
 */
export function withKept(read, unit, kept) {
  const request = withRenames(read, kept.renamed);
  const gone = kept.from.machines.filter((step) => !request.machines.includes(step));
  const from = onClock(onSteps(kept.from, request.machines), kept.unit, request.clock, unit);
  const [file, named] = [lineOf(read, PARTS), lineOf(request, PARTS)];
  const offered = PARTS.filter((part) => says(from[part]) || kept.over?.[part]);
  const parts = offered.filter((part) => !says(file[part]) || kept.over?.[part] === JSON.stringify(file[part]));
  const overruled = kept.over ? offered.filter((part) => !parts.includes(part) && !same(from[part], named[part])) : [];
  return {
    request: { ...request, ...Object.fromEntries(parts.map((part) => [part, from[part]])) },
    taken: [
      ...renamesOf(request).map(([step, now]) => `the name ${now} for ${step}`),
      ...parts.map((part) => NAMES[part]),
    ],
    passed: [
      ...overruled.map((part) => `The file has its own word on ${NAMES[part]}, and that counts.`),
      ...(saysAnything(kept) ? gone : []).map(
        (step) => `${step} is not a step now, so what was set for it is set aside.`,
      ),
    ],
  };
}

/** @type {(line: RunRequest, machines: string[]) => RunRequest} */
export function onSteps(line, machines) {
  const gone = line.machines.filter((step) => !machines.includes(step));
  const rules = rulesOf(line);
  const blocking = machines.slice(0, -1).map((step) => rules[line.machines.indexOf(step)] ?? "Wb");
  return { ...gone.reduce(withoutStep, line), machines, blocking };
}

/**
 * Lengths go into the other unit. Closed time and absences keep their dates; what is over by then, or has no dates, is left out.
 * @type {(line: RunRequest, oldUnit: string | undefined, clock: LineClock | undefined, unit: string | undefined) => RunRequest}
 */
export function onClock(line, oldUnit, clock, unit) {
  const [old, own] = [clockFrom(line.clock).dates, clockFrom(clock).dates];
  const scale = (UNITS.get(oldUnit ?? "")?.millis ?? NaN) / (UNITS.get(unit ?? "")?.millis ?? NaN) || 1;
  /** @param {number} time */
  const moved = (time) => (old && own ? Math.max(0, own.read(old.write(time))) : old || own ? 0 : time);
  /** @param {number | undefined} length */
  const scaled = (length) => length && exactly(length * scale);
  /** @type {<T extends { from: number, to: number }>(stretches: T[] | undefined) => T[] | undefined} */
  const dated = (stretches) =>
    stretches?.map((each) => ({ ...each, from: moved(each.from), to: moved(each.to) })).filter(({ to }) => to > 0);
  return {
    ...line,
    closed: dated(line.closed),
    crews: line.crews?.map((crew) => ({ ...crew, away: dated(crew.away) })),
    setups: line.setups?.map((setup) => ({ ...setup, duration: exactly(setup.duration * scale) })),
    ages: line.ages?.map((age) => ({ ...age, max: exactly(age.max * scale) })),
    margin: scaled(line.margin),
    transitions: line.transitions?.map((t) => ({ ...t, minWait: scaled(t.minWait), maxWait: scaled(t.maxWait) })),
  };
}
