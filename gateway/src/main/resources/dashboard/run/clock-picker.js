import { html, nothing } from "../lit.js";
import { select, withValue } from "../shell/fields.js";
import { nextHour, UNITS } from "../text/clock.js";
/** @import { RunPage } from "./page.js" */

/**
 * Chooses between the batch's own numbers and times of day. A run with a clock of its own leaves nothing to choose.
 * @param {RunPage} page
 */
export function clockPicker(page) {
  const { ownClock } = page;
  if (ownClock) return ownClock.zone ? html`<span class="hint">Times in ${ownClock.zone}</span>` : nothing;
  const { start, unit = "minutes" } = page.clockQuery;
  /** @param {Record<string, string>} query */
  const choose = (query) => page.choose({ start: "", unit: "", ...query });
  const units = [...UNITS.keys()].map((name) => /** @type {const} */ ([name, name]));
  return html`<div class="row clock-picker screen-only">
      <label class="inline-field">
        <input
          type="checkbox"
          .checked=${Boolean(start)}
          @change=${() => choose(start ? {} : { start: nextHour(), unit })}
        />
        Show clock times
      </label>
      ${
        start
          ? html`<label class="inline-field">
                Start
                <input
                  type="datetime-local"
                  max="9999-12-31T23:59"
                  value=${start}
                  @change=${withValue((value) => value && choose({ start: value, unit }))}
                />
              </label>
              <label class="inline-field"
                >Durations are in ${select(units, unit, (value) => choose({ start, unit: value }))}</label
              >`
          : nothing
      }
    </div>
    ${start ? html`<span class="paper-only">Starts ${start.replace("T", " at ")}</span>` : nothing}`;
}
