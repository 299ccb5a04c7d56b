import { opens, Timetable } from "../gantt/timetable.js";
import { html, nothing } from "../lit.js";
import { chip } from "../run/job-order.js";
import { notesOf } from "../text/words.js";
import { crewTile, sizeAt } from "./crew-tile.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Visit } from "../gantt/timetable.js" */
/** @import { Clock } from "../text/clock.js" */

/**
 * What the plan has each resource and each crew do now, and next.
 * @param {Timetable} timetable
 * @param {Clock} clock
 * @param {number | undefined} now unknown for a plan without a clock, of which the first jobs are shown
 * @param {RunRequest | undefined} request the plan's, which knows of closed time past the plan's end
 */
export function board(timetable, clock, now, request) {
  const time = now ?? timetable.schedule.now ?? -Infinity;
  /** @param {number} when */
  const at = (when) =>
    now !== undefined && clock.dates?.write(when).startsWith(clock.dates.write(now).slice(0, 10))
      ? clock.dates.timeOfDay(when)
      : clock.at(when);
  const { closed: planned = [], makespan } = timetable.schedule;
  const calendar = new Timetable({
    ...timetable.schedule,
    operations: [],
    closed: [...planned, ...(request?.closed ?? [])],
  });
  /** @param {Visit[]} load */
  const jobs = (load) =>
    load.map(
      (visit) =>
        html`<span class="job">${chip(timetable, visit.position)} <bdi>${timetable.jobOf(visit).name}</bdi></span> `,
    );
  /** @param {Visit} visit */
  const notes = ({ load }) => load.map((visit) => html`<p class="hint">${notesOf(timetable.jobOf(visit))}</p>`);

  const tiles = timetable.lanes.map(({ name, visits }, row) => {
    const { tone, word, visit: current, until: end = Infinity } = stateAt(timetable, row, time, calendar);
    // A plan knows the shifts only up to its own end.
    const known = word !== "Closed" || end < makespan || (request && !request.shifts?.length);
    const until = known && end < Infinity ? end : undefined;
    const next = visits.find((visit) => opens(visit) > time);
    return html`<li class="card">
      <h2><bdi>${name}</bdi> ${time === -Infinity ? nothing : html`<span class="badge ${tone}">${word}</span>`}</h2>
      ${current ? html`<p class="current">${jobs(holders(current, time))}</p>` : nothing}
      ${until === undefined ? nothing : html`<p>until ${at(until)}</p>`} ${current && notes(current)}
      <p class="next ${current ? "muted" : ""}">
        ${next ? html`Next: ${jobs(next.load)} at ${at(next.start)}` : "No more work in this plan"}
      </p>
      ${next && !current ? notes(next) : nothing}
    </li>`;
  });
  const crews = timetable.crews.map((use) => {
    const { crew: name, needs, tasks } = use;
    const current = tasks.filter(({ start, end }) => start <= time && time < end);
    const next = tasks.find(({ start }) => start > time);
    return crewTile({ name, needs, size: sizeAt(use, time, makespan), current, next }, at);
  });
  return boardOf([...tiles, ...crews]);
}

/**
 * The jobs of a load that have not left by a time.
 * @type {(visit: Visit | undefined, time: number) => Visit[]}
 */
export const holders = (visit, time) => visit?.load.filter(({ freedAt }) => freedAt > time) ?? [];

/** @param {unknown[]} tiles one for each resource and each crew */
export const boardOf = (tiles) =>
  html`<ul class="board" aria-label="Now and next">
    ${tiles}
  </ul>`;

/**
 * What the plan has one resource do at a time. The visit is the first of its load.
 * @param {Timetable} timetable
 * @param {number} row
 * @param {number} time
 * @param {Timetable} calendar has the closed time
 * @returns {{ tone: string, word: string, visit?: Visit, until?: number }}
 */
export function stateAt(timetable, row, time, calendar = timetable) {
  const visit = timetable.laneOf({ row }).visits.find((each) => opens(each) <= time && time < each.clearAt);
  const [closed] = calendar.closedBetween(row, time, time + 0.001);
  if (closed) return { tone: "neutral", word: "Closed", visit, until: closed.to };
  if (!visit) return { tone: "neutral", word: "Free" };
  if (time >= visit.end) return { tone: "warning", word: "Holding", visit, until: visit.clearAt };
  if (time >= visit.start) return { tone: "good", word: "Working", visit, until: visit.end };
  return time < (visit.setup?.end ?? -Infinity)
    ? { tone: "info", word: "Setting up", visit, until: visit.setup?.end }
    : { tone: "info", word: "Set up", visit, until: visit.start };
}
