import { html, nothing } from "../lit.js";
import { select, withForm, withValue } from "../shell/fields.js";
import { icon } from "../shell/icons.js";
import { notice, spinner } from "../shell/notices.js";
import { session } from "../shell/session.js";
import { count, seconds } from "../text/numbers.js";
import { draft } from "./draft.js";
import { presetField } from "./goals.js";
/** @import { RunRequest } from "../api/types.js" */

const USUAL_SECONDS = 5;
const LIMITS = [1, USUAL_SECONDS, 15, 60, 300, 900, 3600];
const WORKERS = [1, 2, 4, 8, 16];

/**
 * The goal, the search time and workers, the names of the run and its line, and the button. It stays in view, so that the next step is never hidden.
 * @param {RunRequest} request
 */
export function solveBar(request) {
  const { choices, refusal, sending, after } = draft;
  if (after?.line) return orderBar(request, after.line.name);
  // A request with a stop rule of its own and no time limit may search for the hour that any run has.
  const own =
    request.timeLimitSeconds ?? (request.maxIterations || request.noImprovementSeconds ? 3600 : USUAL_SECONDS);
  const limits = [...new Set([...LIMITS, own])].sort((a, b) => a - b);
  const { workers: asked = 1 } = request;
  const teams = [...new Set([...WORKERS, asked])].sort((a, b) => a - b);
  return html`<form class="card stack solve-bar" @submit=${withForm(() => draft.solve())}>
    ${refusal ? notice("danger", "The run was not accepted", html`<p>${refusal.message}</p>`) : nothing}
    <div class="row">
      <h2><span class="step">4</span>Solve</h2>
      ${presetField(request)}
      <label class="inline-field">
        Search for up to
        ${select(
          limits.map((limit) => [String(limit), seconds(limit)]),
          choices.timeLimitSeconds ?? String(own),
          (timeLimitSeconds) => draft.choose({ timeLimitSeconds }),
        )}
      </label>
      <label class="inline-field" title="More workers find a better plan in the same time. They join only while idle.">
        Workers
        ${select(
          teams.map((size) => [String(size), String(size)]),
          choices.workers ?? String(asked),
          (workers) => draft.choose({ workers }),
        )}
      </label>
      <label class="inline-field">
        Run name
        <input
          placeholder="Optional"
          .value=${choices.name ?? request.id ?? ""}
          @input=${withValue((name) => draft.choose({ name }))}
        />
      </label>
      <label class="inline-field">
        Line
        <input
          placeholder="Optional"
          .value=${choices.lineName ?? request.line ?? ""}
          @input=${withValue((lineName) => draft.choose({ lineName }))}
        />
      </label>
      <button class="primary" ?disabled=${!session.mayWrite || draft.stale}>
        ${sending ? spinner : icon("play")}Find the best order
      </button>
    </div>
  </form>`;
}

/** @type {(request: RunRequest, line: string) => unknown} */
const orderBar = ({ jobs }, line) =>
  html`<form class="card stack solve-bar" @submit=${withForm(() => draft.solve())}>
    ${draft.refusal ? notice("danger", "The line did not take the orders", html`<p>${draft.refusal.message}</p>`) : nothing}
    <div class="row">
      <button class="primary push" ?disabled=${!session.maySendEvents || draft.stale}>
        ${draft.sending ? spinner : icon("plus")}Add ${count(jobs.length, "order")} to ${line}
      </button>
    </div>
  </form>`;
