import { html, nothing } from "../lit.js";
import { icon } from "../shell/icons.js";
import { redraw } from "../shell/redraw.js";
import { splitRows } from "../text/lists.js";
import { number } from "../text/numbers.js";
import { removal, rowName, typing } from "./edits.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Edit } from "./edits.js" */
/** @import { Sheet } from "./sheet.js" */

/** More fields than this on one page would make typing sluggish. */
const MOST_CELLS = 1200;

/** A sheet as a table of text fields. Tab goes along one row and then on; Enter and the arrow keys change the row. */
export class Grid {
  /** The row that Tab stops in. Its page is the one in view. */
  row = 0;
  #edit;

  /** @param {(edit: Edit) => unknown} edit */
  constructor(edit) {
    this.#edit = edit;
  }

  /**
   * @param {Sheet} sheet
   * @param {RunRequest} request
   * @param {unknown} extra more buttons for below the table
   */
  render(sheet, request, extra) {
    const size = sheet.size(request);
    const pageSize = Math.max(10, 10 * Math.floor(MOST_CELLS / sheet.fields.length / 10));
    const active = Math.max(0, Math.min(this.row, size - 1));
    const first = active - (active % pageSize);
    const last = Math.min(size, first + pageSize);
    const rows = Array.from({ length: last - first }, (_, i) => first + i);
    const add = async () => {
      await this.#edit(typing(sheet, request, { row: size, column: 0 }, [[]]));
      this.#focus(size, 0);
    };
    return html`${
        size
          ? html`<div class="scroller grid">
              <table aria-label=${sheet.name}>
                <thead>
                  <tr>
                    ${sheet.fields.map(({ heading, look }) => html`<th scope="col" class=${look ?? nothing}>${heading}</th>`)}
                    <th scope="col" class="snug"><span class="unseen">Remove</span></th>
                  </tr>
                </thead>
                <tbody>
                  ${rows.map((row) => this.#line(sheet, request, row, row === active))}
                </tbody>
              </table>
            </div>`
          : nothing
      }
      <div class="row screen-only">
        <button type="button" @click=${add}>${icon("plus")}Add a ${sheet.noun}</button>
        ${extra}
        <span class="hint">${sheet.hint}</span>
        ${
          size > pageSize
            ? html`<div class="row push">
                <span class="muted">Rows ${number(first + 1)} to ${number(last)} of ${number(size)}</span>
                <button type="button" ?disabled=${!first} @click=${() => this.#focus(first - pageSize, 0)}>
                  Previous
                </button>
                <button type="button" ?disabled=${last === size} @click=${() => this.#focus(last, 0)}>Next</button>
              </div>`
            : nothing
        }
      </div>`;
  }

  /** @type {(sheet: Sheet, request: RunRequest, row: number, active: boolean) => unknown} */
  #line(sheet, request, row, active) {
    const name = rowName(sheet, request, row);
    // The next row has moved under the pointer by the second click of two.
    const remove = (/** @type {MouseEvent} */ { detail }) => detail > 1 || this.#edit(removal(sheet, request, row));
    const tabIndex = active ? 0 : -1;
    return html`<tr data-row=${row} @focusin=${() => active || this.#enter(row)}>
      ${sheet.fields.map(({ heading, look, empty, inherited, text }, column) => {
        const shown = text(request, row);
        /** @type {(input: HTMLInputElement, block: string[][]) => void} */
        const write = (input, block) => {
          // The field shows what the request holds: the old text if the new is refused, and else the new as it was read.
          input.value = shown;
          const edit = typing(sheet, request, { row, column }, block);
          if (edit.kind === "rows" && edit.rows.length) this.#edit(edit);
        };
        return html`<td class=${look ?? nothing}>
          <input
            aria-label="${heading} of ${name}"
            placeholder=${inherited?.(request, row) || empty || nothing}
            tabindex=${tabIndex}
            autocomplete="off"
            spellcheck="false"
            .value=${shown}
            @change=${(/** @type {Event} */ event) => write(field(event), [[field(event).value.trim()]])}
            @paste=${(/** @type {ClipboardEvent} */ event) => {
              const pasted = event.clipboardData?.getData("text/plain") ?? "";
              if (!/[\t\n]/.test(pasted)) return;
              event.preventDefault();
              write(field(event), splitRows(pasted));
            }}
            @keydown=${(/** @type {KeyboardEvent} */ event) => this.#press(event, sheet.size(request), row, column, shown)}
          />
        </td>`;
      })}
      <td>
        <button type="button" class="quiet" tabindex=${tabIndex} aria-label="Remove ${name}" @click=${remove}>
          ${icon("close")}
        </button>
      </td>
    </tr>`;
  }

  /** @type {(event: KeyboardEvent, size: number, row: number, column: number, shown: string) => void} */
  #press(event, size, row, column, shown) {
    const input = field(event);
    const { key, shiftKey } = event;
    if (event.isComposing) return;
    if (key === "Escape") input.value = shown;
    // Until a cell has been typed in, undo is the table's and not the field's.
    else if (input.value !== shown && (event.ctrlKey || event.metaKey)) event.stopPropagation();
    const down = key === "ArrowDown" || (key === "Enter" && !shiftKey);
    if (!down && key !== "ArrowUp" && key !== "Enter") return;
    event.preventDefault();
    input.blur();
    this.#focus(Math.max(0, Math.min(row + (down ? 1 : -1), size - 1)), column);
  }

  /** @param {number} row */
  #enter(row) {
    this.row = row;
    redraw();
  }

  /** @type {(row: number, column: number) => void} */
  #focus(row, column) {
    this.#enter(row);
    queueMicrotask(() => {
      const input = document.querySelectorAll(`.grid [data-row="${row}"] input`)[column];
      if (!(input instanceof HTMLInputElement)) return;
      input.focus();
      input.select();
    });
  }
}

/** @param {Event} event */
const field = (event) => /** @type {HTMLInputElement} */ (event.target);
