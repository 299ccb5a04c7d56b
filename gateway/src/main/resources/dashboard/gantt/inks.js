import { colour } from "../shell/appearance.js";
import { JOB_COLOURS } from "./timetable.js";

/** @typedef {ReturnType<typeof mixInks>} Inks */

const TILE = 6;

/**
 * The chart's colours and patterns in the current theme. Work is solid, blocked time is hatched and setups are dotted,
 * so that they stay apart on a monochrome print. styles/marks.css draws the same for legends.
 * @param {CanvasRenderingContext2D} pen
 * @param {number} density device pixels per CSS pixel
 */
export function mixInks(pen, density) {
  /**
   * @param {string} token
   * @param {(tile: CanvasRenderingContext2D) => void} mark
   */
  function pattern(token, mark) {
    const canvas = document.createElement("canvas");
    canvas.width = canvas.height = Math.round(TILE * density);
    const scale = canvas.width / TILE;
    const tile = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    tile.scale(scale, scale);
    tile.fillStyle = colour(`${token}-soft`);
    tile.fillRect(0, 0, TILE, TILE);
    tile.fillStyle = tile.strokeStyle = colour(token);
    mark(tile);
    const repeated = /** @type {CanvasPattern} */ (pen.createPattern(canvas, "repeat"));
    repeated.setTransform(new DOMMatrix().scale(1 / scale));
    return repeated;
  }

  return {
    density,
    family: getComputedStyle(document.body).fontFamily,
    text: colour("text"),
    muted: colour("muted"),
    grid: colour("line"),
    paper: colour("surface"),
    highlight: colour("accent-soft"),
    accent: colour("accent-text"),
    late: colour("danger"),
    now: colour("info"),
    closed: colour("closed"),
    work: colour("work"),
    crew: colour("crew"),
    spare: colour("crew-soft"),
    onJob: colour("on-job"),
    jobs: Array.from({ length: JOB_COLOURS }, (_, i) => colour(`job-${i}`)),
    blockedTint: colour("blocked"),
    setupTint: colour("setup"),
    blocked: pattern("blocked", (tile) => {
      tile.lineWidth = 1.3;
      tile.stroke(new Path2D("M-1 7 7-1M-1 1 1-1M5 7 7 5"));
    }),
    setup: pattern("setup", (tile) => {
      tile.arc(3, 3, 1.4, 0, 2 * Math.PI);
      tile.fill();
    }),
  };
}
