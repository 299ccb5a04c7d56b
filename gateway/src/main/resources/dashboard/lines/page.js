import { getLine, getRequest, getResult } from "../api/gateway.js";
import { pause } from "../api/pause.js";
import { Problem } from "../api/problem.js";
import "../gantt/chart.js";
import { Timetable } from "../gantt/timetable.js";
import { html, nothing } from "../lit.js";
import { violationNotice } from "../run/violations.js";
import { icon } from "../shell/icons.js";
import { blank, loading, spinner } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { runLink, RUNS_LINK } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { clockFrom } from "../text/clock.js";
import { moment } from "../text/numbers.js";
import { board } from "./board.js";
/** @import { Line, RunRequest, Summary } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */

const POLL_MILLIS = 1000;

/** A line's newest plan, for a screen that nobody touches. It keeps what it has while the gateway is away. */
export class LinePage {
  /** @type {Line | undefined} */
  #line;
  /** @type {{ run: Summary, timetable: Timetable, clock: Clock, request?: RunRequest } | undefined} */
  #plan;
  /** @type {Problem | undefined} */
  #problem;
  #closed = false;

  /** @param {string} id the line's name */
  constructor(id) {
    this.id = id;
    this.#follow();
  }

  close() {
    this.#closed = true;
  }

  async #follow() {
    while (!this.#closed) {
      const problem = await this.#poll().then(() => undefined, Problem.of);
      if (!problem?.passing) this.#problem = problem;
      redraw();
      await pause(POLL_MILLIS);
    }
  }

  async #poll() {
    this.#line = await getLine(this.id);
    const run = this.#line.plan;
    if (!run) this.#plan = undefined;
    else if (run.id !== this.#plan?.run.id || run.finishedAt !== this.#plan.run.finishedAt) {
      const result = await getResult(run.id);
      if (!result.operations) return;
      const timetable = new Timetable(result, this.#plan?.timetable);
      const request = await getRequest(run.id).catch(() => undefined);
      this.#plan = { run, timetable, clock: clockFrom(result.clock), request };
    }
  }

  view() {
    const plan = this.#problem ? undefined : this.#plan;
    const pending = this.#line?.pending;
    return html`<div class="page-head">
        <div>
          <h1 tabindex="-1">${this.id}</h1>
          <p class="muted row" role="status">
            ${
              plan
                ? html`<span>
                    Newest plan${plan.clock.dates && `, from ${plan.clock.at(plan.timetable.from)}`}:
                    <a href=${runLink(plan.run.id)}>${plan.run.id}</a
                    >${plan.run.finishedAt && `, made ${moment(plan.run.finishedAt)}`}
                  </span>`
                : nothing
            }
            ${pending ? html`<span class="badge info">${spinner}A new plan is on its way</span>` : nothing}
          </p>
        </div>
        <div class="row screen-only">
          ${plan && session.mayWrite ? html`<a class="button" href=${runLink(plan.run.id, { view: "replan" })}>Re-plan</a>` : nothing}
          ${document.fullscreenEnabled ? html`<button type="button" @click=${fullScreen}>${icon("expand")}Full screen</button>` : nothing}
        </div>
      </div>
      ${plan ? floor(plan.timetable, plan.clock, plan.request) : html`<section class="card">${this.#without()}</section>`}`;
  }

  #without() {
    if (!this.#line && !this.#problem) return loading("Loading the line");
    const failed = this.#problem && this.#problem.status !== 404;
    const text = failed
      ? this.#problem?.message
      : "This page shows a plan as soon as a run for this line has finished.";
    return blank(
      failed ? "danger" : "neutral",
      "clock",
      failed ? "This line cannot be shown" : "This line has no plan yet",
      html`<p>${text}</p>
        <div class="row"><a class="button" href=${RUNS_LINK}>See all runs</a></div>`,
    );
  }
}

const fullScreen = () =>
  document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();

/** @type {(timetable: Timetable, clock: Clock, request: RunRequest | undefined) => unknown} */
function floor(timetable, clock, request) {
  const { dates } = clock;
  // To the minute, so that the chart is not painted at every poll.
  const now = dates
    ? (Math.floor((dates.present() * dates.unitMillis) / 60_000) * 60_000) / dates.unitMillis
    : undefined;
  return html`${violationNotice(timetable.schedule, clock)} ${board(timetable, clock, now, request)}
    <section class="card">
      <gantt-chart
        .label=${"Gantt chart of the line's newest plan"}
        .picture=${{ timetable, clock, now }}
      ></gantt-chart>
    </section>`;
}
