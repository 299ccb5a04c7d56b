// Changes to a request that must reach every place where a name occurs.
/** @import { RunRequest } from "../api/types.js" */

/** @typedef {(name: string) => string[]} Renaming gives a name's new form, or nothing if what it named is gone */

/** @type {(from: string, to: string | undefined) => Renaming} */
const renaming = (from, to) => (name) => (name !== from ? [name] : to === undefined ? [] : [to]);

/**
 * Items with one of their fields renamed, and without those whose name is gone.
 * @template {string} K
 * @template {Partial<Record<K, string>>} T
 * @param {T[] | undefined} items
 * @param {K} key
 * @param {Renaming} rename
 */
const renamed = (items, key, rename) =>
  items?.flatMap((item) => {
    const name = item[key];
    return name === undefined ? [item] : rename(name).map((found) => ({ ...item, [key]: found }));
  });

/**
 * @param {RunRequest} request
 * @param {string} from
 * @param {string | undefined} to nothing for a job that is gone
 * @returns {RunRequest} with the job's name changed wherever something refers to it
 */
export function withJobReferences(request, from, to) {
  const rename = renaming(from, to);
  return {
    ...request,
    jobs: request.jobs.map((job) => (job.follows ? { ...job, follows: job.follows.flatMap(rename) } : job)),
    pinned: request.pinned?.flatMap(rename),
    locks: request.locks
      ?.map((lock) => ({ ...lock, jobs: lock.jobs.flatMap(rename), frozen: lock.frozen?.flatMap(rename) }))
      .filter(({ jobs }) => jobs.length),
    initialSequence: request.initialSequence?.flatMap(rename),
    initialPlan: undefined,
    started: renamed(request.started, "job", rename),
    baseline: to === undefined ? request.baseline : renamed(request.baseline, "job", rename),
  };
}

/**
 * The pins that a planner can lift. A re-plan also pins the jobs that have started, so that none passes them.
 * @param {RunRequest} request
 */
export function chosenPins({ pinned = [], locks = [], started = [] }) {
  const begun = new Set(started.map(({ job }) => job));
  return [
    ...new Set([
      ...pinned.filter((job) => !begun.has(job)),
      ...locks.flatMap(({ jobs, frozen }) => jobs.filter((job) => !frozen?.includes(job))),
    ]),
  ];
}

/**
 * The jobs that a re-plan's freeze holds, until the next re-plan.
 * @param {RunRequest} request
 */
export const frozenJobs = ({ locks = [] }) => [...new Set(locks.flatMap(({ frozen = [] }) => frozen))];

/** @type {(request: RunRequest) => RunRequest} */
export function withoutPins(request) {
  const begun = new Set(request.started?.map(({ job }) => job));
  return { ...request, pinned: request.pinned?.filter((job) => begun.has(job)), locks: undefined };
}

/** @type {(request: RunRequest, name: string) => RunRequest} */
export const withoutJob = (request, name) =>
  withJobReferences({ ...request, jobs: request.jobs.filter((job) => job.name !== name) }, name, undefined);

/** @param {RunRequest} request */
export const placesOf = ({ machines, resources = [] }) => [
  ...new Set([...machines, ...resources.map(({ name }) => name)]),
];

/** @param {RunRequest} request */
export const rulesOf = ({ machines, blocking = [] }) => machines.slice(1).map((_, i) => blocking[i] ?? "Wb");

/** @type {(request: RunRequest, step: string) => RunRequest} */
export function withoutStep(request, step) {
  const at = request.machines.indexOf(step);
  const machines = request.machines.toSpliced(at, 1);
  const own = request.resources?.filter(({ machine }) => machine === step) ?? [];
  return [step, ...own.map(({ name }) => name)].reduce(
    (current, name) => withPlaceReferences(current, name, undefined),
    /** @type {RunRequest} */ ({
      ...request,
      machines,
      blocking: rulesOf(request).toSpliced(Math.min(at, machines.length - 1), 1),
      transitions: request.transitions?.filter(({ after }) => after !== machines.at(-1)),
      machinesFreeAt: request.machinesFreeAt?.toSpliced(at, 1),
      jobs: request.jobs.map((job) => ({ ...job, durations: job.durations.toSpliced(at, 1) })),
    }),
  );
}

