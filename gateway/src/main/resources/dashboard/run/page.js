import { Problem } from "../api/problem.js";
import "../gantt/chart.js";
import { guard, html, nothing } from "../lit.js";
import { appearance } from "../shell/appearance.js";
import { notice, warningList } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { runLink } from "../shell/routes.js";
import { clockFrom, PLAIN } from "../text/clock.js";
import { clockPicker } from "./clock-picker.js";
import { curveCard } from "./curve-card.js";
import { figures } from "./figures.js";
import { heading } from "./heading.js";
import { jobOrder } from "./job-order.js";
import { machineUse } from "./machine-use.js";
import { caveat, withoutSchedule } from "./states.js";
import { Watch } from "./watch.js";
/** @import { Plan } from "../gantt/plan.js" */
/** @import { ClockQuery } from "./actions.js" */
/** @import { OrderChoices } from "./job-order.js" */

/** The page of one run, for as long as it is open. */
export class RunPage {
  /** @type {ClockQuery} */
  clockQuery = {};
  #clock = PLAIN;
  /** @type {OrderChoices} */
  #order = { machine: -1, all: false };
  /** @type {Problem | undefined} why the last action failed */
  #refusal;
  #acting = false;

  /**
   * @param {string} id
   * @param {URLSearchParams} query of its link
   */
  constructor(id, query) {
    this.id = id;
    this.watch = new Watch(id);
    this.followLink(query);
  }

  /** @param {URLSearchParams} query */
  followLink(query) {
    this.#setClock({ start: query.get("start") ?? "", unit: query.get("unit") ?? "minutes" });
  }

  close() {
    this.watch.close();
  }

  /**
   * Makes a click handler that ignores a second click and reports a refusal.
   * @param {() => Promise<unknown>} act
   */
  action(act) {
    return async (/** @type {MouseEvent} */ { detail: clicks }) => {
      if (this.#acting || clicks > 1) return;
      this.#acting = true;
      this.#refusal = await act().then(() => undefined, Problem.of);
      this.#acting = false;
      redraw();
    };
  }

  view() {
    const { watch } = this;
    return html`${heading(this)}
    ${this.#refusal ? notice("danger", "That did not work", html`<p>${this.#refusal.message}</p>`) : nothing}
    ${watch.plan ? this.#schedule(watch.plan) : html`<section class="card">${withoutSchedule(watch)}</section>`}`;
  }

  /** @param {Plan} plan */
  #schedule(plan) {
    const { schedule } = plan;
    const clock = this.#clock;
    /** @param {OrderChoices} choices */
    const chooseOrder = (choices) => {
      this.#order = choices;
      redraw();
    };
    return html`${caveat(this.watch)} ${guard([plan, clock], () => figures(schedule, clock))}
      ${warningList(this.watch.warnings)}
      <section class="card">
        <header>
          <h2>Schedule</h2>
          ${clockPicker(this.clockQuery, (query) => this.#setClock(query))}
        </header>
        <gantt-chart .plan=${plan} .clock=${clock}></gantt-chart>
      </section>
      <div class="pair">
        ${curveCard(this.watch, schedule)} ${guard([plan, clock], () => machineUse(schedule, clock))}
      </div>
      ${guard([plan, clock, this.#order, appearance.printing], () => jobOrder(plan, clock, this.#order, chooseOrder))}`;
  }

  /**
   * The choice goes into the link, so that a reload keeps it and a colleague sees the same times.
   * @param {ClockQuery} query
   */
  #setClock(query) {
    this.#clock = clockFrom(query.start ?? "", query.unit ?? "");
    this.clockQuery = this.#clock === PLAIN ? {} : query;
    history.replaceState(null, "", runLink(this.id, this.clockQuery));
    redraw();
  }
}
