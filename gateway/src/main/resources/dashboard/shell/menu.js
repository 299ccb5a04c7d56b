import { html } from "../lit.js";

/**
 * A button that opens a list of actions. The browser's popover gives it Escape, outside clicks and the focus order.
 * @param {string} id
 * @param {unknown} face what the button shows
 * @param {{ name: string, hint: string, act: (event: MouseEvent) => unknown }[]} actions
 */
export const menu = (id, face, actions) => html`
  <button type="button" popovertarget=${id} @click=${place}>${face}</button>
  <div id=${id} class="menu" popover>
    ${actions.map(
      ({ name, hint, act }) =>
        html`<button type="button" popovertarget=${id} popovertargetaction="hide" @click=${act}>
          ${name}<span class="hint">${hint}</span>
        </button>`,
    )}
  </div>
`;

/** @param {Event} event */
function place(event) {
  const button = /** @type {HTMLButtonElement} */ (event.currentTarget);
  const { bottom, right } = button.getBoundingClientRect();
  const { style } = /** @type {HTMLElement} */ (button.popoverTargetElement);
  style.top = `${bottom + scrollY + 6}px`;
  style.left = `max(8px, ${right}px - var(--menu-width))`;
}
