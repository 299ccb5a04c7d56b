import { html, live } from "../lit.js";

/**
 * Adapts a handler to take a control's value in place of its event.
 * @param {(value: string) => unknown} handle
 */
export const withValue = (handle) => (/** @type {Event} */ event) =>
  handle(/** @type {HTMLInputElement | HTMLSelectElement} */ (event.target).value);

/**
 * Adapts a handler to a form's submit event, which must not load another page.
 * @param {(form: FormData) => unknown} handle
 */
export const withForm = (handle) => (/** @type {SubmitEvent} */ event) => {
  event.preventDefault();
  handle(new FormData(/** @type {HTMLFormElement} */ (event.target)));
};

/**
 * @param {Iterable<readonly [value: string, label: string]>} choices
 * @param {string} chosen
 * @param {(value: string) => unknown} choose
 */
export const select = (choices, chosen, choose) =>
  html`<select @change=${withValue(choose)}>
    ${[...choices].map(([value, label]) => html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`)}
  </select>`;
