import { appearance } from "../shell/appearance.js";
import { mixInks } from "./inks.js";
import { Layout } from "./layout.js";
import { paintBars } from "./paint-bars.js";
import { paintAxis, paintDueTimes, paintMachines, paintPlace } from "./paint-frame.js";
/** @import { Clock } from "../text/clock.js" */
/** @import { Inks } from "./inks.js" */
/** @import { Plan, Visit } from "./plan.js" */

/** The printable width of a landscape page, the rows' share of its height, and a printer's finer grain. */
const PAPER = { width: 1020, room: 400, density: 3 };
const SCREEN_ROOM = 520;
/** Safari draws nothing on a canvas with more pixels than this. */
const MOST_PIXELS = 16_000_000;

/** The canvas: sizes it for the screen or for paper, and paints one frame. */
export class Surface {
  canvas = document.createElement("canvas");
  #pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
  /** @type {Inks | undefined} */
  #inks;

  forgetInks() {
    this.#inks = undefined;
  }

  /**
   * @param {Plan} plan
   * @param {{ from: number, to: number }} view
   * @param {number} screenWidth
   * @param {Clock} clock
   * @param {Visit | undefined} marked
   */
  paint(plan, view, screenWidth, clock, marked) {
    const { canvas } = this;
    const pen = this.#pen;
    const medium = appearance.printing ? PAPER : { width: screenWidth, room: SCREEN_ROOM, density: devicePixelRatio };
    const layout = new Layout(plan, view, medium.width, medium.room);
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
    paintMachines(scene);
    paintAxis(scene);
    paintBars(scene, appearance.printing ? undefined : marked);
    paintDueTimes(scene);
    paintPlace(scene);
    return layout;
  }
}
