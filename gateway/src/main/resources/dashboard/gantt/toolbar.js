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
export function toolbar({ timetable, detailed }, view, clock, zoom) {
  const grain = 10 ** Math.min(0, Math.floor(Math.log10(view.length / 20)));
  /** @param {number} time */
  const roughly = (time) => clock.at(Math.round(time / grain) * grain);
  return html`<div class="gantt-toolbar">
    <ul class="legend ${detailed ? "" : "coarse"}" aria-label="Legend">
      <li><i class="mark jobs"></i>Work</li>
      ${timetable.lanes.some(({ oven }) => oven) ? html`<li><i class="mark load"></i>A load, with its jobs</li>` : nothing}
      <li><i class="mark blocked"></i>Blocked: done, but still holding the machine</li>
      ${timetable.schedule.setups?.length ? html`<li><i class="mark setup"></i>Setup</li>` : nothing}
      ${timetable.lanes.some(({ closed }) => closed.length) ? html`<li><i class="mark closed"></i>Closed</li>` : nothing}
      ${
        timetable.crews.length
          ? html`<li><i class="mark crew"></i>Crew in use</li>
              <li><i class="mark spare"></i>Crew to spare</li>`
          : nothing
      }
      ${timetable.hasDueTimes ? html`<li><i class="mark due"></i>Due, on time</li>` : nothing}
      ${timetable.hasDeadlines ? html`<li><i class="mark deadline"></i>Deadline, met</li>` : nothing}
      ${timetable.hasDueTimes || timetable.hasDeadlines ? html`<li><i class="mark late"></i>Late</li>` : nothing}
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

/**
 * @param {string} id
 * @param {boolean} movable
 */
export const help = (id, movable) =>
  html`<p id=${id} class="hint gantt-help screen-only">
    ${movable ? html`<strong>Click a job to see why it ends when it does, and drag it to try another place.</strong>` : "Point at a bar for its times."}
    Pinch or <kbd>Ctrl</kbd> + scroll to zoom, and drag the background to pan. By keyboard: arrow keys,
    ${movable ? html`<kbd>Enter</kbd> for why, <kbd>Shift</kbd> + arrows to move,` : nothing} <kbd>+</kbd>
    <kbd>-</kbd> and <kbd>0</kbd>.
  </p>`;
