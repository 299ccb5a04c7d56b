// Changes to a request that must reach every place where a name occurs.
import { stepsOf } from "./equipment.js";
/** @import { Lock, Resource, RunRequest } from "../api/types.js" */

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
      ?.map((lock) => ({
        ...lock,
        jobs: lock.jobs.flatMap(rename),
        frozen: lock.frozen?.flatMap(rename),
        machines: lock.machines?.filter((_, i) => rename(lock.jobs[i] ?? "").length),
      }))
      .filter(({ jobs }) => jobs.length),
    initialSequence: request.initialSequence?.flatMap(rename),
    initialPlan: undefined,
    started: renamed(request.started, "job", rename),
    baseline: to === undefined ? request.baseline : renamed(request.baseline, "job", rename),
  };
}

/**
 * For each job of a lock, whether a freeze added it. A freeze adds its jobs behind the planner's, who may have the same job.
 * @param {Lock} lock
 */
export function frozenMentions({ jobs, frozen = [] }) {
  const unmatched = [...frozen];
  /** @param {string} job */
  const takes = (job) => unmatched.includes(job) && Boolean(unmatched.splice(unmatched.indexOf(job), 1));
  return jobs.toReversed().map(takes).reverse();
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
      ...locks.flatMap((lock) => frozenMentions(lock).flatMap((frozen, i) => (frozen ? [] : (lock.jobs[i] ?? [])))),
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

/**
 * A resource that serves other steps too stays for those.
 * @type {(request: RunRequest, step: string) => RunRequest}
 */
export function withoutStep(request, step) {
  const at = request.machines.indexOf(step);
  const machines = request.machines.toSpliced(at, 1);
  const own = request.resources?.filter(({ machine, also }) => machine === step && !also?.length) ?? [];
  const namesSurvivor = request.resources?.some(({ name, also }) => name === step && also?.length);
  return [step, ...own.map(({ name }) => name)].reduce(
    (current, name) =>
      name === step && namesSurvivor
        ? withStepReferences(current, renaming(step, undefined))
        : withPlaceReferences(current, name, undefined),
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
export const withPlaceReferences = (request, from, to) =>
  withResourceReferences(withStepReferences(request, renaming(from, to)), from, to);

/**
 * The fields that can only name a step.
 * @type {(request: RunRequest, rename: Renaming) => RunRequest}
 */
function withStepReferences(request, rename) {
  /** @type {(resource: Resource) => Resource[]} */
  function serving(resource) {
    const [machine, ...also] = stepsOf(resource).flatMap(rename);
    return machine === undefined ? [] : [{ ...resource, machine, also: also.length ? also : undefined }];
  }
  /** @type {(lock: Lock) => Lock} */
  function atSteps(lock) {
    if (!lock.machines?.length) return lock;
    const [steps, cold] = [lock.machines.map(rename), frozenMentions(lock)];
    const jobs = lock.jobs.filter((_, i) => steps[i]?.length);
    return { ...lock, jobs, frozen: lock.jobs.filter((_, i) => steps[i]?.length && cold[i]), machines: steps.flat() };
  }
  return {
    ...request,
    jobs: request.jobs.map((job) => ({
      ...job,
      skips: job.skips?.flatMap(rename),
      on: renamed(job.on, "machine", rename),
      waits: renamed(job.waits, "after", rename),
    })),
    resources: request.resources?.flatMap(serving),
    transitions: renamed(request.transitions, "after", rename),
    ages: renamed(renamed(request.ages, "from", rename), "to", rename),
    locks: request.locks?.map(atSteps).filter(({ jobs }) => jobs.length),
    started: renamed(request.started, "machine", rename),
    initialPlan: undefined,
  };
}

/**
 * The fields that can name a resource, whether or not they can also name a step.
 * @param {RunRequest} request
 * @param {string} from
 * @param {string | undefined} to nothing for one that is gone
 * @returns {RunRequest}
 */
export function withResourceReferences(request, from, to) {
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
    ...withSoleResourceReferences(request, from, to),
    setups: renamed(request.setups, "machine", rename),
    shifts: placed(request.shifts),
    closed: placed(request.closed),
    neverPauses: request.neverPauses?.flatMap(rename),
    crews: request.crews?.map((crew) => ({
      ...crew,
      work: crew.work?.flatMap(rename),
      setups: crew.setups?.flatMap(rename),
    })),
  };
}

/**
 * The fields that can only name a resource.
 * @type {typeof withResourceReferences}
 */
export function withSoleResourceReferences(request, from, to) {
  const rename = renaming(from, to);
  return {
    ...request,
    jobs: request.jobs.map((job) => ({ ...job, on: renamed(job.on, "resource", rename) })),
    locks: renamed(request.locks, "resource", rename),
    started: renamed(request.started, "resource", rename),
    initialPlan: undefined,
  };
}
