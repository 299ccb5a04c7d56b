import { html, nothing } from "../lit.js";

/**
 * @template T
 * @typedef {object} Column
 * @property {unknown} heading
 * @property {(item: T, index: number) => unknown} cell
 * @property {string} [look] its cells' classes; "name" marks the column that heads the rows
 */

export const DASH = html`<span class="muted">–</span>`;

/**
 * A table in a frame that scrolls, by keyboard too, where the screen is too narrow for it.
 * @template T
 * @param {string} name
 * @param {(Column<T> | false | undefined)[]} wanted
 * @param {T[]} items
 * @param {string} look
 * @param {string} runningHead printed above the headings on every page
 */
export function table(name, wanted, items, look = "", runningHead = "") {
  const columns = wanted.filter((column) => !!column);
  /** @type {(item: T, index: number) => unknown} */
  const row = (item, index) =>
    html`<tr>
      ${columns.map(({ cell, look: own }) =>
        own?.includes("name")
          ? html`<th scope="row" class=${own}>${cell(item, index)}</th>`
          : html`<td class=${own ?? nothing}>${cell(item, index)}</td>`,
      )}
    </tr>`;
  return html`<div class="scroller ${look}" tabindex="0" role="group" aria-label=${name}>
    <table aria-label=${name}>
      <thead>
        ${
          runningHead
            ? html`<tr class="paper-only running-head">
                <td colspan=${columns.length}>${runningHead}</td>
              </tr>`
            : nothing
        }
        <tr>
          ${columns.map(({ heading, look: own }) => html`<th scope="col" class=${own ?? nothing}>${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${items.map(row)}
      </tbody>
    </table>
  </div>`;
}