/**
 * @param {RunRequest} request
 * @param {string} from a step or a resource
 * @param {string | undefined} to nothing for one that is gone
 * @returns {RunRequest} with its name changed wherever something refers to it
 */
export function withPlaceReferences(request, from, to) {
  const rename = renaming(from, to);
  /**
   * An entry that names no place is for all of them, so one that loses its last place goes too.
   * @type {<T extends { on?: string[] }>(entries: T[] | undefined) => T[] | undefined}
   */
  const placed = (entries) =>
    entries?.flatMap((entry) => {
      if (!entry.on?.length) return [entry];
      const on = entry.on.flatMap(rename);
      return on.length ? [{ ...entry, on }] : [];
    });
  return {
    ...request,
    jobs: request.jobs.map((job) => ({
      ...job,
      skips: job.skips?.flatMap(rename),
      on: renamed(job.on, "resource", rename),
      waits: renamed(job.waits, "after", rename),
    })),
    resources: renamed(request.resources, "machine", rename),
    setups: renamed(request.setups, "machine", rename),
    transitions: renamed(request.transitions, "after", rename),
    ages: renamed(renamed(request.ages, "from", rename), "to", rename),
    locks: renamed(request.locks, "resource", rename),
    shifts: placed(request.shifts),
    closed: placed(request.closed),
    neverPauses: request.neverPauses?.flatMap(rename),
    started: renamed(renamed(request.started, "machine", rename), "resource", rename),
    initialPlan: undefined,
  };
}

/**
 * Gives a line those of some steps that it lacks, with all that another line has for them.
 * @type {(line: RunRequest, other: RunRequest, steps: string[]) => RunRequest}
 */
export function withSteps(line, other, steps) {
  const taken = placesOf(line);
  const added = steps.filter((step) => !taken.includes(step));
  if (!added.length) return line;
  const machines = added.reduce((all, step) => {
    const ahead = other.machines.slice(0, other.machines.indexOf(step)).findLast((name) => all.includes(name));
    return all.toSpliced(all.indexOf(ahead ?? "") + 1, 0, step);
  }, line.machines);
  const resources = other.resources?.filter(({ name, machine }) => added.includes(machine) && !taken.includes(name));
  const theirs = (/** @type {string} */ name) => added.includes(name) || resources?.some((own) => own.name === name);
  /** The line says nothing of what follows its last step. */
  const open = (/** @type {string} */ step) => added.includes(step) || step === line.machines.at(-1);
  /** @type {<T>(own: T[] | undefined, more: T[] | undefined) => T[] | undefined} */
  const both = (own, more) => (more?.length ? [...(own ?? []), ...more] : own);
  /** @type {<T extends { on?: string[] }>(entries: T[] | undefined) => T[] | undefined} */
  const placed = (entries) =>
    entries?.map((entry) => ({ ...entry, on: entry.on?.filter(theirs) })).filter(({ on }) => on?.length);
  const ruleAfter = (/** @type {string} */ step) => {
    const from = open(step) ? other : line;
    return rulesOf(from)[from.machines.indexOf(step)] ?? "Wb";
  };
  const transitions = other.transitions?.filter(({ after }) => open(after));
  const setups = other.setups?.filter(({ machine }) => theirs(machine));
  const ages = other.ages?.filter(({ from, to }) => theirs(from) || theirs(to));
  return {
    ...line,
    machines,
    blocking: machines.slice(0, -1).map(ruleAfter),
    resources: both(line.resources, resources),
    transitions: both(line.transitions, transitions),
    setups: both(line.setups, setups),
    ages: both(line.ages, ages),
    shifts: both(line.shifts, placed(other.shifts)),
    closed: both(line.closed, placed(other.closed)),
    neverPauses: both(line.neverPauses, other.neverPauses?.filter(theirs)),
  };
}
