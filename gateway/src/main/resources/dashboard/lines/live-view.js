import { deleteLine } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { html, nothing } from "../lit.js";
import { locksOf } from "../move/pins.js";
import { Trial } from "../move/trial.js";
import { trialBar } from "../move/trial-bar.js";
import { planNextOrders } from "../run/actions.js";
import { violationNotice } from "../run/violations.js";
import { icon } from "../shell/icons.js";
import { notice } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { go, RUNS_LINK } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { problemNotice, proposalNotice, riskCard, standingCard } from "./attention.js";
import { HistoryView } from "./history.js";
import { LiveBoard } from "./live-board.js";
import { NewsForm } from "./news.js";
import { send } from "./send.js";
import { onClock } from "./times.js";
/** @import { LineEvent, LiveStatus } from "../api/types.js" */
/** @import { Drag } from "../gantt/drag.js" */
/** @import { Tell } from "./live-board.js" */
/** @import { LinePlan, LineWatch } from "./watch.js" */

/** The body of a live line's page. Whatever is done here becomes an event. */
export class LiveView {
  #watch;
  #board = new LiveBoard();
  #news = new NewsForm();
  #history = new HistoryView();
  /** @type {{ plan: LinePlan, trial: Trial } | undefined} a plan stays in the chart while it has moves */
  #charted;
  /** @type {{ problem: Problem, ofForm: boolean } | undefined} */
  #refusal;
  #taken = "";
  /** @type {Set<string>} what has been asked for and has no answer yet */
  #unanswered = new Set();
  /** @type {Promise<unknown>} ends when all of that has its answer */
  #queue = Promise.resolve();
  #ending = false;

  /** @param {LineWatch} watch */
  constructor(watch) {
    this.#watch = watch;
  }

  /** @param {LiveStatus} live */
  render(live) {
    const { plan, history } = this.#watch;
    const tell = session.maySendEvents ? this.#tell : undefined;
    const refusal = (/** @type {boolean} */ ofForm) =>
      this.#refusal?.ofForm === ofForm
        ? notice("danger", "The line did not take that", html`<p>${this.#refusal.problem.message}</p>`)
        : nothing;
    const nextBatch = session.mayWrite
      ? html`<button type="button" @click=${() => planNextOrders(this.#watch.name, live, plan?.request)}>
          ${icon("upload")}Next batch
        </button>`
      : nothing;
    return html`${refusal(false)} ${problemNotice(live)} ${proposalNotice(live, tell)}
      ${plan ? violationNotice(plan.timetable, plan.clock) : nothing} ${this.#board.render(live, plan, tell)}
      <p class="unseen" role="status">${this.#taken}</p>
      ${this.#chart(live)}
      <div class="pair">
        <div class="stack">
          ${tell ? this.#news.render({ live, request: plan?.request }, (make) => this.#send(make, true), nextBatch, refusal(true)) : nothing}
          ${riskCard(live)} ${standingCard(live, tell)}
        </div>
        ${this.#history.render(history, live.now)}
      </div>
      ${session.mayWrite ? this.#end() : nothing}`;
  }

  /** @param {LiveStatus} live */
  #chart(live) {
    const { plan: newest } = this.#watch;
    if (this.#charted?.plan !== newest && !this.#charted?.trial.moves.length) {
      this.#charted = newest && { plan: newest, trial: new Trial(newest.run.id, newest.request) };
    }
    if (!this.#charted) {
      const why = live.orders ? "The line has no plan in force just now." : "The line has no open orders.";
      return html`<section class="card"><p class="muted">${why}</p></section>`;
    }
    const { plan, trial } = this.#charted;
    const { clock } = plan;
    const timetable = trial.timetable ?? plan.timetable;
    const move = session.mayWrite ? (/** @type {Drag} */ drag) => trial.move(timetable, drag) : undefined;
    const pin = async () => {
      const locks = trial.request ? locksOf({ ...trial.request, pinned: [] }, timetable, trial.moves) : [];
      if (await this.#send(() => ({ type: "lock", locks }), false)) trial.backTo(0);
    };
    return html`<section class="card">
      <gantt-chart
        .label=${"Gantt chart of the plan in force"}
        .picture=${{ timetable, clock, now: onClock(live.now, clock) }}
        .move=${move}
      ></gantt-chart>
      ${trialBar(trial, plan.timetable, clock, { pin })}
    </section>`;
  }

  #end() {
    const ask = (/** @type {boolean} */ ending) => () => {
      this.#ending = ending;
      redraw();
    };
    const end = () => this.#attempt("end", () => deleteLine(this.#watch.name).then(() => (go(RUNS_LINK), "")), false);
    return this.#ending
      ? notice(
          "warning",
          "End this line?",
          html`<p>It forgets its open orders and what is down. Its runs stay.</p>
            <div class="row">
              <button type="button" @click=${ask(false)}>Keep it</button>
              <button type="button" @click=${end}>End it</button>
            </div>`,
        )
      : html`<div class="row screen-only">
          <button type="button" class="quiet push" @click=${ask(true)}>End this line</button>
        </div>`;
  }

  /** @type {Tell} The second tap of a double tap would land on the button that has taken the first one's place. */
  #tell =
    (event) =>
    ({ detail: clicks }) =>
      clicks > 1 || this.#send(() => event, false);

  /** @type {(make: () => LineEvent | LineEvent[], ofForm: boolean) => Promise<boolean>} */
  async #send(make, ofForm) {
    const news = await Promise.resolve().then(make).catch(Problem.of);
    const act = async () => (news instanceof Problem ? news : send(this.#watch.name, this.#watch.line?.live, news));
    return this.#attempt(JSON.stringify(news), act, ofForm);
  }

  /**
   * Acts once all that was asked for earlier has its answer, so that the line hears of things in their order. To ask
   * for the same again before its answer is a double tap.
   * @type {(key: string, act: () => Promise<string | Problem>, ofForm: boolean) => Promise<boolean>}
   */
  async #attempt(key, act, ofForm) {
    if (this.#unanswered.has(key)) return false;
    this.#unanswered.add(key);
    const seen = this.#refusal;
    this.#watch.hurry();
    const turn = this.#queue.then(act).catch(Problem.of);
    this.#queue = turn;
    const answer = await turn;
    this.#unanswered.delete(key);
    this.#watch.hurry();
    const refused = answer instanceof Problem;
    // A refusal that came while this waited has yet to be read.
    if (refused) this.#refusal = { problem: answer, ofForm };
    else if (this.#refusal === seen) this.#refusal = undefined;
    this.#taken = refused ? "" : answer;
    if (refused && !ofForm) scrollTo(0, 0);
    redraw();
    return !refused;
  }
}
