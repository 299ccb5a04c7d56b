import { html, nothing } from "../lit.js";
import { feed } from "../runs/feed.js";
import { blank, loading, notice } from "../shell/notices.js";
import { RUNS_LINK } from "../shell/routes.js";
import { count } from "../text/numbers.js";
/** @import { Watch } from "./watch.js" */

const toList = html`<div class="row"><a class="button" href=${RUNS_LINK}>See all runs</a></div>`;

/**
 * What stands in for the schedule while there is none.
 * @param {Watch} watch
 */
export function withoutSchedule({ summary, problem }) {
  if (summary?.status === "FAILED") {
    const { message, code } = summary.error ?? {};
    return blank(
      "danger",
      "alert",
      "This run failed",
      html`<p>${message}</p>
        ${code ? html`<code>${code}</code>` : nothing}${toList}`,
    );
  }
  if (problem?.status === 404) {
    const why = html`<p>The link may be mistyped, or the run may be older than Kafka keeps runs.</p>`;
    return blank("neutral", "file", "No run has this name", [why, toList]);
  }
  if (problem) {
    return blank(
      "danger",
      "alert",
      "This run cannot be shown",
      html`<p>${problem.message}</p>
        ${toList}`,
    );
  }
  if (summary?.status === "QUEUED") return blank("warning", "clock", "Waiting for a worker", waiting());
  if (summary?.status === "STOPPED" && summary.objectiveValue == null) {
    return blank("neutral", "stop", "Stopped before the search began", html`<p>This run has no schedule.</p>`);
  }
  return loading(summary?.status === "RUNNING" ? "A worker is building the first schedule" : "Loading the schedule");
}

function waiting() {
  const { queued = 1, running = 0 } = feed.page ?? {};
  return html`<p>The run is safe in the queue, and starts as soon as a worker is free. You can close this page.</p>
    <p>
      ${
        running
          ? `The workers are busy with ${count(running, "run")}, and the queue holds ${count(Math.max(queued, 1), "run")}.`
          : html`No worker is solving anything. If this lasts, start one with <code>hiveline worker</code>.`
      }
    </p>`;
}

/**
 * What to know about a schedule whose run is not simply under way or done.
 * @param {Watch} watch
 */
export function caveat({ summary }) {
  const below = "Below is the best schedule that it reached.";
  if (summary?.status === "FAILED") {
    return notice("danger", "This run failed", html`<p>${summary.error?.message} ${below}</p>`);
  }
  if (summary?.status !== "QUEUED") return nothing;
  return notice(
    "warning",
    "Waiting for a worker",
    html`<p>Its worker has left, and another will carry on. ${below}</p>`,
  );
}
