import { postStop } from "../api/gateway.js";
import { html, nothing } from "../lit.js";
import { icon } from "../shell/icons.js";
import { menu } from "../shell/menu.js";
import { badge } from "../shell/notices.js";
import { session } from "../shell/session.js";
import { count, moment, seconds } from "../text/numbers.js";
import { OBJECTIVES, STOP_REASONS } from "../text/words.js";
import { continueFrom, download, edit, planNextBatch } from "./actions.js";
/** @import { Summary } from "../api/types.js" */
/** @import { RunPage } from "./page.js" */

const FORMATS = [
  { format: "xlsx", name: "Excel workbook", hint: "The timetable, to sort and pass on" },
  { format: "csv", name: "CSV", hint: "One row per job and machine" },
  { format: "svg", name: "Gantt chart (SVG)", hint: "A picture for slides and documents" },
  { format: "json", name: "JSON", hint: "The whole result, for other programs" },
];

/**
 * The run's name, where it stands, and what can be done with it.
 * @param {RunPage} page
 */
export function heading(page) {
  const { summary } = page.watch;
  return html`<div class="page-head run-head">
    <div class="title">
      <h1 tabindex="-1">${page.id}</h1>
      <span role="status" aria-label="Status">${summary ? badge(summary.status) : nothing}</span>
    </div>

    <div class="row screen-only">
      ${summary ? [exports(page), session.mayWrite ? changes(page, summary) : nothing] : nothing}
    </div>
    ${summary ? facts(summary, page.watch.elapsed) : nothing}
  </div>`;
}

/**
 * @param {Summary} run
 * @param {number} elapsed
 */
function facts(run, elapsed) {
  const limit = run.timeLimitSeconds;
  const reason = STOP_REASONS[run.stopReason ?? ""];
  const parts = [
    run.jobCount && `${count(run.jobCount, "job")} on ${count(run.machineCount ?? 0, "machine")}`,
    run.objective && OBJECTIVES[run.objective].goal,
    run.submittedAt && `Submitted ${moment(run.submittedAt)}`,
    reason && (elapsed ? `${reason} (${seconds(elapsed)})` : reason),
  ];
  return html`<p class="row muted">
    ${parts.filter(Boolean).join(" · ")}
    ${
      run.status === "RUNNING" && limit
        ? html`<progress aria-label="Search time" max=${limit} value=${elapsed}></progress>
            ${seconds(Math.floor(elapsed) || elapsed)} of ${seconds(limit)}`
        : nothing
    }
  </p>`;
}

/** @param {RunPage} page */
function exports(page) {
  if (!page.watch.plan) return nothing;
  const actions = FORMATS.map(({ format, name, hint }) => ({
    name,
    hint,
    act: page.action(() => download(page.id, format, page.clockQuery)),
  }));
  return html`<button type="button" @click=${() => print()}>${icon("print")}Print</button>
    ${menu("downloads", html`${icon("download")}Download`, actions)}`;
}

/**
 * @param {RunPage} page
 * @param {Summary} run
 */
function changes(page, run) {
  const { id, clockQuery, watch } = page;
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
  const schedule = watch.plan?.schedule;
  const again = button(html`${icon("edit")}Change rules`, () => edit(id), "Open this batch to solve it another way");
  if (!schedule) return run.jobCount && run.status !== "FAILED" ? again : nothing;
  return [
    again,
    run.status === "FAILED"
      ? nothing
      : button(
          html`${icon("arrow")}Next batch`,
          () => planNextBatch(id, clockQuery),
          "Schedule a batch after this one",
        ),
    run.stopReason === "OPTIMAL"
      ? nothing
      : button(
          html`${icon("play")}Continue searching`,
          () => continueFrom(id, schedule, clockQuery),
          "Search on from this result; it can only get better",
          "primary",
        ),
  ];
}
