import { html, nothing } from "../lit.js";
import { select, withValue } from "../shell/fields.js";
import { UNITS } from "../text/clock.js";
/** @import { ClockQuery } from "./actions.js" */

/**
 * Chooses between the batch's own numbers and times of day.
 * @param {ClockQuery} query
 * @param {(query: ClockQuery) => void} choose
 */
export function clockPicker({ start, unit = "minutes" }, choose) {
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

function nextHour() {
  const now = new Date();
  const hour = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate(), now.getHours() + 1);
  return new Date(hour).toISOString().slice(0, "2000-01-01T00:00".length);
}
