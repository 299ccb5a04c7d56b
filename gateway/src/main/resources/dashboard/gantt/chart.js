import { html, nothing, render } from "../lit.js";
import { appearance } from "../shell/appearance.js";
import { PLAIN } from "../text/clock.js";
import { followPointers, MOVES, ZOOMS } from "./gestures.js";
import { opens } from "./plan.js";
import { Surface } from "./surface.js";
import { toolbar } from "./toolbar.js";
import { tooltip } from "./tooltip.js";
import { Viewport } from "./viewport.js";
/** @import { Clock } from "../text/clock.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Plan, Visit } from "./plan.js" */

/** `<gantt-chart .plan .clock>`: paints at most once a frame, and only what is in view. */
class GanttChart extends HTMLElement {
  #surface = new Surface();
  #view = new Viewport();
  #clock = PLAIN;
  #frame = 0;
  #resizes = new ResizeObserver(() => this.#repaint());
  /** @type {Plan | undefined} */
  #plan;
  /** @type {Layout | undefined} */
  #layout;
  /** @type {Visit | undefined} */
  #marked;

  constructor() {
    super();
    const { canvas } = this.#surface;
    canvas.tabIndex = 0;
    canvas.setAttribute("role", "application");
    canvas.setAttribute("aria-label", "Gantt chart. The table named Job order holds the same times.");
    canvas.setAttribute("aria-describedby", "gantt-help");
    canvas.addEventListener("keydown", (event) => this.#press(event));
    canvas.addEventListener("blur", () => this.#mark(undefined));
    followPointers(canvas, {
      point: (x, y) => this.#mark(this.#layout?.visitAt(x, y)),
      leave: () => this.#mark(undefined),
      zoom: (factor, x) => this.#zoom(factor, this.#layout?.time(x)),
      pan: (distance) => {
        if (!this.#view.zoomed) return;
        this.#view.panBy(distance / (this.#layout?.scale ?? 1));
        this.#marked = undefined;
        this.#repaint();
      },
    });
  }

  /** @param {Plan} plan */
  set plan(plan) {
    if (plan === this.#plan) return;
    this.#plan = plan;
    this.#marked &&= plan.visit(this.#marked.row, this.#marked.position);
    this.#view.cover(plan.from, plan.to, Math.max(16, 2 * plan.colours.length));
    this.#repaint();
  }

  /** @param {Clock} clock */
  set clock(clock) {
    if (clock === this.#clock) return;
    this.#clock = clock;
    this.#repaint();
  }

  connectedCallback() {
    this.#resizes.observe(this);
    appearance.addEventListener("change", this.#restyle);
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    appearance.removeEventListener("change", this.#restyle);
  }

  /** Paints at once, because no frame comes between a request to print and the print. */
  #restyle = () => {
    this.#surface.forgetInks();
    this.#paint();
  };

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = MOVES[event.key];
    const factor = ZOOMS[event.key];
    if (move) this.#step(...move);
    else if (factor !== undefined) this.#zoom(factor, this.#marked?.start);
    else if (event.key === "Escape") this.#mark(undefined);
    else return;
    event.preventDefault();
  }

  /**
   * @param {number} rows
   * @param {number} positions
   */
  #step(rows, positions) {
    const plan = this.#plan;
    if (!plan) return;
    const from = this.#marked ?? plan.between(0, this.#view.from, Infinity)[0] ?? { row: 0, position: 0 };
    // The first arrow key lands on the first job in view.
    const stride = this.#marked || Math.abs(positions) > 1 ? 1 : 0;
    const position = Math.max(0, Math.min(from.position + stride * positions, plan.colours.length - 1));
    const visit = plan.visit(from.row + stride * rows, position);
    if (!visit) return;
    this.#view.reveal(opens(visit), visit.freedAt);
    this.#mark(visit);
  }

  /** @param {Visit | undefined} visit */
  #mark(visit) {
    if (visit === this.#marked) return;
    this.#marked = visit;
    this.#repaint();
  }

  /**
   * @param {number} factor 0 shows the whole schedule
   * @param {number} [anchor]
   */
  #zoom(factor, anchor) {
    if (factor === 0) this.#view.fit();
    else this.#view.zoomBy(factor, anchor);
    this.#repaint();
  }

  #repaint() {
    if (this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      this.#paint();
    });
  }

  #paint() {
    if (!this.#plan || !this.clientWidth) return;
    const layout = this.#surface.paint(this.#plan, this.#view, this.clientWidth, this.#clock, this.#marked);
    this.#layout = layout;
    render(
      html`${toolbar(layout, this.#view, this.#clock, (factor) => this.#zoom(factor))}
        <div class="gantt-stage ${this.#view.zoomed ? "zoomed" : ""}">
          ${this.#surface.canvas}
          <div aria-live="polite" aria-atomic="true">
            ${this.#marked ? tooltip(layout, this.#marked, this.#clock) : nothing}
          </div>
        </div>
        <p id="gantt-help" class="hint screen-only">
          Point at a bar for its times. Double-click, pinch or <kbd>Ctrl</kbd> + scroll to zoom, and drag to move. By
          keyboard: arrow keys, <kbd>+</kbd> <kbd>-</kbd> and <kbd>0</kbd>.
        </p>`,
      this,
    );
  }
}

customElements.define("gantt-chart", GanttChart);
