// How a day's batch changes the line that is remembered with its kind of file. What does not fit that day stays.
import { addedLine, lineOf, onClock, onSteps, PARTS, same, says, withKept } from "./kept.js";
import { rulesOf } from "./references.js";
import { withSteps } from "./restore.js";
import { nameAsRead, nameNow, renamesBetween, renamesOf, withRenames } from "./step-names.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Kept } from "./kept.js" */
/** @import { FileKind } from "./kinds.js" */

/**
 * @param {Kept | undefined} stored what the kind had
 * @param {RunRequest} request as the page shows it
 * @param {RunRequest} read from the file alone
 * @param {string | undefined} unit
 * @returns {Kept}
 */
export function remembered(stored, request, read, unit) {
  const old = inNamesOf(request, stored ?? { from: lineOf(request, []), unit });
  const from = onClock(old.from, old.unit, request.clock, unit);
  const ofFile = withKept(read, unit, old).request;
  const line = withSteps(request, ofFile, ofFile.machines);
  const renamed = old.renamed?.map(([, now]) => now) ?? [];
  const set = from.machines.filter((step) => renamed.includes(step) || hasSettings(from, step));
  const whole = withSteps(line, from, set);
  const added = addedLine(whole, read, unit, old.renamed);
  // A file that has its own word on a part today may be silent on it again tomorrow.
  const file = lineOf(read, PARTS);
  const overruled = PARTS.filter(
    (part) => says(from[part]) && says(file[part]) && !old.over?.[part] && !added.over?.[part],
  );
  return {
    ...added,
    from: { ...lineOf(onSteps(from, whole.machines), overruled), ...added.from },
    aside: whole.machines.filter((step) => !request.machines.includes(step)),
    name: request.line,
  };
}

/**
 * The kinds of file that are for a run's line: all those with its steps and its name, or without a name the newest.
 * @type {(kinds: FileKind[], run: RunRequest) => FileKind[]}
 */
export function kindsOf(kinds, run) {
  const steps = (/** @type {Kept} */ { from, aside }) => from.machines.filter((step) => !aside?.includes(step));
  const alike = kinds.filter(({ line }) => line && line.name === run.line && same(steps(line), run.machines));
  return alike.filter(({ line }) => run.line || same(line, alike[0]?.line));
}

/**
 * A line takes the parts that the planner changed in one of its runs. The run may be old, so it gives no others.
 * @param {Kept} kept
 * @param {RunRequest} run
 * @param {RunRequest} edited
 * @param {string | undefined} unit
 * @returns {Kept}
 */
export function revised(kept, run, edited, unit) {
  const moves = renamesOf(edited);
  const named = withRenames(kept.from, moves);
  const from = edited.clock ? onClock(named, kept.unit, edited.clock, unit) : named;
  const was = withSteps(withRenames(run, moves), from, from.machines);
  const whole = withSteps(edited, was, was.machines);
  const [before, after] = [lineOf(was, PARTS), lineOf(whole, PARTS)];
  const changed = PARTS.filter((part) => !same(before[part], after[part]));
  // What the run had and the planner had not added, its file said.
  const back = renamesBetween(run.machines, String, (step) => nameAsRead(kept.renamed, step));
  const file = lineOf(withRenames(run, back), PARTS);
  const over = changed.filter((part) => says(file[part]) && !says(kept.from[part]));
  return {
    from: { ...onSteps(from, whole.machines), ...lineOf(whole, changed), clock: edited.clock ?? from.clock },
    unit: edited.clock ? unit : kept.unit,
    over: { ...Object.fromEntries(over.map((part) => [part, JSON.stringify(file[part])])), ...kept.over },
    renamed: renamesBetween(
      kept.from.machines,
      (step) => nameAsRead(kept.renamed, step),
      (step) => nameNow(moves, step),
    ),
    aside: whole.machines.filter((step) => !edited.machines.includes(step)),
    name: edited.line,
  };
}

/** @type {(request: RunRequest, kept: Kept) => Kept} */
function inNamesOf(request, kept) {
  const own = renamesOf(request);
  const read = request.machines.map((step) => nameAsRead(own, step));
  const moves = renamesBetween(
    read,
    (step) => nameNow(kept.renamed, step),
    (step) => nameNow(own, step),
  );
  const absent = kept.renamed?.filter(([step, now]) => !read.includes(step) && !request.machines.includes(now)) ?? [];
  return { ...kept, from: withRenames(kept.from, moves), renamed: [...own, ...absent] };
}

/** @type {(line: RunRequest, step: string) => boolean} */
function hasSettings(line, step) {
  const alone = lineOf(withSteps({ machines: [], jobs: [] }, line, [step]), PARTS);
  return says([rulesOf(line)[line.machines.indexOf(step)] ?? "Wb"]) || PARTS.some((part) => says(alone[part]));
}
