// How each column and row of a table was read, and the drop-downs that change it.
import { html, nothing } from "../lit.js";
import { select } from "../shell/fields.js";
import { notice } from "../shell/notices.js";
import { joinList, splitList } from "../text/lists.js";
import { count } from "../text/numbers.js";
import { inPageWords, OPTIONS } from "../text/reading-options.js";
import { clockButton } from "./clock-fields.js";
import { draft } from "./draft.js";
/** @import { Part, Preview, Reading, Role } from "./reading.js" */

const DATED_ROLES = ["ready", "due", "deadline"];

/**
 * Adds an answer to those that an option has. The last word on a column or a row wins.
 * @param {string} option
 * @param {string} answer
 */
export function answerWith(option, answer) {
  const listed = option === "roles" || option === "rows";
  draft.answer({ [option]: listed ? [draft.options[option], answer].filter(Boolean).join(",") : answer });
}

/**
 * An answer such as Crew=left-out, as its button says it.
 * @param {string} option
 * @param {string} answer
 * @param {Reading} [read]
 */
export function answerText(option, answer, read) {
  const step = /=resource:(.+?)"?$/.exec(answer)?.[1];
  if (step) return `Its resource at ${step}`;
  const role = /=([\w-]+)"?$/.exec(answer)?.[1];
  const offered = option === "rows" ? read?.rowRoles : read?.columnRoles;
  return offered?.find((known) => known.role === role)?.label ?? OPTIONS[option]?.choices?.[answer] ?? answer;
}

/**
 * The doubts that did not stop the reading. The first answer confirms what was done.
 * @param {Reading} read
 */
export const questions = (read) =>
  read.questions?.map(({ text, option, choices }) =>
    notice(
      "warning",
      "Is this right?",
      html`<p>${inPageWords(text)}</p>
        <div class="row">
          ${choices.map(
            (choice, i) =>
              html`<button type="button" @click=${() => answerWith(option, choice)}>
                ${i ? "No" : "Yes"}: ${answerText(option, choice, read)}
              </button>`,
          )}
        </div>`,
    ),
  );

/** @param {Preview} preview */
export function roles({ read, request }) {
  const { layout, columns = [], rows = [], moreRows = 0, columnRoles = [], rowRoles = [] } = read;
  const asked = splitList(read.profile?.roles ?? "");
  /**
   * The gateway leaves dates out until it knows the start, even where the planner has said what they are.
   * @param {Part} column
   */
  const awaited = ({ key, role }) =>
    role === "left-out" && !request.clock ? DATED_ROLES.find((own) => asked.includes(`${key}=${own}`)) : undefined;
  /** @param {Part} column */
  const columnField = (column) => field({ ...column, role: awaited(column) ?? column.role }, "roles", columnRoles);
  const undated = columns.filter(awaited).map(({ name }) => name);
  if (!columns.length) return nothing;
  const [across, down] = layout === "machine-rows" ? ["row", "column"] : ["column", "row"];
  const plain = rows.filter(({ role, doubtful }) => (role === "job" || role === "operation") && !doubtful);
  const special = rows.filter((row) => !plain.includes(row));
  /** @param {Part} row */
  const rowField = (row) => field(row, "rows", rowRoles);
  return html`<fieldset class="screen-only">
      <legend>What each ${across} holds</legend>
      <div class="roles">${columns.map(columnField)}</div>
      ${undated.length ? html`<div class="row table-note">The dates in ${undated.join(" and ")} need the batch's start. ${clockButton()}</div>` : nothing}
    </fieldset>
    ${
      rows.length
        ? html`<fieldset class="screen-only">
            <legend>What each ${down} holds</legend>
            ${special.length ? html`<div class="roles">${special.map(rowField)}</div>` : nothing}
            <details>
              <summary>
                ${count(plain.length + moreRows, down)} read as ${layout === "operation-rows" ? "operations" : "jobs"}
              </summary>
              <div class="roles">${plain.map(rowField)}</div>
              ${moreRows ? html`<p class="hint table-note">These are the first ${plain.length}.</p>` : nothing}
            </details>
          </fieldset>`
        : nothing
    }`;
}

/** @type {(part: Part, option: string, known: Role[]) => unknown} */
function field({ name, key, role, number, reason, note, doubtful }, option, known) {
  const choices = new Map(known.map((choice) => [choice.role, choice.label]));
  if (!choices.has(role)) choices.set(role, role);
  const why = inPageWords(note ?? reason ?? "");
  return html`<label class="field ${doubtful ? "doubtful" : ""}">
    <span class="clipped" title=${name}>${number ? html`<span class="muted">${number}</span> ` : nothing}${name}</span>
    ${select(choices, role, (chosen) => answerWith(option, joinList([`${key}=${chosen}`])))}
    ${why && !doubtful ? html`<span class="hint">${why}</span>` : nothing}
  </label>`;
}

/**
 * What else the file holds beside its jobs, and what was made of it.
 * @param {Reading} read
 */
export function otherTables({ regions = [], sheet: main }) {
  /** @type {(title: string, wanted: (kind: string) => boolean) => string} */
  function sentence(title, wanted) {
    const places = regions
      .filter(({ kind }) => wanted(kind))
      .map(({ sheet, firstRow, lastRow, kind }) => {
        const place = sheet && sheet !== main ? sheet : `rows ${firstRow} to ${lastRow}`;
        return kind === "left-out" || kind === place.toLowerCase() ? place : `${place} (as ${kind})`;
      });
    return places.length ? `${title}: ${places.join(", ")}. ` : "";
  }
  const text =
    sentence("Also read", (kind) => kind !== "jobs" && kind !== "left-out") +
    sentence("Left out", (kind) => kind === "left-out");
  return text ? html`<p class="hint">${text}</p>` : nothing;
}
