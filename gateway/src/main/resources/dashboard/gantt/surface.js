import { appearance } from "../shell/appearance.js";
import { mixInks } from "./inks.js";
import { Layout } from "./layout.js";
import { paintBars } from "./paint-bars.js";
import { paintCrews } from "./paint-crews.js";
import { paintAxis, paintDueTimes, paintLanes, paintNow, paintPlace } from "./paint-frame.js";
import { paintDrag, paintOutline } from "./paint-marks.js";
/** @import { Clock } from "../text/clock.js" */
/** @import { Inks } from "./inks.js" */
/** @import { Drag } from "./drag.js" */
/** @import { Timetable, Visit } from "./timetable.js" */
/** @import { Viewport } from "./viewport.js" */

/**
 * What a chart shows.
 * @typedef {object} Picture
 * @property {Timetable} timetable
 * @property {Clock} clock
 * @property {number} [now] where to draw the line between past and future
 * @property {string} [chosen] the job to outline
 * @property {Set<Visit>} [stressed] the visits that stand out
 * @property {Timetable} [peer] another timetable on the same time axis
 */

/** The printable width of a landscape page, the rows' share of its height, and a printer's finer grain. */
const PAPER = { width: 1020, room: 400, density: 3 };
const SCREEN_ROOM = 440;
/** Safari draws nothing on a canvas with more pixels than this. */
const MOST_PIXELS = 16_000_000;

/** The canvas: sizes it for the screen or for paper, and paints one frame. */
export class Surface {
  canvas = document.createElement("canvas");
  #pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d", { alpha: false }));
  /** @type {Inks | undefined} */
  #inks;

  forgetInks() {
    this.#inks = undefined;
  }

  /**
   * @param {Picture} picture
   * @param {Viewport} view
   * @param {number} screenWidth
   * @param {{ marked?: Visit, drag?: Drag }} pointed
   */
  paint({ timetable, clock, now, chosen, stressed, peer }, view, screenWidth, { marked, drag }) {
    const { canvas } = this;
    const pen = this.#pen;
    const medium = appearance.printing ? PAPER : { width: screenWidth, room: SCREEN_ROOM, density: devicePixelRatio };
    const layout = new Layout(
      timetable,
      view,
      { width: medium.width, room: peer ? medium.room / 2 : medium.room },
      peer,
    );
    const density = Math.min(medium.density, Math.sqrt(MOST_PIXELS / (layout.width * layout.height)));
    const width = Math.round(layout.width * density);
    const height = Math.round(layout.height * density);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (this.#inks?.density !== density) this.#inks = mixInks(pen, density);

    pen.setTransform(density, 0, 0, density, 0, 0);
    pen.textBaseline = "middle";
    pen.fillStyle = this.#inks.paper;
    pen.fillRect(0, 0, layout.width + 1, layout.height + 1);
    const scene = { pen, layout, inks: this.#inks, clock };
    paintAxis(scene, now);
    paintLanes(scene);
    paintCrews(scene);
    pen.save();
    pen.beginPath();
    pen.rect(layout.left, layout.top - 2, layout.width - layout.left, layout.bottom - layout.top + 4);
    pen.clip();
    paintBars(scene, stressed);
    if (chosen !== undefined) paintOutline(scene, timetable.positions.get(chosen) ?? -1);
    if (drag) paintDrag(scene, drag);
    else if (marked && !appearance.printing) paintOutline(scene, marked.position, marked);
    pen.restore();
    if (now !== undefined) paintNow(scene, now);
    paintDueTimes(scene);
    paintPlace(scene, view);
    return layout;
  }
}
