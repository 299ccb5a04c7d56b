// The batch's one clock. It is an answer about the file, so the gateway reads every date by it, typed or not.
import { html, nothing } from "../lit.js";
import { select, withValue } from "../shell/fields.js";
import { icon } from "../shell/icons.js";
import { nextHour, UNITS } from "../text/clock.js";
import { draft } from "./draft.js";

export const giveClock = () => draft.answer({ start: nextHour() });

/** @param {() => unknown} give */
export const clockButton = (give = giveClock) =>
  html`<button type="button" @click=${give}>${icon("clock")}Give the batch a clock</button>`;

export function clockFields() {
  const { options, base } = draft;
  const { clock } = base?.request ?? {};
  const start = options.start || clock?.start;
  const unit = options.unit || base?.unit || (start ? "minutes" : "");
  const units = [...UNITS.keys()].map((name) => /** @type {const} */ ([name, name]));
  const unitField = html`<label class="inline-field">
    Durations are in
    ${select(unit ? units : [["", "any unit"], ...units], unit, (chosen) => draft.answer({ unit: chosen }))}
  </label>`;
  if (!start) {
    return html`<div class="row filters screen-only" role="group" aria-label="Clock">
      ${clockButton()} ${unitField} <span class="hint">Shifts, dates and times of day need a clock.</span>
    </div>`;
  }
  const zone = options.zone || clock?.zone || "";
  const zones = [...new Set([zone || [], Intl.supportedValuesOf("timeZone")].flat())].sort();
  // A zone that the file gives can be changed, but not taken away.
  const choices = [zone && !options.zone ? [] : "", zones].flat();
  // A year that is half typed is no start.
  const setStart = withValue((text) => text >= "1900" && draft.answer({ start: text }));
  return html`<div class="row filters" role="group" aria-label="Clock">
    <label class="inline-field">
      The batch starts
      <input type="datetime-local" max="9999-12-30T00:00" .value=${start} @change=${setStart} />
    </label>
    ${unitField}
    <label class="inline-field">
      Time zone
      ${select(
        choices.map((name) => [name, name || "None"]),
        zone,
        (chosen) => draft.answer({ zone: chosen }),
      )}
    </label>
    ${base?.preview.read.format === "json" ? html`<span class="hint">This request's times count from the start, and move with it.</span>` : nothing}
  </div>`;
}
