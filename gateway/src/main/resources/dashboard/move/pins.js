import { withoutPins } from "../batch/references.js";
import { withPlan } from "../run/actions.js";
/** @import { Job, RunRequest } from "../api/types.js" */
/** @import { Timetable, Visit } from "../gantt/timetable.js" */

/** @typedef {{ job: string, step: number }} Pin a job that keeps its place on its resource at one step */

/**
 * A job keeps its place on a resource only if those ahead of it there are locked with it. Earlier pins and a freeze stay, in the
 * order that the moves have left.
 * @param {RunRequest} request
 * @param {Timetable} timetable
 * @param {Pin[]} pins
 */
export function locksOf({ locks = [], pinned = [] }, timetable, pins) {
  /** @type {(jobsOf: (lock: (typeof locks)[number]) => string[]) => Visit[]} */
  const locked = (jobsOf) =>
    locks.flatMap((lock) => {
      const { visits = [] } = timetable.lanes[timetable.rows.get(lock.resource) ?? -1] ?? {};
      const names = new Set(jobsOf(lock));
      return visits.filter((visit) => names.has(timetable.jobOf(visit).name));
    });
  const held = new Set([
    ...pins.map(({ job, step }) => timetable.visitOf(job, step)),
    ...pinned.flatMap((job) => timetable.routes[timetable.positions.get(job) ?? -1] ?? []),
    ...locked(({ jobs, frozen }) => jobs.filter((job) => !frozen?.includes(job))),
  ]);
  const cold = new Set(locked(({ frozen = [] }) => frozen));
  return timetable.lanes.flatMap(({ name, visits }) => {
    const open = visits.filter(({ started }) => !started);
    const [own, all] = [
      (/** @type {Visit} */ visit) => held.has(visit),
      (/** @type {Visit} */ visit) => held.has(visit) || cold.has(visit),
    ].map((holds) => open.findLastIndex(holds) + 1);
    const jobs = open.slice(0, all).map((visit) => timetable.jobOf(visit).name);
    return jobs.length ? [{ resource: name, jobs, frozen: jobs.slice(own) }] : [];
  });
}

/**
 * The request that locks the moved jobs and leaves the rest to the search, which starts from this timetable.
 * @param {RunRequest} request
 * @param {Timetable} timetable
 * @param {Pin[]} pins
 * @returns {RunRequest}
 */
export const withPins = (request, timetable, pins) => ({
  ...withPlan(withoutPins(request), timetable.schedule),
  locks: locksOf(request, timetable, pins),
});

/**
 * The request that keeps the moved jobs on their resources, and leaves every order to the search.
 * @type {typeof withPins}
 */
export function withResources(request, timetable, pins) {
  const jobs = request.jobs.map((job) =>
    pins
      .filter((pin) => pin.job === job.name)
      .reduce((limited, { step }) => onlyWhereItIs(limited, step, timetable), job),
  );
  return { ...withoutPins(request), jobs, initialPlan: timetable.schedule.plan, initialSequence: undefined };
}

/** @type {(job: Job, step: number, timetable: Timetable) => Job} */
function onlyWhereItIs(job, step, timetable) {
  const visit = timetable.visitOf(job.name, step);
  const here = timetable.lanes.filter((lane) => lane.step === step).map(({ name }) => name);
  if (!visit || here.length < 2) return job;
  const resource = timetable.laneOf(visit).name;
  const { on = [] } = job;
  const kept = on.find((choice) => choice.resource === resource) ?? { resource };
  return { ...job, on: [...on.filter((choice) => !here.includes(choice.resource)), kept] };
}
