// Puts back what a line had for steps that it has lost.
import { stepsOf } from "./equipment.js";
import { placesOf, rulesOf } from "./references.js";
/** @import { Crew, Resource, RunRequest } from "../api/types.js" */

/** @type {<T>(own: T[] | undefined, more: T[] | undefined) => T[] | undefined} */
const both = (own, more) => (more?.length ? [...(own ?? []), ...more] : own);

/**
 * Gives a line those of some steps that it lacks, with all that another line has for them.
 * @type {(line: RunRequest, other: RunRequest, steps: string[]) => RunRequest}
 */
export function withSteps(line, other, steps) {
  const taken = placesOf(line);
  // A resource can outlast the step whose name it has.
  const outlasts = (/** @type {string} */ step) =>
    !line.machines.includes(step) && other.resources?.some(({ name, also }) => name === step && also?.length);
  const added = steps.filter((step) => !taken.includes(step) || outlasts(step));
  if (!added.length) return line;
  const machines = added.reduce((all, step) => {
    const ahead = other.machines.slice(0, other.machines.indexOf(step)).findLast((name) => all.includes(name));
    return all.toSpliced(all.indexOf(ahead ?? "") + 1, 0, step);
  }, line.machines);
  const resources = other.resources
    ?.filter((own) => stepsOf(own).some((step) => added.includes(step)) && !taken.includes(own.name))
    .map((own) => {
      const [machine = own.machine, ...also] = stepsOf(own).filter((step) => machines.includes(step));
      return { ...own, machine, also: also.length ? also : undefined };
    });
  const theirs = (/** @type {string} */ name) =>
    (added.includes(name) && !taken.includes(name)) || resources?.some((own) => own.name === name);
  /** The line says nothing of what follows its last step. */
  const open = (/** @type {string} */ step) => added.includes(step) || step === line.machines.at(-1);
  /** @type {<T extends { on?: string[] }>(entries: T[] | undefined) => T[] | undefined} */
  const placed = (entries) =>
    entries?.map((entry) => ({ ...entry, on: entry.on?.filter(theirs) })).filter(({ on }) => on?.length);
  const ruleAfter = (/** @type {string} */ step) => {
    const from = open(step) ? other : line;
    return rulesOf(from)[from.machines.indexOf(step)] ?? "Wb";
  };
  const transitions = other.transitions?.filter(({ after }) => open(after));
  const setups = other.setups?.filter(({ machine }) => theirs(machine));
  const ages = other.ages?.filter(({ from, to }) => added.includes(from) || added.includes(to));
  return {
    ...line,
    machines,
    blocking: machines.slice(0, -1).map(ruleAfter),
    resources: both(
      line.resources?.map((own) => servingAgain(own, other, added)),
      resources,
    ),
    crews: neededAgain(line.crews, other, theirs),
    transitions: both(line.transitions, transitions),
    setups: both(line.setups, setups),
    ages: both(line.ages, ages),
    shifts: both(line.shifts, placed(other.shifts)),
    closed: both(line.closed, placed(other.closed)),
    neverPauses: both(line.neverPauses, other.neverPauses?.filter(theirs)),
  };
}

/**
 * A resource that outlasted some steps serves them again, in the other line's order.
 * @type {(resource: Resource, other: RunRequest, added: string[]) => Resource}
 */
function servingAgain(resource, other, added) {
  const was = other.resources?.find(({ name }) => name === resource.name);
  if (!was || !stepsOf(was).some((step) => added.includes(step))) return resource;
  const own = stepsOf(resource);
  const [machine = resource.machine, ...also] = new Set([
    ...stepsOf(was).filter((step) => added.includes(step) || own.includes(step)),
    ...own,
  ]);
  return { ...resource, machine, also };
}

/**
 * The crews, each also needed where the other line needs it at some places.
 * @type {(crews: Crew[] | undefined, other: RunRequest, theirs: (place: string) => unknown) => Crew[] | undefined}
 */
function neededAgain(crews, other, theirs) {
  return (other.crews ?? []).reduce((all, crew) => {
    const [work = [], setups = []] = [crew.work?.filter(theirs), crew.setups?.filter(theirs)];
    if (!work.length && !setups.length) return all;
    if (!all?.some(({ name }) => name === crew.name)) return [...(all ?? []), { ...crew, work, setups }];
    return all.map((own) =>
      own.name === crew.name ? { ...own, work: both(own.work, work), setups: both(own.setups, setups) } : own,
    );
  }, crews);
}
