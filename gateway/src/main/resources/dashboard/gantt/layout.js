/** @import { Plan } from "./plan.js" */

const AXIS_HEIGHT = 26;
const DUE_HEIGHT = 32;
const FOOT_HEIGHT = 12;
/** Below this many pixels per job, job colours and patterns turn to noise, and plain tints show more. */
const LEAST_DETAIL = 9;

/** Where times and machines lie on the canvas, in CSS pixels. */
export class Layout {
  /**
   * @param {Plan} plan
   * @param {{ from: number, to: number }} view
   * @param {number} width
   * @param {number} room the height that the rows should share, if they can do so legibly
   */
  constructor(plan, view, width, room) {
    const { machines } = plan.schedule;
    const longestName = Math.max(...machines.map((name) => name.length));
    this.plan = plan;
    this.from = view.from;
    this.to = view.to;
    this.width = width;
    this.left = Math.round(Math.min(Math.max(longestName * 7.5 + 20, 80), width / 5));
    this.right = width - 2;
    this.top = AXIS_HEIGHT;
    this.rowHeight = Math.max(20, Math.min(52, Math.floor(room / machines.length)));
    this.bottom = this.top + machines.length * this.rowHeight;
    this.height = this.bottom + (plan.hasDueTimes ? DUE_HEIGHT : 0) + FOOT_HEIGHT;
    this.scale = (this.right - this.left) / (view.to - view.from);
    this.detailed = ((plan.to - plan.from) * this.scale) / plan.colours.length >= LEAST_DETAIL;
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
    return this.top + row * this.rowHeight;
  }

  /**
   * The visit under a point, or failing that one within a few pixels.
   * @param {number} x
   * @param {number} y
   */
  visitAt(x, y) {
    if (x < this.left) return undefined;
    const row = Math.floor((y - this.top) / this.rowHeight);
    /** @param {number} slack */
    const within = (slack) => this.plan.between(row, this.time(x - slack), this.time(x + slack))[0];
    return within(0) ?? within(3);
  }
}
