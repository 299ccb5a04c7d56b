// What happened since a plan was made, and the request that says so.
import { withoutJob } from "../batch/references.js";
/** @import { Job, RunRequest } from "../api/types.js" */
/** @import { Timetable, Visit } from "../gantt/timetable.js" */

/** @typedef {{ kind: "down", resource: string, from?: number, to?: number }} Down without `from`, it is down from now */
/** @typedef {{ kind: "overran", job: string, step: number, end?: number }} Overran */
/** @typedef {{ kind: "order", name: string, like: string, durations?: number[], dueAt?: number, firm: boolean }} Order */
/** @typedef {{ kind: "cancel", job: string }} Cancel */
/** @typedef {Down | Overran | Order | Cancel} Happening */

/**
 * A setup alone does not count: it can begin days before its job, which can still be cancelled and cannot overrun.
 * @type {(visit: Visit, now: number) => boolean}
 */
export const hasStarted = (visit, now) => visit.start < now;

/**
 * What is wrong with an entry, if anything.
 * @param {Happening} event
 * @param {Happening[]} all
 * @param {Timetable} timetable
 * @param {number} now
 */
export function faultOf(event, all, timetable, now) {
  switch (event.kind) {
    case "down":
      return (event.to ?? -Infinity) > (event.from ?? now)
        ? ""
        : `${event.resource} must come back after it goes down.`;
    case "overran": {
      const visit = timetable.visitOf(event.job, event.step);
      if (!visit || !hasStarted(visit, now)) return "Choose work that has started by the time of the re-plan.";
      return (event.end ?? -Infinity) >= visit.start ? "" : `${event.job} cannot end before it started.`;
    }
    case "order": {
      const name = event.name.trim();
      const twice = all.some((other) => other !== event && other.kind === "order" && other.name.trim() === name);
      if (twice || timetable.positions.has(name)) return `There is a job named ${name} already.`;
      return name ? "" : "Give the new order a name.";
    }
    case "cancel": {
      const route = timetable.routes[timetable.positions.get(event.job) ?? -1];
      if (!route) return "Choose the order that was cancelled.";
      return route.some((visit) => hasStarted(visit, now)) ? `${event.job} has started by then, so it stays.` : "";
    }
  }
}

/**
 * The closed time that the breakdowns add, as far as they are filled in.
 * @param {Happening[]} events
 * @param {number} now
 */
export const breakdowns = (events, now) =>
  events
    .flatMap((event) =>
      event.kind === "down" ? [{ on: [event.resource], from: event.from ?? now, to: event.to ?? 0 }] : [],
    )
    .filter(({ from, to }) => to > from);

/**
 * @param {RunRequest} original
 * @param {Happening[]} events with no fault
 * @param {Timetable} timetable
 * @param {number} now
 */
export function withEvents(original, events, timetable, now) {
  /** @type {(request: RunRequest, event: Happening) => RunRequest} */
  function apply(request, event) {
    switch (event.kind) {
      case "down":
        return { ...request, closed: [...(request.closed ?? []), ...breakdowns([event], now)] };
      case "overran": {
        const { job, step } = event;
        const visit = /** @type {Visit} */ (timetable.visitOf(job, step));
        const machine = request.machines[step] ?? "";
        const others = request.started?.filter((fact) => fact.job !== job || fact.machine !== machine) ?? [];
        const resource = timetable.laneOf(visit).name;
        return {
          ...request,
          started: [...others, { job, machine, resource, start: visit.start, end: event.end ?? now }],
        };
      }
      case "order":
        return { ...request, jobs: [...request.jobs, newJob(original, event, timetable, now)] };
      case "cancel":
        return withoutJob(request, event.job);
    }
  }
  return events.reduce(apply, original);
}

/**
 * A new order takes its model's family, route and waits, but not its notes or its dates.
 * @type {(request: RunRequest, order: Order, timetable: Timetable, now: number) => Job}
 */
function newJob(request, { name, like, durations: own, dueAt, firm }, timetable, now) {
  const { durations, family, skips, on, waits } = /** @type {Job} */ (request.jobs.find((job) => job.name === like));
  /** @param {string} resource */
  function unchanged(resource) {
    const { step } = timetable.laneOf({ row: timetable.rows.get(resource) ?? 0 });
    return !own || own[step] === durations[step];
  }
  return {
    name: name.trim(),
    durations: own ?? durations,
    family,
    skips,
    waits,
    on: on?.map((choice) => (unchanged(choice.resource) ? choice : { resource: choice.resource })),
    readyAt: now,
    dueAt,
    deadline: firm ? dueAt : undefined,
  };
}
