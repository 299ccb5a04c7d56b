import { stepsOfChoice, withChoicesAt } from "../batch/equipment.js";
import { frozenMentions, withoutPins } from "../batch/references.js";
import { withPlan } from "../run/actions.js";
/** @import { Job, Lock, RunRequest } from "../api/types.js" */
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
  /** @param {boolean} frozen */
  const locked = (frozen) =>
    locks.flatMap((lock) => {
      const cold = frozenMentions(lock);
      return lockedVisits(timetable, lock).filter((_, i) => cold[i] === frozen);
    });
  const held = new Set([
    ...pins.map(({ job, step }) => timetable.visitOf(job, step)),
    ...pinned.flatMap((job) => timetable.routes[timetable.positions.get(job) ?? -1] ?? []),
    ...locked(false),
  ]);
  const cold = new Set(locked(true));
  return timetable.lanes.flatMap(({ name, steps, visits }) => {
    const open = visits.filter(({ started }) => !started);
    const [own, all] = [
      (/** @type {Visit} */ visit) => held.has(visit),
      (/** @type {Visit} */ visit) => held.has(visit) || cold.has(visit),
    ].map((holds) => open.findLastIndex(holds) + 1);
    const jobs = open.slice(0, all).map((visit) => timetable.jobOf(visit).name);
    const served = open.slice(0, all).map(({ step }) => timetable.schedule.machines[step] ?? "");
    const machines = steps.length > 1 ? served : undefined;
    return jobs.length ? [{ resource: name, jobs, frozen: jobs.slice(own), machines }] : [];
  });
}

/**
 * The visit of each job of a lock, if it is still on that resource. Without a step, it is the job's next visit there.
 * @type {(timetable: Timetable, lock: Lock) => (Visit | undefined)[]}
 */
function lockedVisits(timetable, { resource, jobs, machines }) {
  const row = timetable.rows.get(resource);
  const taken = new Set();
  return jobs.map((job, i) => {
    const step = machines?.[i];
    const visit = timetable.routes[timetable.positions.get(job) ?? -1]?.find(
      (own) =>
        own.row === row && !own.started && !taken.has(own) && (!step || timetable.schedule.machines[own.step] === step),
    );
    taken.add(visit);
    return visit;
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
      .reduce((limited, { step }) => onlyWhereItIs(request, limited, step, timetable), job),
  );
  return { ...withoutPins(request), jobs, initialPlan: timetable.schedule.plan, initialSequence: undefined };
}

/** @type {(request: RunRequest, job: Job, step: number, timetable: Timetable) => Job} */
function onlyWhereItIs(request, job, step, timetable) {
  const visit = timetable.visitOf(job.name, step);
  if (!visit || timetable.lanes.filter(({ steps }) => steps.includes(step)).length < 2) return job;
  const { name: resource, steps } = timetable.laneOf(visit);
  const machine = timetable.schedule.machines[step] ?? "";
  const on = withChoicesAt(request, job.on ?? [], machine, (choice) => (choice.resource === resource ? [choice] : []));
  const listed = on.some((choice) => stepsOfChoice(request, choice).includes(machine));
  return { ...job, on: listed ? on : [...on, { resource, machine: steps.length > 1 ? machine : undefined }] };
}
