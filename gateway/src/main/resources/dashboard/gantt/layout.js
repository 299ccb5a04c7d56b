/** @import { Timetable, Visit } from "./timetable.js" */

const AXIS_HEIGHT = 26;
const DUE_HEIGHT = 32;
const FOOT_HEIGHT = 12;
export const STEP_HEIGHT = 20;
/** Below this many pixels per job, job colours and patterns turn to noise, and plain tints show more. */
const LEAST_DETAIL = 9;

/** Where times and resources lie on the canvas, in CSS pixels. */
export class Layout {
  /**
   * @param {Timetable} timetable
   * @param {{ from: number, to: number }} view
   * @param {{ width: number, room: number }} size `room` is the height that the rows share, if they can do so legibly
   * @param {Timetable} peer another chart, with whose time axis this one lines up
   */
  constructor(timetable, view, { width, room }, peer = timetable) {
    const { lanes, crews } = timetable;
    const longestName = Math.max(
      ...[...lanes, ...peer.lanes].map(({ name }) => name.length),
      ...[...crews, ...peer.crews].map(({ crew }) => crew.length),
    );
    this.timetable = timetable;
    this.from = view.from;
    this.to = view.to;
    this.width = width;
    this.left = Math.round(Math.min(Math.max(longestName * 7.5 + 28, 80), Math.max(width / 5, 76)));
    this.right = width - 2;
    this.top = AXIS_HEIGHT;
    this.rowHeight = Math.max(20, Math.min(52, Math.floor(room / (lanes.length + crews.length))));
    let y = this.top;
    this.tops = lanes.map(({ heading }, row) => {
      if (heading && lanes[row - 1]?.heading !== heading) y += STEP_HEIGHT;
      return (y += this.rowHeight) - this.rowHeight;
    });
    if (crews.length) y += STEP_HEIGHT;
    this.crewTops = crews.map(() => (y += this.rowHeight) - this.rowHeight);
    this.bottom = y;
    this.height = this.bottom + (timetable.hasDueTimes || timetable.hasDeadlines ? DUE_HEIGHT : 0) + FOOT_HEIGHT;
    this.margin = Math.round(this.rowHeight * 0.12);
    this.scale = (this.right - this.left) / (view.to - view.from);
    this.detailed = ((timetable.to - timetable.from) * this.scale) / timetable.routes.length >= LEAST_DETAIL;
  }

  /** @param {number} time */
  x(time) {
    return this.left + (time - this.from) * this.scale;
  }

  /** @param {number} x */
  time(x) {
    return this.from + (x - this.left) / this.scale;
  }

  /** @param {number} row */
  y(row) {
    return this.tops[row] ?? this.bottom;
  }

  /**
   * The part of its load's bar that stands for a visit: a stripe, or off an oven the whole bar.
   * @param {Visit} visit
   */
  stripe({ row, place, load }) {
    const height = (this.rowHeight - 2 * this.margin) / load.length;
    return { y: this.y(row) + this.margin + (place - (load[0]?.place ?? place)) * height, height };
  }

  /**
   * The visit under a point, or failing that one within a few pixels.
   * @param {number} x
   * @param {number} y
   */
  visitAt(x, y) {
    if (x < this.left) return undefined;
    const row = this.tops.findIndex((top) => y >= top && y < top + this.rowHeight);
    /** @param {number} slack */
    const within = (slack) => this.timetable.between(row, this.time(x - slack), this.time(x + slack))[0];
    const found = within(0) ?? within(3);
    return found?.load.findLast((visit) => this.stripe(visit).y <= y) ?? found;
  }

  /**
   * The row of a step that is nearest to a height.
   * @param {number} step
   * @param {number} y
   */
  nearestRow(step, y) {
    const rows = this.timetable.lanes.flatMap((lane, row) => (lane.steps.includes(step) ? [row] : []));
    return rows.findLast((row) => this.y(row) <= y) ?? rows[0] ?? 0;
  }
}
