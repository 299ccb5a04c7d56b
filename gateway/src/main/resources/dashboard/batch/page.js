import { editor } from "../editor/editor.js";
import { guard, html, nothing } from "../lit.js";
import { icon } from "../shell/icons.js";
import { loading } from "../shell/notices.js";
import { count } from "../text/numbers.js";
import { clockFields } from "./clock-fields.js";
import { context } from "./context.js";
import { draft } from "./draft.js";
import { goalsCard } from "./goals.js";
import { fileButton, openFile } from "./intake.js";
import { partPickers, readingForm } from "./reading-form.js";
import { origin } from "./reading.js";
import { remarks } from "./remarks.js";
import { otherTables, roles } from "./roles.js";
import { rulesCard } from "./rules.js";
import { solveBar } from "./solve-bar.js";
import { unreadableNotice } from "./unreadable.js";
/** @import { Files } from "../api/gateway.js" */

/**
 * From a file to a run in four steps: check the table, set the rules, rank the goals, solve.
 * @param {Files} files
 */
export function batchPage(files) {
  const { unreadable, base } = draft;
  const preview = base?.preview;
  const request = unreadable ? undefined : draft.request;
  return html`<div class="page-head">
      <div>
        <h1 tabindex="-1">${files.file.name}</h1>
        ${
          request
            ? html`<p class="muted">
                ${count(request.jobs.length, "job")} on
                ${count(request.machines.length, request.resources?.some(({ also }) => also?.length) ? "step" : "machine")}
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
    <section class="card" aria-busy=${draft.stale || (draft.waiting.length > 0 && !draft.delay && !unreadable)}>
      <header>
        <h2><span class="step">1</span>Check the table</h2>
        <span class="muted">${request && preview && origin(preview.read)}</span>
      </header>
      <div class="stack">
        ${unreadable ? unreadableNotice(unreadable, files) : base ? remarks(base) : loading("Reading the file")}
        ${partPickers()} ${base || unreadable?.option || draft.options.start ? clockFields() : nothing}
        ${request ? editor(request) : nothing}
        ${preview ? guard([preview, unreadable], () => [roles(preview), otherTables(preview.read)]) : nothing}
        ${preview || unreadable ? readingForm(files) : nothing}
      </div>
    </section>
    ${request ? [rulesCard(request), goalsCard(request), solveBar(request)] : nothing}`;
}
