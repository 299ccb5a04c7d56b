// The user's own names for steps that a reader made up: "Wash" for the return visit "Wash (2)", and the resource for a
// step by position such as "Op 2". A plant in which each resource serves one step has no such steps.
/** @import { Timetable, Visit } from "./timetable.js" */

/**
 * @param {string[]} machines
 * @param {string[][]} served the steps of each resource
 */
export function ownNames(machines, served) {
  const returns = served.some((steps) => steps.length > 1);
  return {
    /** Whether some resource serves several steps. */
    returns,
    /** Whether the steps are only the positions in each job's route. */
    byPosition: returns && machines.every((step, i) => step === `Op ${i + 1}`),
    steps: machines.map((step) => {
      const [, first = ""] = /^(.+) \(\d+\)$/.exec(step) ?? [];
      return served.some((steps) => steps.includes(step) && steps.includes(first)) ? first : step;
    }),
  };
}

/** @type {(timetable: Timetable, visit: Visit) => string} */
const nameAt = (timetable, visit) =>
  timetable.names.byPosition ? timetable.laneOf(visit).name : (timetable.names.steps[visit.step] ?? "");

/**
 * Such as "visit 2 of 2", for a job that comes more than once.
 * @type {(timetable: Timetable, visit: Visit) => string}
 */
function whichVisit(timetable, visit) {
  if (!timetable.names.returns) return "";
  const alike =
    timetable.routes[visit.position]?.filter((v) => nameAt(timetable, v) === nameAt(timetable, visit)) ?? [];
  return alike.length > 1 ? `visit ${alike.indexOf(visit) + 1} of ${alike.length}` : "";
}

/** @type {(name: string, detail: string) => string} */
const withDetail = (name, detail) => (detail ? `${name} (${detail})` : name);

/**
 * What tells a visit from the job's others on its resource; empty where nothing needs to.
 * @type {(timetable: Timetable, visit: Visit) => string}
 */
export const visitDetail = (timetable, visit) =>
  [timetable.laneOf(visit).stepNames.length > 1 && nameAt(timetable, visit), whichVisit(timetable, visit)]
    .filter(Boolean)
    .join(", ");

/** @type {(timetable: Timetable, visit: Visit) => string} such as "Washer (Rinse)" */
export const resourceText = (timetable, visit) =>
  withDetail(timetable.laneOf(visit).name, visitDetail(timetable, visit));

/** @type {(timetable: Timetable, visit: Visit) => string} such as "Wash (visit 2 of 2)" */
export const stepText = (timetable, visit) => withDetail(nameAt(timetable, visit), whichVisit(timetable, visit));

/** @type {(timetable: Timetable, job: string, step: string) => string} the same for a step that the gateway names */
export function ownStep(timetable, job, step) {
  const visit = timetable.visitOf(job, timetable.schedule.machines.indexOf(step));
  return visit ? stepText(timetable, visit) : step;
}
