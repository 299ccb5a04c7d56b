import { guard, html, nothing } from "../lit.js";
import { icon } from "../shell/icons.js";
import { loading, warningList } from "../shell/notices.js";
import { count } from "../text/numbers.js";
import { context } from "./context.js";
import { draft } from "./draft.js";
import { fileButton, openFile } from "./intake.js";
import { readingForm } from "./reading-form.js";
import { origin } from "./reading.js";
import { rulesCard } from "./rules.js";
import { solveBar } from "./solve-bar.js";
import { tableAsRead } from "./table.js";
import { unreadableNotice } from "./unreadable.js";
/** @import { Files } from "../api/gateway.js" */

/**
 * From a file to a run in three steps: check the table, set the rules, solve.
 * @param {Files} files
 */
export function batchPage(files) {
  const { unreadable } = draft;
  const preview = unreadable ? undefined : draft.preview;
  const request = preview?.request;
  return html`<div class="page-head">
      <div>
        <h1 tabindex="-1">${files.file.name}</h1>
        ${
          request
            ? html`<p class="muted">
                ${count(request.jobs.length, "job")} on ${count(request.machines.length, "machine")}
              </p>`
            : nothing
        }
      </div>
      <div class="row screen-only">
        ${fileButton(html`${icon("upload")}Another file`, openFile)}
        <button type="button" @click=${() => draft.clear()}>Start over</button>
      </div>
    </div>
    ${context()}
    <section class="card" aria-busy=${draft.stale}>
      <header>
        <h2><span class="step">1</span>Check the table</h2>
        <span class="muted">${preview && origin(preview.read)}</span>
      </header>
      <div class="stack">
        ${unreadable ? unreadableNotice(unreadable) : nothing}
        ${preview ? [warningList(preview.warnings ?? []), guard([request], () => tableAsRead(preview.request))] : nothing}
        ${preview || unreadable ? readingForm(files) : loading("Reading the file")}
      </div>
    </section>
    ${request ? [rulesCard(request.machines), solveBar(request)] : nothing}`;
}
