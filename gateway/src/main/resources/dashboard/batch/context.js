import { removal } from "../editor/edits.js";
import { sheetsOf } from "../editor/sheets.js";
import { html, nothing } from "../lit.js";
import { notice } from "../shell/notices.js";
import { lineLink, runLink } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { listed } from "../text/lists.js";
import { count } from "../text/numbers.js";
import { draft } from "./draft.js";
import { spelling } from "./upload.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { After } from "./next-batch.js" */

/** What holds for a new batch beyond its file: the run that it follows, and whether it may be solved. */
export function context() {
  const { after } = draft;
  const readOnly = html`<p>
    You can check how a file is read, and watch, print and download runs. Solving needs a read-write token.
  </p>`;
  return [
    session.mayWrite
      ? nothing
      : notice(
          "info",
          session.maySendEvents ? "Your token is for a line's events" : "Your token is read-only",
          readOnly,
        ),
    after?.line ? forLine(after.line.name) : nothing,
    after && !after.line
      ? notice(
          "info",
          "This is the next batch",
          html`<p>
              It starts where <a href=${runLink(after.id, after.clock)}>${after.id}</a> leaves the line: each machine as
              it comes free, and set up for the last job.
            </p>
            <div class="row">
              <button type="button" @click=${() => draft.follow(undefined)}>Start from an empty line instead</button>
            </div>`,
        )
      : nothing,
    after && draft.request ? repeats(after, draft.request) : nothing,
  ];
}

/** @param {string} name */
const forLine = (name) =>
  notice(
    "info",
    "These are new orders for a live line",
    html`<p>
        <a href=${lineLink(name)}>${name}</a> takes only the jobs. It keeps its own rules, resources, shifts, setups and
        goals.
      </p>
      <div class="row">
        <button type="button" @click=${() => draft.follow(undefined)}>Plan them apart instead</button>
      </div>`,
  );

/** @type {(after: After, request: RunRequest) => unknown} */
function repeats({ id, jobs = [], line }, request) {
  const planned = new Set(jobs.map(spelling));
  const twice = request.jobs.flatMap(({ name }, row) => (planned.has(spelling(name)) ? { name, row } : []));
  if (!twice.length) return nothing;
  const remove = () => draft.edit(removal(sheetsOf(request, false)[0], request, ...twice.map(({ row }) => row)));
  return notice(
    "warning",
    `${count(twice.length, "job")} would be ${line ? "changed, and not ordered again" : "made twice"}`,
    html`<p>${id} also has ${listed(twice.map(({ name }) => name))}.</p>
      <div class="row">
        <button type="button" @click=${remove}>Leave ${twice.length > 1 ? "them" : "it"} out of this batch</button>
      </div>`,
  );
}
