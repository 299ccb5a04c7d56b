// What happened since a plan was made, and the request that says so.
import { atUsualDuration, withChoicesAt } from "../batch/equipment.js";
import { withoutJob } from "../batch/references.js";
import { joinList } from "../text/lists.js";
/** @import { Job, RunRequest } from "../api/types.js" */
/** @import { Timetable, Visit } from "../gantt/timetable.js" */

/** @typedef {{ kind: "down", resource: string, from?: number, to?: number }} Down without `from`, it is down from now */
/** @typedef {{ kind: "overran", job: string, step: number, end?: number }} Overran */
/** @typedef {{ kind: "order", name: string, like: string, durations?: number[], dueAt?: number, firm: boolean }} Order */
/** @typedef {{ kind: "cancel", job: string }} Cancel */
/** @typedef {{ kind: "up", resource: string, at?: number }} Up without `at`, it is back now */
/** @typedef {{ kind: "restart", job: string }} Restart */
/** @typedef {{ kind: "away", crew: string, from?: number, to?: number }} Away one member; without `from`, from now */
/** @typedef {{ kind: "back", crew: string, at?: number }} Back without `at`, the member is back now */
/** @typedef {Down | Up | Away | Back | Overran | Restart | Order | Cancel} Happening */

/**
 * A setup alone does not count: it can begin days before its job, which can still be cancelled and cannot overrun.
 * @type {(visit: Visit, now: number) => boolean}
 */
export const hasStarted = (visit, now) => visit.start < now;

/** @type {(timetable: Timetable, now: number) => Visit[]} */
export const underWay = (timetable, now) =>
  timetable.routes.flat().filter((visit) => hasStarted(visit, now) && visit.end > now);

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
    case "up":
      return event.resource ? "" : "Choose the machine that is back.";
    case "away":
      return (event.to ?? -Infinity) > (event.from ?? now) ? "" : `Say when the member of ${event.crew} is back.`;
    case "back":
      return event.crew ? "" : "Choose the crew whose member is back.";
    case "restart":
      return underWay(timetable, now).some((visit) => timetable.jobOf(visit).name === event.job)
        ? ""
        : "Choose work that is under way at the time of the re-plan.";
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
 * The batch with its new orders, and without those that were cancelled.
 * @param {RunRequest} original
 * @param {Happening[]} events with no fault
 * @param {number} now
 */
export const withOrders = (original, events, now) =>
  events.reduce((request, event) => {
    if (event.kind === "order") return { ...request, jobs: [...request.jobs, newJob(original, event, now)] };
    return event.kind === "cancel" ? withoutJob(request, event.job) : request;
  }, original);

/**
 * What happened on the line, as options of a re-plan. The gateway works out what follows from each.
 * @param {Happening[]} events with no fault
 * @param {Timetable} timetable
 * @param {number} now
 */
export function newsOf(events, timetable, now) {
  /** @type {(item: (event: Happening) => string | false) => string} */
  const list = (item) => joinList(events.flatMap((event) => item(event) || []));
  /** @param {Down | Up | Away | Back} event */
  const nameOf = (event) => ("crew" in event ? event.crew : event.resource);
  const { machines } = timetable.schedule;
  return {
    down: list(
      (event) =>
        (event.kind === "down" || event.kind === "away") && `${nameOf(event)}=${event.from ?? now}..${event.to}`,
    ),
    up: list((event) => (event.kind === "up" || event.kind === "back") && `${nameOf(event)}=${event.at ?? now}`),
    overran: list((event) => event.kind === "overran" && `${event.job}@${machines[event.step]}=${event.end ?? now}`),
    restart: list((event) => event.kind === "restart" && event.job),
  };
}

/**
 * A new order takes its model's family, size, route and waits, but not its notes or its dates.
 * @type {(request: RunRequest, order: Order, now: number) => Job}
 */
function newJob(request, { name, like, durations: own, dueAt, firm }, now) {
  const { durations, family, size, skips, on, waits } = /** @type {Job} */ (
    request.jobs.find((job) => job.name === like)
  );
  const changed = request.machines.filter((_, step) => own && own[step] !== durations[step]);
  return {
    name: name.trim(),
    durations: own ?? durations,
    family,
    size,
    skips,
    waits,
    on: on && changed.reduce((choices, step) => withChoicesAt(request, choices, step, atUsualDuration), on),
    readyAt: now,
    dueAt,
    deadline: firm ? dueAt : undefined,
  };
}
