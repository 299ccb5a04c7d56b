// Where a visit would go, by pointer or by key.
/** @import { Layout } from "./layout.js" */
/** @import { Timetable, Visit } from "./timetable.js" */

/**
 * A visit and its new place.
 * @typedef {object} Drag
 * @property {Visit} visit
 * @property {number} row a resource of the same step
 * @property {number} place how many of that resource's other visits come before it
 * @property {number} start where its bar is held
 * @property {Visit} [joins] on an oven, a visit whose load it shares; without it, it is a load of its own
 * @property {boolean} [mayPass] whether it goes past that load if it does not fit in
 */

/** @param {Drag} drag */
export const changesPlace = ({ visit, row, place, joins }) =>
  joins ? joins.load !== visit.load : row !== visit.row || place !== visit.place || visit.load.length > 1;

/**
 * Started work stays first.
 * @param {Timetable} timetable
 * @param {Visit} visit
 * @param {number} row
 * @param {(other: Visit) => boolean} staysBefore
 */
const placeAmong = (timetable, visit, row, staysBefore) =>
  timetable.laneOf({ row }).visits.filter((other) => other !== visit && (other.started || staysBefore(other))).length;

/** @param {Visit} visit */
const middle = ({ start, end }) => (start + end) / 2;

/**
 * On an oven, the middle half of a load takes the job in, and its ends put the job before or after it.
 * @param {Layout} layout
 * @param {Visit} visit
 * @param {number} grip how far along its bar it was picked up, in the line's time
 * @param {number} x
 * @param {number} y
 * @returns {Drag}
 */
export function draggedTo(layout, visit, grip, x, y) {
  const row = layout.nearestRow(visit.step, y);
  const time = layout.time(x);
  const { oven, visits } = layout.timetable.laneOf({ row });
  /** @param {Visit} other */
  const takesIn = (other) => !other.started && Math.abs(time - middle(other)) < (other.end - other.start) / 4;
  return {
    visit,
    row,
    start: time - grip,
    joins: oven ? visits.find(takesIn) : undefined,
    place: placeAmong(layout.timetable, visit, row, (other) => middle(other) < time),
  };
}

/**
 * One or more places along its resource, or over to another resource of its step at the same time.
 * @param {Timetable} timetable
 * @param {Visit} visit
 * @param {number} rows
 * @param {number} places
 * @returns {Drag}
 */
export function nudged(timetable, visit, rows, places) {
  const { lanes } = timetable;
  let row = visit.row + rows;
  while (rows && lanes[row]?.steps.includes(visit.step) === false) row += Math.sign(rows);
  if (!lanes[row]) row = visit.row;
  if (row === visit.row && !places) return staying(visit);
  if (timetable.laneOf(visit).oven && Math.abs(places) === 1) return nudgedOnOven(timetable, visit, places);
  /** @param {Visit} other */
  const staysBefore = ({ load: [first = visit] }) =>
    row === visit.row ? first.place < visit.place + places + Number(places > 0) : middle(first) < middle(visit);
  return { visit, row, start: visit.start, place: placeAmong(timetable, visit, row, staysBefore) };
}

/** @type {(visit: Visit) => Drag} */
const staying = (visit) => ({ visit, row: visit.row, place: visit.place, start: visit.start, joins: visit });

/**
 * A job leaves its load, or if it is alone there, joins the next.
 * @type {(timetable: Timetable, visit: Visit, direction: number) => Drag}
 */
function nudgedOnOven(timetable, visit, direction) {
  /** @param {Visit} member */
  const beyond = ({ load }) => ({ ...staying(visit), place: load.at(direction < 0 ? 0 : -1)?.place ?? 0 });
  if (visit.load.length > 1) return { ...beyond(visit), joins: undefined };
  const other = timetable.laneOf(visit).visits[visit.place + direction];
  return other && !other.started ? { ...beyond(other), joins: other, mayPass: true } : staying(visit);
}
