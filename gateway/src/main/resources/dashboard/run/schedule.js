import { chosenPins, frozenJobs } from "../batch/references.js";
import "../gantt/chart.js";
import { guard, html, nothing } from "../lit.js";
import { withResources } from "../move/pins.js";
import { Trial } from "../move/trial.js";
import { trialBar } from "../move/trial-bar.js";
import { movesCard } from "../review/moves.js";
import { WhyPanel } from "../review/why.js";
import { appearance } from "../shell/appearance.js";
import { icon } from "../shell/icons.js";
import { notice, warningList } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { runLink } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { listed } from "../text/lists.js";
import { count } from "../text/numbers.js";
import { pin, unpin } from "./actions.js";
import { clockPicker } from "./clock-picker.js";
import { crewUse } from "./crew-use.js";
import { curveCard } from "./curve-card.js";
import { figures } from "./figures.js";
import { jobOrder } from "./job-order.js";
import { machineUse } from "./machine-use.js";
import { caveat } from "./states.js";
import { violationNotice } from "./violations.js";
/** @import { Drag } from "../gantt/drag.js" */
/** @import { Timetable, Visit } from "../gantt/timetable.js" */
/** @import { OrderChoices } from "./job-order.js" */
/** @import { RunPage } from "./page.js" */

/** @param {string[]} jobs */
const freezeNotice = (jobs) =>
  jobs.length
    ? notice(
        "info",
        `A freeze holds ${count(jobs.length, "job")}`,
        html`<p>The frozen work of ${listed(jobs)} keeps its resource and its turn until the next re-plan.</p>`,
      )
    : nothing;

/** A run's schedule, or the one that the planner's moves have made of it. */
export class ScheduleView {
  #page;
  #why;
  /** @type {OrderChoices} */
  #order = { row: -1, all: false };

  /** @param {RunPage} page */
  constructor(page) {
    this.#page = page;
    this.trial = new Trial(page.id);
    this.#why = new WhyPanel(page.id, this.trial);
  }

  /** @param {Timetable} solved */
  render(solved) {
    const page = this.#page;
    const { watch, clock } = page;
    const { trial } = this;
    const timetable = trial.timetable ?? solved;
    const { schedule } = timetable;
    if (watch.settled) trial.prepare();
    // A live line pins the jobs that have started, which is no choice of the planner's.
    const own = page.live && trial.request ? { ...trial.request, pinned: [] } : trial.request;
    const pinned = own && !trial.timetable ? chosenPins(own) : [];
    const move = watch.settled ? (/** @type {Drag} */ drag) => trial.move(timetable, drag) : undefined;
    const why = this.#why.render(timetable, clock, move);
    const picture = { timetable, clock, now: schedule.now, chosen: this.#why.job, stressed: this.#why.stressed };
    const choose = (/** @type {Visit | undefined} */ visit) =>
      this.#why.show(visit && timetable.jobOf(visit).name, visit?.step);
    return html`${violationNotice(timetable, clock, this.#explain)} ${caveat(watch)}
      ${freezeNotice(trial.request ? frozenJobs(trial.request) : [])}
      ${guard([timetable, clock], () => figures(timetable, clock, this.#explain))} ${warningList(watch.warnings)}
      <section class="card schedule">
        <header>
          <h2>
            Schedule
            ${pinned.length ? html`<span class="badge neutral" title=${pinned.join(", ")}>${icon("pin")}${count(pinned.length, "job")} pinned</span>` : nothing}
          </h2>
          ${
            pinned.length && session.mayWrite
              ? html`<button
                  type="button"
                  class="screen-only unpin"
                  @click=${page.action(() => unpin(page, schedule, page.lentClock))}
                >
                  Unpin and solve
                </button>`
              : nothing
          }
          ${clockPicker(page)}
        </header>
        <div class="chart-and-panel">
          <gantt-chart .picture=${picture} .choose=${choose} .move=${move}></gantt-chart>
          ${why}
        </div>
        ${trialBar(trial, solved, clock, {
          pin: page.action(() => pin(page, solved)),
          rehouse: page.action(() => trial.pinAndSolve(solved, page.clockQuery, withResources, page.makesDrafts)),
        })}
      </section>
      ${trial.timetable ? nothing : this.#moves(solved)}
      ${guard([timetable, clock, this.#order, appearance.printing], () =>
        jobOrder(timetable, clock, this.#order, this.#chooseOrder, this.#explain),
      )}
      <div class="pair">
        ${curveCard(watch, solved.schedule)} ${guard([timetable, clock], () => machineUse(timetable, clock))}
      </div>
      ${guard([timetable, clock], () => crewUse(timetable, clock))}`;
  }

  /** @param {Timetable} timetable */
  #moves(timetable) {
    const page = this.#page;
    const { clock } = page;
    const earlier = page.watch.summary?.replan;
    const { moves } = timetable.schedule;
    if (!earlier && !moves) return nothing;
    const aside = earlier
      ? html`<span class="muted">
          Against <a href=${runLink(earlier, page.clockQuery)}>${earlier}</a>.
          ${page.watch.settled ? html`<a class="screen-only" href=${page.link("compare")}>See both charts</a>` : nothing}
        </span>`
      : nothing;
    return guard([timetable, clock, earlier, page.watch.settled], () =>
      movesCard(moves ?? [], timetable, clock, aside),
    );
  }

  /** @param {OrderChoices} choices */
  #chooseOrder = (choices) => {
    this.#order = choices;
    redraw();
  };

  /**
   * Opens a job's panel from elsewhere on the page, and takes the reader to it.
   * @param {string} job
   */
  #explain = (job) => {
    this.#why.show(job);
    requestAnimationFrame(() => document.getElementById("why-title")?.focus());
  };
}
