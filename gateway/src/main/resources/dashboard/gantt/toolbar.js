import { html, nothing } from "../lit.js";
import { icon } from "../shell/icons.js";
/** @import { Clock } from "../text/clock.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Viewport } from "./viewport.js" */

/**
 * The legend, the stretch in view and the zoom buttons.
 * @param {Layout} layout
 * @param {Viewport} view
 * @param {Clock} clock
 * @param {(factor: number) => void} zoom
 */
export function toolbar({ plan, detailed }, view, clock, zoom) {
  const grain = 10 ** Math.min(0, Math.floor(Math.log10(view.length / 20)));
  /** @param {number} time */
  const roughly = (time) => clock.at(Math.round(time / grain) * grain);
  return html`<div class="gantt-toolbar">
    <ul class="legend ${detailed ? "" : "coarse"}" aria-label="Legend">
      <li><i class="mark jobs"></i>Work</li>
      <li><i class="mark blocked"></i>Blocked: done, but still holding the machine</li>
      ${plan.schedule.setups?.length ? html`<li><i class="mark setup"></i>Setup</li>` : nothing}
      ${
        plan.hasDueTimes
          ? html`<li><i class="mark due"></i>On time</li>
              <li><i class="mark late"></i>Late</li>`
          : nothing
      }
      ${detailed ? nothing : html`<li class="screen-only">Zoom in to tell the jobs apart</li>`}
    </ul>
    <span class="gantt-range muted">${view.zoomed ? `${roughly(view.from)} to ${roughly(view.to)}` : nothing}</span>
    <div class="segments screen-only" role="group" aria-label="Zoom">
      <button type="button" aria-label="Zoom out" @click=${() => zoom(0.5)}>${icon("minus")}</button>
      <button type="button" aria-label="Zoom in" @click=${() => zoom(2)}>${icon("plus")}</button>
      <button type="button" @click=${() => zoom(0)}>Fit</button>
    </div>
  </div>`;
}
