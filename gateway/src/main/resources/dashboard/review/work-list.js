import { opens } from "../gantt/timetable.js";
import { guard, html, nothing } from "../lit.js";
import { clockPicker } from "../run/clock-picker.js";
import { download } from "../run/downloads.js";
import { chip, noteList } from "../run/job-order.js";
import { violationNotice } from "../run/violations.js";
import { appearance } from "../shell/appearance.js";
import { select } from "../shell/fields.js";
import { icon } from "../shell/icons.js";
import { DASH, table } from "../shell/table.js";
import { stretch } from "../text/clock.js";
import { count } from "../text/numbers.js";
import { notesOf } from "../text/words.js";
/** @import { Lane, Timetable, Visit } from "../gantt/timetable.js" */
/** @import { RunPage } from "../run/page.js" */
/** @import { Column } from "../shell/table.js" */
/** @import { Clock } from "../text/clock.js" */

/** More rows than this would make the page sluggish. A print has them all. */
const MOST_ROWS = 600;
const MOST_DAYS = 400;

/** What each resource has to do, one sheet of paper each. */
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
    const resource = timetable.rows.has(wanted) ? wanted : "";
    const day = days.find(({ date }) => date === page.query.get("day"));
    const resources = timetable.lanes.map(({ name }) => /** @type {const} */ ([name, name]));
    const dates = days.map(({ date, name }) => /** @type {const} */ ([date, name]));
    const when = day?.name ?? [...new Set([days[0]?.name, days.at(-1)?.name])].join(" to ");
    const title = timetable === solved ? page.id : `a trial on ${page.id}, not saved`;
    return html`<div class="screen-only">${violationNotice(timetable.schedule, clock)}</div>
      <div class="row filters screen-only">
        <label class="inline-field">
          Resource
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
        const most = appearance.printing ? Infinity : Math.max(5, Math.floor(MOST_ROWS / lanes.length));
        return lanes.map((lane) => sheet(timetable, lane, clock, { title, day, most, when }));
      })}`;
  }
}

/** @typedef {{ date: string, name: string, from: number, to: number }} Day */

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

/** @type {(timetable: Timetable, visit: Visit, clock: Clock) => unknown} */
function pauses(timetable, { row, start, end }, clock) {
  const [first, ...more] = end > start ? timetable.closedBetween(row, start, end) : [];
  if (!first) return nothing;
  const when = more.length ? `${more.length + 1} times, first` : "from";
  return html`<br /><span class="hint">Pauses ${when} ${clock.at(Math.max(first.from, start))}</span>`;
}

/** @type {(timetable: Timetable, lane: Lane, clock: Clock, scope: { title: string, day?: Day, most: number, when: string }) => unknown} */
function sheet(timetable, lane, clock, { title, day, most, when }) {
  const { machines, now = -Infinity } = timetable.schedule;
  // What had left the resource before a re-plan is done with.
  const visits = lane.visits
    .filter(({ started, freedAt }) => !started || freedAt > now)
    .filter((visit) => !day || (opens(visit) < day.to && (visit.freedAt > day.from || visit.start >= day.from)));
  /** @type {(visit: Visit, direction: number) => unknown} */
  function neighbour(visit, direction) {
    const route = timetable.routes[visit.position] ?? [];
    const other = route[route.indexOf(visit) + direction];
    return other ? timetable.laneOf(other).name : DASH;
  }
  /** @type {(Column<Visit> | false)[]} */
  const columns = [
    { heading: "Done", look: "snug paper-only", cell: () => html`<i class="tick"></i>` },
    { heading: "No.", look: "snug", cell: ({ position }) => chip(timetable, position) },
    { heading: "Job", look: "name prose", cell: (visit) => timetable.jobOf(visit).name },
    visits.some(({ setup }) => setup) && {
      heading: "Set up first",
      cell: ({ setup }) =>
        setup
          ? html`${stretch(clock, setup.start, setup.end)}<br /><span class="hint">${setup.from} to ${setup.to}</span>`
          : DASH,
    },
    { heading: "Start", cell: ({ start }) => html`<strong>${clock.at(start)}</strong>` },
    { heading: "End", cell: (visit) => [clock.at(visit.end), pauses(timetable, visit, clock)] },
    visits.some(({ end, freedAt }) => freedAt > end) && {
      heading: "Stays until",
      cell: ({ end, freedAt }) => (freedAt > end ? clock.at(freedAt) : DASH),
    },
    timetable.parallel && lane.step > 0 && { heading: "From", cell: (visit) => neighbour(visit, -1) },
    lane.step < machines.length - 1 && { heading: "Then", cell: (visit) => neighbour(visit, 1) },
    visits.some((visit) => notesOf(timetable.jobOf(visit))) && {
      heading: "Notes",
      look: "prose",
      cell: (visit) => noteList(timetable.jobOf(visit)),
    },
  ];
  const step = machines[lane.step];
  return html`<section class="card work-list">
    <div class="paper-only">${violationNotice(timetable.schedule, clock)}</div>
    <header>
      <h2><bdi>${lane.name}</bdi> ${step === lane.name ? nothing : html`<span class="muted">${step}</span>`}</h2>
      <span class="muted">${[when, count(visits.length, "job"), `Plan: ${title}`].filter(Boolean).join(" · ")}</span>
    </header>
    ${visits.length ? table(`Work list of ${lane.name}`, columns, visits.slice(0, most), "", [lane.name, when].filter(Boolean).join(" · ")) : html`<p>No work is planned.</p>`}
    ${visits.length > most ? html`<p class="hint table-note">These are the first ${most}. The print has all.</p>` : nothing}
  </section>`;
}
