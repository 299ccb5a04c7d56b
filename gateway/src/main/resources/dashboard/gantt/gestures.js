/**
 * What a pointer can ask of the chart. Places and distances are in CSS pixels on the canvas.
 * @typedef {object} Gestures
 * @property {(x: number, y: number) => void} point
 * @property {() => void} leave
 * @property {(distance: number) => void} pan
 * @property {(factor: number, x: number) => void} zoom
 */

/**
 * Mouse, wheel and touch. A plain turn of the wheel is left to scroll the page.
 * @param {HTMLCanvasElement} canvas
 * @param {Gestures} chart
 */
export function followPointers(canvas, chart) {
  /** @type {Map<number, number>} the last x of each pointer that is down */
  const down = new Map();

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    down.set(event.pointerId, event.offsetX);
    chart.point(event.offsetX, event.offsetY);
  });
  canvas.addEventListener("pointermove", ({ pointerId, offsetX, offsetY }) => {
    const before = down.get(pointerId);
    if (before === undefined) {
      chart.point(offsetX, offsetY);
      return;
    }
    const other = [...down].find(([id]) => id !== pointerId)?.[1];
    if (other === undefined) chart.pan(before - offsetX);
    else chart.zoom(Math.max(20, Math.abs(offsetX - other)) / Math.max(20, Math.abs(before - other)), other);
    down.set(pointerId, offsetX);
  });
  canvas.addEventListener("lostpointercapture", (event) => down.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => {
    // A finger leaves as it lifts, and its tooltip should stay.
    if (event.pointerType !== "touch") chart.leave();
  });
  canvas.addEventListener("dblclick", (event) => chart.zoom(event.shiftKey ? 0.5 : 2, event.offsetX));
  canvas.addEventListener(
    "wheel",
    (event) => {
      if (event.ctrlKey || event.metaKey) {
        chart.zoom(Math.exp(Math.max(-40, Math.min(40, -event.deltaY)) / 100), event.offsetX);
      } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        chart.pan(event.deltaX || event.deltaY);
      } else return;
      event.preventDefault();
    },
    { passive: false },
  );
}

/** @type {Partial<Record<string, [rows: number, positions: number]>>} how far each key moves the marked visit */
export const MOVES = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  PageUp: [0, -10],
  PageDown: [0, 10],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

/** @type {Partial<Record<string, number>>} the factor by which each key zooms; 0 shows the whole schedule */
export const ZOOMS = { "+": 2, "=": 2, "-": 0.5, 0: 0 };
