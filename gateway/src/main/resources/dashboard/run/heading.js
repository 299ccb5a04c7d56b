import { postStop } from "../api/gateway.js";
import { goLive } from "../lines/go-live.js";
import { html, nothing } from "../lit.js";
import { icon } from "../shell/icons.js";
import { badge } from "../shell/notices.js";
import { lineLink, runLink } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { goalsOf, rankingText } from "../text/goals.js";
import { count, moment, seconds } from "../text/numbers.js";
import { STOP_REASONS, teamText } from "../text/words.js";
import { continueFrom, edit, planNextBatch } from "./actions.js";
import { downloadMenu } from "./downloads.js";
/** @import { Summary } from "../api/types.js" */
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { RunPage } from "./page.js" */

/**
 * The run's name, where it stands, and what can be done with it.
 * @param {RunPage} page
 */
export function heading(page) {
  const { summary } = page.watch;
  const { successor } = page;
  return html`<div class="page-head run-head ${page.shown === "work" ? "screen-only" : ""}">
    <div class="title">
      <h1 tabindex="-1">${page.id}</h1>
      <span role="status" aria-label="Status">${summary ? badge(summary) : nothing}</span>
      ${successor ? html`<a class="badge warning" href=${runLink(successor)}>${icon("arrow")}This line has a newer plan</a>` : nothing}
    </div>

    <div class="row screen-only">
      ${summary ? [exports(page), session.mayWrite && page.knowsLine ? changes(page, summary) : nothing] : nothing}
    </div>
    ${summary ? facts(summary, page.watch.elapsed, page.watch.timetable) : nothing}
  </div>`;
}

/**
 * @param {Summary} run
 * @param {number} elapsed
 * @param {Timetable | undefined} timetable
 */
function facts(run, elapsed, timetable) {
  const machines = timetable?.names.returns ? timetable.lanes.length : run.machineCount;
  const limit = run.timeLimitSeconds;
  const reason = STOP_REASONS[run.stopReason ?? ""];
  const parts = [
    run.jobCount && `${count(run.jobCount, "job")} on ${count(machines ?? 0, "machine")}`,
    run.objective && rankingText(goalsOf(run)),
    run.submittedAt && `Submitted ${moment(run.submittedAt)}`,
    teamText(run),
    reason && (elapsed ? `${reason} (${seconds(elapsed)})` : reason),
  ];
  return html`<p class="row muted">
    <span>
      ${run.line ? html`Line <a href=${lineLink(run.line)}>${run.line}</a> · ` : nothing}${parts.filter(Boolean).join(" · ")}
    </span>
    ${
      run.status === "RUNNING" && limit
        ? html`<progress aria-label="Search time" max=${limit} value=${elapsed}></progress>
            ${seconds(Math.floor(elapsed) || elapsed)} of ${seconds(limit)}`
        : nothing
    }
  </p>`;
}

/** @param {RunPage} page */
const exports = (page) =>
  page.watch.timetable
    ? html`<button type="button" @click=${() => print()}>${icon("print")}Print</button> ${downloadMenu(page)}`
    : nothing;

/**
 * @param {RunPage} page
 * @param {Summary} run
 */
function changes(page, run) {
  const { id, watch } = page;
  const clockQuery = page.lentClock;
  /** @type {(face: unknown, act: () => Promise<unknown>, title: string, look?: string) => unknown} */
  const button = (face, act, title, look = "") =>
    html`<button type="button" class=${look} title=${title} @click=${page.action(act)}>${face}</button>`;
  if (!watch.ended) {
    return button(
      html`${icon("stop")}Stop`,
      () => postStop(id),
      "End the search and keep the best schedule",
      "primary",
    );
  }
  const schedule = watch.timetable?.schedule;
  const again = button(
    html`${icon("edit")}Edit batch`,
    () => edit(id, clockQuery),
    "Change its jobs, rules or goal, and solve it again",
  );
  if (!schedule) return run.jobCount && run.status !== "FAILED" ? again : nothing;
  return [
    again,
    run.status === "FAILED"
      ? nothing
      : button(
          html`${icon("arrow")}Next batch`,
          () => planNextBatch(page, clockQuery),
          "Schedule a batch after this one",
        ),
    run.stopReason === "OPTIMAL" && !page.schedule.trial.timetable
      ? nothing
      : button(
          html`${icon("play")}Continue searching`,
          () => continueFrom(page, schedule, clockQuery),
          "Search on from this result; it can only get better",
        ),
    page.live || run.status === "FAILED"
      ? nothing
      : button(
          html`${icon("screen")}Make this a live line`,
          async () => (page.ownClock || clockQuery.start ? goLive(page, "") : page.choose({ live: "minutes" })),
          "Keep this plan up to date from what the floor reports",
        ),
  ];
}
