import uPlot from "../lib/uplot/dist/uPlot.esm.js";
import { appearance, colour } from "../shell/appearance.js";
import { number, seconds } from "../text/numbers.js";
/** @import { Progress } from "../api/types.js" */

/** `<convergence-chart .points>`: the best value against the bound, over the time of the search. */
class ConvergenceChart extends HTMLElement {
  /** @type {Progress[]} */
  #points = [];
  /** @type {uPlot | undefined} */
  #plot;
  #readout = Object.assign(document.createElement("span"), { className: "hint" });
  #resizes = new ResizeObserver(() => this.#plot?.setSize(this.#size()));

  /** @param {Progress[]} points in time order */
  set points(points) {
    this.#points = points;
    this.#plot?.setData(this.#columns());
  }

  connectedCallback() {
    this.#build();
    this.#resizes.observe(this);
    appearance.addEventListener("change", this.#build);
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    appearance.removeEventListener("change", this.#build);
    this.#plot?.destroy();
    this.#plot = undefined;
  }

  #size() {
    return { width: this.clientWidth || 400, height: this.clientHeight || 220 };
  }

  /** @returns {uPlot.AlignedData} */
  #columns() {
    const points = this.#points;
    return [points.map((p) => p.elapsedSeconds), points.map((p) => p.objectiveValue), points.map((p) => p.lowerBound)];
  }

  #build = () => {
    this.#plot?.destroy();
    this.#plot = new uPlot({ ...this.#size(), ...look(), hooks: { setCursor: [this.#read] } }, this.#columns(), this);
    this.append(this.#readout);
  };

  /** @param {uPlot} plot */
  #read = (plot) => {
    const point = this.#points[plot.cursor.idx ?? -1];
    this.#readout.textContent = point
      ? `After ${seconds(point.elapsedSeconds)}: best ${number(point.objectiveValue)}, bound ${number(point.lowerBound)}`
      : "";
  };
}

/** @returns {Omit<uPlot.Options, "width" | "height">} */
function look() {
  const steps = uPlot.paths.stepped?.({ align: 1 });
  const muted = colour("muted");
  const work = colour("work");
  const axis = {
    stroke: muted,
    font: `11.5px ${getComputedStyle(document.body).fontFamily}`,
    grid: { stroke: colour("line"), width: 1 },
    ticks: { show: false },
  };
  return {
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    padding: [20, 18, 0, 0],
    scales: { x: { time: false, range: (_, __, last) => [0, Math.max(last ?? 0, 0.01)] } },
    series: [
      {},
      {
        stroke: work,
        width: 2.5,
        paths: steps,
        points: { size: 6, fill: work, show: (plot) => plot.data[0].length < 4 },
      },
      { stroke: muted, width: 1.5, dash: [6, 5], paths: steps, points: { show: false } },
    ],
    axes: [
      { ...axis, size: 26, space: 80, values: (_, ticks) => ticks.map((tick) => `${number(tick)} s`) },
      {
        ...axis,
        size: (_, labels) => 14 + 7 * Math.max(3, ...(labels ?? []).map((label) => label.length)),
        values: (_, ticks) => ticks.map(number),
      },
    ],
  };
}

customElements.define("convergence-chart", ConvergenceChart);
