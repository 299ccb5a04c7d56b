import { html, nothing } from "../lit.js";
import { select, withValue } from "../shell/fields.js";
import { CLOCK_OPTIONS, OPTIONS } from "../text/reading-options.js";
import { draft } from "./draft.js";
import { fileButton, snapshot } from "./intake.js";
/** @import { Files } from "../api/gateway.js" */

/**
 * Lets the planner overrule how the file was read. It stays after a choice that fails, so that the choice can be undone.
 * @param {Files} files
 */
export function readingForm(files) {
  const read = draft.base?.preview.read;
  // A file that has been read offers its sheets by name. One that has not may only need another sheet.
  const options = Object.keys(OPTIONS).filter(
    (option) => (option !== "sheet" || !read) && !CLOCK_OPTIONS.includes(option),
  );
  const chosen = Object.entries(draft.options).some(([option, value]) => value && !CLOCK_OPTIONS.includes(option));
  return html`${
      files.setups
        ? html`<div class="row screen-only">
            <span class="muted">The setups come from <bdi>${files.setups.name}</bdi>.</span>
            <button type="button" @click=${() => draft.change({ files: { file: files.file } })}>
              Remove that file
            </button>
          </div>`
        : nothing
    }
    <details class="screen-only">
      <summary>A file of setups, and other ways to read this one</summary>
      <div class="stack">
        <fieldset>
          <legend>How the file is read</legend>
          <div class="fields">${options.map(optionField)}</div>
        </fieldset>
        <div class="row">
          ${
            files.setups
              ? nothing
              : fileButton("Add a file of setups", async (file) =>
                  draft.change({ files: { ...files, setups: await snapshot(file) } }),
                )
          }
          <button type="button" ?disabled=${!chosen} @click=${() => draft.forgetAnswers()}>
            Undo my reading choices
          </button>
        </div>
      </div>
    </details>`;
}

export function partPickers() {
  const read = draft.base?.preview.read;
  return [
    part("Sheet", "sheet", read?.sheets, read?.sheet),
    part("Instance", "instance", read?.instances, read?.instance),
  ];
}

/**
 * The choice of one part of a file that has several. Column choices belong to the part that they were made for.
 * @param {string} label
 * @param {string} option
 * @param {string[] | undefined} names
 * @param {string | undefined} current
 */
function part(label, option, names = [], current = "") {
  if (names.length < 2) return nothing;
  const choices = names.map((name) => /** @type {const} */ ([name, name]));
  const choose = (/** @type {string} */ name) =>
    draft.answer({ [option]: name, columns: "", ignore: "", roles: "", rows: "" });
  return html`<label class="inline-field"
    >${label} ${select(choices, draft.options[option] ?? current, choose)}</label
  >`;
}

/** @param {string} option */
export function optionField(option) {
  const { label = option, choices, example = "" } = OPTIONS[option] ?? {};
  const value = draft.options[option] ?? "";
  const choose = (/** @type {string} */ chosen) => draft.answer({ [option]: chosen });
  return html`<label class="field">
    ${label}
    ${
      choices
        ? select([["", "Automatic"], ...Object.entries(choices)], value, choose)
        : html`<input placeholder=${example} .value=${value} @change=${withValue(choose)} />`
    }
  </label>`;
}
