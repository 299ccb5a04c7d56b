import { withoutPins } from "../batch/references.js";
import { keepsOneOrder } from "../run/actions.js";
/** @import { Job, RunRequest } from "../api/types.js" */
/** @import { Timetable } from "../gantt/timetable.js" */

/** @typedef {{ job: string, step: number }} Pin a job that keeps its place, and its resource at one step */

/**
 * Pinned jobs go first, so a job keeps its place only if those ahead of it on its resources are pinned with it, and
 * those that it follows.
 * @param {RunRequest} request
 * @param {Timetable} timetable
 * @param {Pin[]} pins
 */
export function pinnedJobs(request, timetable, pins) {
  const { sequence } = timetable.schedule;
  const held = new Set([...(request.pinned ?? []), ...pins.map(({ job }) => job)]);
  if (keepsOneOrder(request)) return sequence.slice(0, sequence.findLastIndex((name) => held.has(name)) + 1);
  const follows = new Map(request.jobs.map((job) => [job.name, job.follows ?? []]));
  for (const name of held) {
    for (const earlier of follows.get(name) ?? []) held.add(earlier);
    for (const visit of timetable.routes[timetable.positions.get(name) ?? -1] ?? []) {
      const ahead = timetable.laneOf(visit).visits[visit.place - 1];
      if (ahead) held.add(timetable.jobOf(ahead).name);
    }
  }
  // They keep one order everywhere, and it is their order at the step where the planner last moved a job.
  const step = pins.at(-1)?.step ?? 0;
  /** @param {string} name */
  function arrival(name) {
    const route = timetable.routes[timetable.positions.get(name) ?? -1] ?? [];
    return route.find((visit) => visit.step >= step)?.start ?? route.at(-1)?.end ?? 0;
  }
  return sequence.filter((name) => held.has(name)).sort((a, b) => arrival(a) - arrival(b));
}

/**
 * The request that keeps the pins and leaves the rest to the search, which starts from this timetable.
 * @param {RunRequest} request
 * @param {Timetable} timetable
 * @param {Pin[]} pins
 * @returns {RunRequest}
 */
export function withPins(request, timetable, pins) {
  const pinned = pinnedJobs(request, timetable, pins);
  if (keepsOneOrder(request)) {
    return { ...request, pinned, initialSequence: timetable.schedule.sequence, initialPlan: undefined };
  }
  const turns = new Map(pinned.map((name, turn) => [name, turn]));
  const initialPlan = timetable.lanes.map(({ name, visits }) => ({
    resource: name,
    jobs: visits
      .map((visit) => ({ started: visit.started, job: timetable.jobOf(visit).name }))
      .map(({ started, job }) => ({ job, turn: started ? -1 : (turns.get(job) ?? pinned.length) }))
      .sort((a, b) => a.turn - b.turn)
      .map(({ job }) => job),
  }));
  return { ...withResources(request, timetable, pins), pinned, initialPlan };
}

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
