import "../gantt/chart.js";
import { html, nothing } from "../lit.js";
import { violationNotice } from "../run/violations.js";
import { icon } from "../shell/icons.js";
import { blank, loading, spinner } from "../shell/notices.js";
import { runLink, RUNS_LINK } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { moment } from "../text/numbers.js";
import { board } from "./board.js";
import { LiveView } from "./live-view.js";
import { when } from "./times.js";
import { LineWatch } from "./watch.js";
/** @import { LiveStatus } from "../api/types.js" */
/** @import { LinePlan } from "./watch.js" */

/** A line's page: a live line's day, or the newest plan of a line that is made only of runs. */
export class LinePage {
  #watch;
  #liveView;

  /** @param {string} id the line's name */
  constructor(id) {
    this.id = id;
    this.#watch = new LineWatch(id, true);
    this.#liveView = new LiveView(this.#watch);
  }

  close() {
    this.#watch.close();
  }

  view() {
    const { line, problem } = this.#watch;
    const plan = problem ? undefined : this.#watch.plan;
    const live = problem ? undefined : line?.live;
    const pending = live ? live.searching : line?.pending;
    return html`<div class="page-head">
        <div>
          <h1 tabindex="-1">${this.id}</h1>
          <p class="muted row">
            ${live ? html`<span class="badge good">Live</span><span>It is ${when(live.now, "")}.</span>` : nothing}
            <span class="row" role="status">
              ${live ? inForce(live, plan) : plan ? newest(plan) : nothing}
              ${pending ? html`<span class="badge info">${spinner}A new plan is on its way</span>` : nothing}
            </span>
          </p>
        </div>
        <div class="row screen-only">
          ${plan && live ? html`<a class="button" href=${runLink(plan.run.id, { view: "work" })}>Work lists</a>` : nothing}
          ${plan && !live && session.mayWrite ? html`<a class="button" href=${runLink(plan.run.id, { view: "replan" })}>Re-plan</a>` : nothing}
          ${document.fullscreenEnabled ? html`<button type="button" @click=${fullScreen}>${icon("expand")}Full screen</button>` : nothing}
        </div>
      </div>
      ${live ? this.#liveView.render(live) : plan ? floor(plan) : html`<section class="card">${this.#without()}</section>`}`;
  }

  #without() {
    const { line, problem } = this.#watch;
    if (!line && !problem) return loading("Loading the line");
    const failed = problem && problem.status !== 404;
    return blank(
      failed ? "danger" : "neutral",
      "clock",
      failed ? "This line cannot be shown" : "This line has no plan yet",
      html`<p>${failed ? problem.message : "This page shows a plan as soon as a run for this line has finished."}</p>
        <div class="row"><a class="button" href=${RUNS_LINK}>See all runs</a></div>`,
    );
  }
}

const fullScreen = () =>
  document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();

/** @type {(live: LiveStatus, plan: LinePlan | undefined) => unknown} */
function inForce({ version, upToDate, searching }, plan) {
  const behind = upToDate || searching ? nothing : html`<span class="badge warning">It is behind the news</span>`;
  return plan ? html`<span><a href=${runLink(plan.run.id)}>Plan ${version}</a> is in force.</span>${behind}` : nothing;
}

/** @param {LinePlan} plan */
const newest = ({ run, clock, timetable, behind }) =>
  html`<span>
    Newest plan${clock.dates && !behind.length ? `, from ${clock.at(timetable.from)}` : nothing}:
    <a href=${runLink(run.id)}>${run.id}</a>${run.finishedAt && `, made ${moment(run.finishedAt)}`}${behind.map(
      (id) => html`, behind <a href=${runLink(id)}>${id}</a>`,
    )}
  </span>`;

/** @param {LinePlan} plan */
function floor({ timetable, clock, request }) {
  const { dates } = clock;
  // To the minute, so that the chart is not painted at every poll.
  const now = dates
    ? (Math.floor((dates.present() * dates.unitMillis) / 60_000) * 60_000) / dates.unitMillis
    : undefined;
  return html`${violationNotice(timetable, clock)} ${board(timetable, clock, now, request)}
    <section class="card">
      <gantt-chart
        .label=${"Gantt chart of the line's newest plan"}
        .picture=${{ timetable, clock, now }}
      ></gantt-chart>
    </section>`;
}
