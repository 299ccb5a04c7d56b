import { guard, html, nothing } from "../lit.js";
import { clockPicker } from "../run/clock-picker.js";
import { download } from "../run/downloads.js";
import { violationNotice } from "../run/violations.js";
import { appearance } from "../shell/appearance.js";
import { select } from "../shell/fields.js";
import { icon } from "../shell/icons.js";
import { crewSheet, resourceSheet } from "./work-sheets.js";
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { RunPage } from "../run/page.js" */
/** @import { Clock } from "../text/clock.js" */
/** @import { Day } from "./work-sheets.js" */

/** More rows than this would make the page sluggish. A print has them all. */
const MOST_ROWS = 600;
const MOST_DAYS = 400;

/** What each resource and each crew has to do, one sheet of paper each. */
export class WorkListView {
  #page;

  /** @param {RunPage} page */
  constructor(page) {
    this.#page = page;
  }

  /** @param {Timetable} solved */
  render(solved) {
    const page = this.#page;
    const { clock } = page;
    const timetable = page.schedule.trial.timetable ?? solved;
    const days = daysOf(timetable, clock);
    const wanted = page.query.get("resource") ?? "";
    const resources = new Map([
      ...timetable.lanes.map(({ name }) => /** @type {const} */ ([name, name])),
      ...timetable.crews.map(({ crew }) => /** @type {const} */ ([crew, `${crew} (crew)`])),
    ]);
    const resource = resources.has(wanted) ? wanted : "";
    const day = days.find(({ date }) => date === page.query.get("day"));
    const dates = days.map(({ date, name }) => /** @type {const} */ ([date, name]));
    const when = day?.name ?? [...new Set([days[0]?.name, days.at(-1)?.name])].join(" to ");
    const title = timetable === solved ? page.id : `a trial on ${page.id}, not saved`;
    return html`<div class="screen-only">${violationNotice(timetable, clock)}</div>
      <div class="row filters screen-only">
        <label class="inline-field">
          ${timetable.crews.length ? "Resource or crew" : "Resource"}
          ${select([["", "All, a page each"], ...resources], resource, (name) => page.choose({ resource: name }))}
        </label>
        ${
          days.length > 1
            ? html`<label class="inline-field">
                Day ${select([["", "The whole plan"], ...dates], day?.date ?? "", (date) => page.choose({ day: date }))}
              </label>`
            : nothing
        }
        ${clockPicker(page)}
        <div class="row push">
          <button
            type="button"
            @click=${page.action(() => download(page, "work-list", { resource, day: day?.date ?? "" }))}
          >
            ${icon("download")}Download the lists
          </button>
          <button type="button" class="primary" @click=${() => print()}>${icon("print")}Print the lists</button>
        </div>
      </div>
      ${guard([timetable, clock, resource, day?.date, appearance.printing], () => {
        const lanes = timetable.lanes.filter(({ name }) => !resource || name === resource);
        const crews = timetable.crews.filter(({ crew }) => !resource || crew === resource);
        const most = appearance.printing
          ? Infinity
          : Math.max(5, Math.floor(MOST_ROWS / (lanes.length + crews.length)));
        const scope = { title, day, most, when };
        return [
          ...lanes.map((lane) => resourceSheet(timetable, lane, clock, scope)),
          ...crews.map((crew) => crewSheet(timetable, crew, clock, scope)),
        ];
      })}`;
  }
}

/** @type {(timetable: Timetable, clock: Clock) => Day[]} */
function daysOf({ from: first, to: last, schedule }, { dates }) {
  const days = [];
  for (let time = schedule.now ?? first; dates && time < last && days.length < MOST_DAYS;) {
    const date = dates.write(time).slice(0, 10);
    const to = dates.read(new Date(Date.parse(date) + 86_400_000).toISOString().slice(0, 10));
    days.push({ date, name: dates.day(time), from: dates.read(date), to });
    time = Math.max(to, time + 0.001);
  }
  return days;
}
