/** @import { LiveStatus, Work } from "../api/types.js" */
/** @import { Timetable, Visit } from "../gantt/timetable.js" */

/** @type {(timetable: Timetable, work: { job: string, machine: string }) => Visit | undefined} */
export const visitOfWork = (timetable, { job, machine }) =>
  timetable.visitOf(job, timetable.schedule.machines.indexOf(machine));

/**
 * A job's steps before this work that are under way or have not begun. A report that keeps to the plan makes no new
 * plan, so the status says how far each resource has got: all from its next work on is still to do.
 * @type {(live: LiveStatus, timetable: Timetable, work: Work) => Visit[]}
 */
export function unfinishedBefore(live, timetable, work) {
  const own = visitOfWork(timetable, work);
  if (!own) return [];
  const running = new Set(live.running.map((each) => visitOfWork(timetable, each)));
  const next = live.next.flatMap((each) => visitOfWork(timetable, each) ?? []);
  const earlier = timetable.routes[own.position]?.filter(({ step }) => step < own.step) ?? [];
  const first = earlier.findIndex(
    (visit) =>
      running.has(visit) ||
      (!visit.started && next.some(({ row, place }) => row === visit.row && place <= visit.place)),
  );
  return first < 0 ? [] : earlier.slice(first);
}
