import { visitDetail } from "../gantt/own-names.js";
import { isLate, leadsLoad } from "../gantt/timetable.js";
import { html, nothing } from "../lit.js";
import { appearance } from "../shell/appearance.js";
import { select } from "../shell/fields.js";
import { DASH, table } from "../shell/table.js";
import { stretch } from "../text/clock.js";
import { count } from "../text/numbers.js";
import { notesOf } from "../text/words.js";
import { lateBy } from "./figures.js";
/** @import { ScheduledJob } from "../api/types.js" */
/** @import { Lane, Timetable, Visit } from "../gantt/timetable.js" */
/** @import { Column } from "../shell/table.js" */
/** @import { Clock } from "../text/clock.js" */

/** @typedef {{ row: number, all: boolean }} OrderChoices `row` is a resource's, or -1 for the whole line */

const FIRST_ROWS = 40;

/**
 * A job's number in its colour, as in the chart.
 * @param {Timetable} timetable
 * @param {number} position
 */
export const chip = (timetable, position) =>
  html`<span class="chip" .style=${`background:var(--job-${timetable.colours[position]})`}>${position + 1}</span>`;

/**
 * A job's notes for a narrow column, where a line breaks between two notes before it breaks within one.
 * @param {ScheduledJob} job
 */
export const noteList = ({ notes = {} }) =>
  Object.entries(notes).map(
    ([name, text]) => html`<span class="note"><span class="muted">${name}:</span> ${text}</span> `,
  );

/**
 * The columns that tell a resource's visits apart: their load, and which of the job's visits each is.
 * @type {(timetable: Timetable, lane: Lane) => (Column<Visit> | false)[]}
 */
export function visitColumns(timetable, { oven, visits }) {
  const numbers = new Map(visits.filter(leadsLoad).map(({ load }, i) => [load, i + 1]));
  return [
    oven && { heading: "Load", look: "snug", cell: ({ load }) => numbers.get(load) },
    visits.some((visit) => visitDetail(timetable, visit)) && {
      heading: "Step",
      cell: (visit) => visitDetail(timetable, visit) || DASH,
    },
  ];
}

/**
 * The jobs in order, with their times on the whole line or on one resource. It is the Gantt chart's text alternative.
 * @param {Timetable} timetable
 * @param {Clock} clock
 * @param {OrderChoices} choices
 * @param {(choices: OrderChoices) => void} choose
 * @param {(job: string) => void} explain
 */
export function jobOrder(timetable, clock, choices, choose, explain) {
  const { jobs } = timetable.schedule;
  const lane = timetable.lanes[choices.row];
  const length = lane ? lane.visits.length : jobs.length;
  const most = choices.all || appearance.printing ? length : FIRST_ROWS;
  /** @type {(Column<{ position: number }> | false)[]} */
  const names = [
    { heading: "No.", look: "snug", cell: ({ position }) => chip(timetable, position) },
    {
      heading: "Job",
      look: "name",
      cell(item) {
        const { name } = timetable.jobOf(item);
        return html`<button type="button" class="link" title=${name} @click=${() => explain(name)}>${name}</button>`;
      },
    },
    jobs.some((job) => job.family) && { heading: "Family", cell: (item) => timetable.jobOf(item).family },
  ];
  /** @type {Column<{ position: number }> | false} */
  const notes = jobs.some(notesOf) && {
    heading: "Notes",
    look: "prose",
    cell: (item) => noteList(timetable.jobOf(item)),
  };
  const placed = jobs.slice(0, most).map((job, position) => ({ ...job, position }));
  return html`<section class="card">
    <header>
      <h2>Job order</h2>
      <span class="paper-only">Times on ${lane?.name ?? "the whole line"}</span>
      <label class="inline-field screen-only">
        Times on
        ${select(
          ["The whole line", ...timetable.lanes.map(({ name }) => name)].map((name, i) => [String(i - 1), name]),
          String(choices.row),
          (value) => choose({ ...choices, row: Number(value) }),
        )}
      </label>
    </header>
    ${
      lane
        ? table(
            "Job order",
            [...names, ...visitColumns(timetable, lane), ...resourceColumns(lane.visits, clock), notes],
            lane.visits.slice(0, most),
          )
        : table("Job order", [...names, ...lineColumns(timetable, clock), notes], placed)
    }
    ${
      length > FIRST_ROWS
        ? html`<div class="table-foot screen-only">
            <button type="button" @click=${() => choose({ ...choices, all: !choices.all })}>
              ${choices.all ? `Show the first ${FIRST_ROWS}` : `Show all ${count(length, "job")}`}
            </button>
          </div>`
        : nothing
    }
  </section>`;
}

/**
 * A column of times. A cell with nothing to say holds a dash.
 * @template T
 * @param {string} heading
 * @param {(item: T) => unknown} cell
 * @returns {Column<T>}
 */
const times = (heading, cell) => ({ heading, look: "figure", cell: (item) => cell(item) || DASH });

/** @type {(timetable: Timetable, clock: Clock) => (Column<ScheduledJob & { position: number }> | false)[]} */
function lineColumns(timetable, clock) {
  const { lanes, routes, parallel, hasDueTimes, hasDeadlines, schedule, names } = timetable;
  const shared = new Set(lanes.filter(({ step }, row) => lanes[row + 1]?.step === step).map(({ step }) => step));
  /** @param {Visit[]} route */
  const chosen = (route) => route.filter(({ step }) => shared.has(step)).map((visit) => timetable.laneOf(visit).name);
  /** @param {Visit[]} route */
  const skipped = (route) => schedule.machines.filter((_, step) => !route.some((visit) => visit.step === step));
  return [
    names.returns && {
      heading: "Route",
      look: "prose",
      cell: ({ position }) => routes[position]?.map((visit) => timetable.laneOf(visit).name).join(" → "),
    },
    parallel && !names.returns && { heading: "On", cell: ({ position }) => chosen(routes[position] ?? []).join(", ") },
    !names.returns &&
      routes.some((route) => route.length < schedule.machines.length) && {
        heading: "Skips",
        cell: ({ position }) => skipped(routes[position] ?? []).join(", ") || DASH,
      },
    times("Starts", ({ start }) => clock.at(start)),
    times("Ends", ({ end }) => clock.at(end)),
    !parallel && times("On the line for", ({ start, end }) => clock.span(end - start)),
    hasDueTimes && times("Due", ({ dueAt }) => dueAt != null && clock.by(dueAt)),
    hasDeadlines && times("Deadline", ({ deadline }) => deadline != null && clock.by(deadline)),
    (hasDueTimes || hasDeadlines) &&
      times("Late by", (job) =>
        isLate(job)
          ? html`<span class="late-text">${clock.span(lateBy(job))}</span>`
          : (job.dueAt ?? job.deadline) != null && "on time",
      ),
  ];
}

/** @type {(visits: Visit[], clock: Clock) => (Column<Visit> | false)[]} */
const resourceColumns = (visits, clock) => [
  visits.some(({ setup }) => setup) && times("Setup", ({ setup }) => setup && stretch(clock, setup.start, setup.end)),
  times("Starts", ({ start }) => clock.at(start)),
  times("Ends", ({ end }) => clock.at(end)),
  times("Blocks it for", ({ end, freedAt }) => freedAt > end && clock.span(freedAt - end)),
  times("Machine free at", ({ freedAt }) => clock.at(freedAt)),
];
