// The sheet of paper that tells one resource, or one crew, what to do.
import { resourceText } from "../gantt/own-names.js";
import { leadsLoad, opens } from "../gantt/timetable.js";
import { html, nothing } from "../lit.js";
import { chip, noteList, visitColumns } from "../run/job-order.js";
import { violationNotice } from "../run/violations.js";
import { DASH, table } from "../shell/table.js";
import { stretch } from "../text/clock.js";
import { count } from "../text/numbers.js";
import { notesOf } from "../text/words.js";
/** @import { CrewTask, CrewUse } from "../api/types.js" */
/** @import { Lane, Timetable, Visit } from "../gantt/timetable.js" */
/** @import { Column } from "../shell/table.js" */
/** @import { Clock } from "../text/clock.js" */

/** @typedef {{ date: string, name: string, from: number, to: number }} Day */
/** @typedef {{ title: string, day?: Day, most: number, when: string }} Scope */

const DONE = { heading: "Done", look: "snug paper-only", cell: () => html`<i class="tick"></i>` };

/** @type {(timetable: Timetable, work: { row: number, start: number, end: number }, clock: Clock) => unknown} */
function pauses(timetable, { row, start, end }, clock) {
  const [first, ...more] = end > start ? timetable.closedBetween(row, start, end) : [];
  if (!first) return nothing;
  const when = more.length ? `${more.length + 1} times, first` : "from";
  return html`<br /><span class="hint">Pauses ${when} ${clock.at(Math.max(first.from, start))}</span>`;
}

/** @type {(timetable: Timetable, lane: Lane, clock: Clock, scope: Scope) => unknown} */
export function resourceSheet(timetable, lane, clock, scope) {
  const { day } = scope;
  const { machines, now = -Infinity } = timetable.schedule;
  // What had left the resource before a re-plan is done with.
  const visits = lane.visits
    .filter(({ started, freedAt }) => !started || freedAt > now)
    .filter((visit) => !day || (opens(visit) < day.to && (visit.clearAt > day.from || visit.start >= day.from)));
  /** @type {(visit: Visit, direction: number) => unknown} */
  function neighbour(visit, direction) {
    const route = timetable.routes[visit.position] ?? [];
    const other = route[route.indexOf(visit) + direction];
    return other ? timetable.laneOf(other).name : DASH;
  }
  /** @type {(Column<Visit> | false)[]} */
  const columns = [
    DONE,
    { heading: "No.", look: "snug", cell: ({ position }) => chip(timetable, position) },
    { heading: "Job", look: "name prose", cell: (visit) => timetable.jobOf(visit).name },
    ...visitColumns(timetable, lane),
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
    timetable.parallel &&
      lane.steps.some((step) => step > 0) && { heading: "From", cell: (visit) => neighbour(visit, -1) },
    lane.steps.some((step) => step < machines.length - 1) && { heading: "Then", cell: (visit) => neighbour(visit, 1) },
    visits.some((visit) => notesOf(timetable.jobOf(visit))) && {
      heading: "Notes",
      look: "prose",
      cell: (visit) => noteList(timetable.jobOf(visit)),
    },
  ];
  const jobs = new Set(visits.map(({ position }) => position)).size;
  const rounds = lane.oven
    ? ` in ${count(new Set(visits.map(({ load }) => load)).size, "load")}`
    : jobs < visits.length
      ? ` in ${count(visits.length, "visit")}`
      : "";
  const head = { name: lane.name, kind: lane.heading, amount: count(jobs, "job") + rounds };
  return sheet(timetable, clock, scope, head, columns, visits);
}

/**
 * A load is one task.
 * @type {(timetable: Timetable, crew: CrewUse, clock: Clock, scope: Scope) => unknown}
 */
export function crewSheet(timetable, { crew, needs, tasks: all }, clock, scope) {
  const { day } = scope;
  const { machines, now = -Infinity } = timetable.schedule;
  const tasks = all.filter(({ start, end }) => end > now && (!day || (start < day.to && end > day.from)));
  /** @param {CrewTask} task */
  const visitsOf = ({ jobs, machine }) =>
    jobs.flatMap((job) => timetable.visitOf(job, machines.indexOf(machine)) ?? []);
  /** @param {CrewTask} task */
  function what(task) {
    const family = visitsOf(task).find(leadsLoad)?.setup?.to;
    return task.setup ? `Set up${family ? ` for ${family}` : ""}` : "Work";
  }
  /** @type {Column<CrewTask>[]} */
  const columns = [
    DONE,
    { heading: "Start", cell: ({ start }) => html`<strong>${clock.at(start)}</strong>` },
    {
      heading: "End",
      cell: (task) => [
        clock.at(task.end),
        pauses(timetable, { ...task, row: timetable.rows.get(task.resource) ?? -1 }, clock),
      ],
    },
    {
      heading: "On",
      cell(task) {
        const [visit] = visitsOf(task);
        return visit ? resourceText(timetable, visit) : task.resource;
      },
    },
    { heading: "Task", cell: what },
    {
      heading: "Job",
      look: "name prose",
      cell: (task) =>
        visitsOf(task).map(
          (visit) => html`<span class="note">${chip(timetable, visit.position)} ${timetable.jobOf(visit).name}</span> `,
        ),
    },
  ];
  const kind = needs > 1 ? `Crew, ${needs} for each task` : "Crew";
  return sheet(timetable, clock, scope, { name: crew, kind, amount: count(tasks.length, "task") }, columns, tasks);
}

/**
 * @template T
 * @param {Timetable} timetable
 * @param {Clock} clock
 * @param {Scope} scope
 * @param {{ name: string, kind: string, amount: string }} head
 * @param {(Column<T> | false)[]} columns
 * @param {T[]} rows
 */
function sheet(timetable, clock, { title, most, when }, { name, kind, amount }, columns, rows) {
  return html`<section class="card work-list">
    <div class="paper-only">${violationNotice(timetable, clock)}</div>
    <header>
      <h2><bdi>${name}</bdi> ${kind ? html`<span class="muted">${kind}</span>` : nothing}</h2>
      <span class="muted">${[when, amount, `Plan: ${title}`].filter(Boolean).join(" · ")}</span>
    </header>
    ${rows.length ? table(`Work list of ${name}`, columns, rows.slice(0, most), "", [name, when].filter(Boolean).join(" · ")) : html`<p>No work is planned.</p>`}
    ${rows.length > most ? html`<p class="hint table-note">These are the first ${most}. The print has all.</p>` : nothing}
  </section>`;
}
