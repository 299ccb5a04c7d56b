import { html, nothing } from "../lit.js";
import { select, withValue } from "../shell/fields.js";
import { inPageWords, OPTIONS } from "../text/reading-options.js";
import { draft } from "./draft.js";
import { fileButton, snapshot } from "./intake.js";
import { columnOptions, ROLES } from "./reading.js";
/** @import { Files } from "../api/gateway.js" */
/** @import { Column, Reading } from "./reading.js" */

/** @param {Record<string, string>} change */
export const readWith = (change) => draft.choose({ reading: { ...draft.choices.reading, ...change } });

/**
 * Lets the planner overrule how the file was read. It stays after a choice that fails, so that the choice can be undone.
 * @param {Files} files
 */
export function readingForm(files) {
  const read = draft.preview?.read;
  // A file that has been read offers its sheets by name. One that has not may only need another sheet.
  const options = Object.keys(OPTIONS).filter((option) => option !== "sheet" || !read);
  const chosen = Object.values(draft.choices.reading ?? {}).some(Boolean);
  return html`${part("Sheet", "sheet", read?.sheets, read?.sheet)}
    ${part("Instance", "instance", read?.instances, read?.instance)}
    <details class="screen-only">
      <summary>Columns, setups and how the file is read</summary>
      <div class="stack">
        ${read?.columns?.length ? columnRoles(read, read.columns) : nothing}
        <fieldset>
          <legend>How the file is read</legend>
          <div class="fields">${options.map(optionField)}</div>
        </fieldset>
        <div class="row">
          ${
            files.setups
              ? html`<button type="button" @click=${() => draft.attach({ file: files.file })}>
                  Remove ${files.setups.name}
                </button>`
              : fileButton("Add a file of setups", async (file) =>
                  draft.attach({ ...files, setups: await snapshot(file) }),
                )
          }
          <button type="button" ?disabled=${!chosen} @click=${() => draft.choose({ reading: {} })}>
            Undo my reading choices
          </button>
        </div>
      </div>
    </details>`;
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
  const choose = (/** @type {string} */ name) => readWith({ [option]: name, columns: "", ignore: "" });
  return html`<label class="inline-field"
    >${label} ${select(choices, draft.choices.reading?.[option] ?? current, choose)}</label
  >`;
}

/** @param {string} option */
export function optionField(option) {
  const { label = option, choices, type = "text", example = "" } = OPTIONS[option] ?? {};
  const value = draft.choices.reading?.[option] ?? "";
  const choose = (/** @type {string} */ chosen) => readWith({ [option]: chosen });
  return html`<label class="field">
    ${label}
    ${
      choices
        ? select([["", "Automatic"], ...Object.entries(choices)], value, choose)
        : html`<input type=${type} placeholder=${example} .value=${value} @change=${withValue(choose)} />`
    }
  </label>`;
}

/**
 * @param {Reading} read
 * @param {Column[]} columns
 */
function columnRoles({ layout }, columns) {
  const rowPerOperation = layout === "operation-rows";
  const roles = Object.entries(ROLES).filter(([role]) => rowPerOperation || (role !== "duration" && role !== "step"));
  /** @type {(column: Column, role: string) => void} */
  function assign(column, role) {
    // Only machines can be many. The column that had any other role gives it up.
    const single = role !== "machine" || rowPerOperation;
    for (const other of columns) if (single && other.role === role) other.role = "left-out";
    column.role = role;
    readWith(columnOptions(columns, rowPerOperation, draft.preview?.request.machines ?? []));
  }
  return html`<fieldset>
    <legend>What each ${layout === "machine-rows" ? "row" : "column"} holds</legend>
    <div class="fields">
      ${columns.map(
        (column) =>
          html`<label class="field">
            <span class="clipped" title=${column.name}>${column.name}</span>
            ${select(roles, column.role, (role) => assign(column, role))}
            ${column.note ? html`<span class="hint">${inPageWords(column.note)}</span>` : nothing}
          </label>`,
      )}
    </div>
  </fieldset>`;
}
