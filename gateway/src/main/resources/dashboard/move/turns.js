// In a shop, a plan also says in which order its work is placed, and so who gets a crew first.
/** @import { Drag } from "../gantt/drag.js" */
/** @import { Timetable, Visit } from "../gantt/timetable.js" */

// Times on the line are exact to three places, so these fit between any two of them.
const BESIDE_NEIGHBOUR = 5e-4;
const PER_STEP = 2e-6;
const BEFORE_WORK = 5e-7;
const LONG_AGO = -1e9;

/**
 * Orders all work by when it starts now, with the dragged bar between its new neighbours. The job's earlier steps come
 * forward and its later ones go back as far as they must, so no two orders contradict a job's route.
 * @param {Timetable} timetable
 * @param {Drag} drag
 * @param {Visit[][]} moved each resource's visits, with the bar in its new place
 * @param {[before: Visit | undefined, after: Visit | undefined]} neighbours
 */
export function inTurnOfTime(timetable, { visit, start, joins }, moved, [before, after]) {
  const latest = Math.min(start, (after?.start ?? Infinity) - BESIDE_NEIGHBOUR);
  const dropped = joins?.start ?? Math.max((before?.start ?? -Infinity) + BESIDE_NEIGHBOUR, latest);
  /** @param {Visit} other */
  function timeOf(other) {
    if (other.started) return LONG_AGO;
    if (other.position !== visit.position) return other.start;
    const limit = dropped + (other.step - visit.step) * PER_STEP;
    return other === visit ? dropped : (other.step < visit.step ? Math.min : Math.max)(other.start, limit);
  }
  const lanes = moved.map((visits) => visits.toSorted((a, b) => timeOf(a) - timeOf(b)));
  const starts = lanes.map((visits) => visits.map(timeOf));
  const setups = lanes.map((visits, row) =>
    visits.map((other, i) => {
      const free = (starts[row]?.[i - 1] ?? -Infinity) + BEFORE_WORK;
      return Math.min(Math.max(other.setup?.start ?? Infinity, free), timeOf(other) - BEFORE_WORK);
    }),
  );
  const times = [...new Set([...starts, ...setups].flat())].sort((a, b) => a - b);
  const turnAt = new Map(times.map((time, turn) => [time, turn]));
  /** @param {number[]} some */
  const turnsOf = (some = []) => some.map((time) => turnAt.get(time) ?? 0);
  const crewed = new Set(timetable.schedule.plan?.flatMap((order) => (order.setupTurns?.length ? order.resource : [])));
  const turns = timetable.lanes.map(({ name }, row) => ({
    startTurns: turnsOf(starts[row]),
    setupTurns: crewed.has(name) ? turnsOf(setups[row]) : undefined,
  }));
  return { lanes, turns };
}
