import { html, nothing } from "../lit.js";
import { chip } from "../run/job-order.js";
import { DASH, table } from "../shell/table.js";
import { count } from "../text/numbers.js";
/** @import { Move } from "../api/types.js" */
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { Column } from "../shell/table.js" */
/** @import { Clock } from "../text/clock.js" */

const MOST_ROWS = 500;

/**
 * The jobs that differ from an earlier plan: new and cancelled ones first, then by how far they moved.
 * @param {Move[]} moves
 * @param {Timetable} timetable the later plan
 * @param {Clock} clock
 * @param {unknown} aside
 */
export const movesCard = (moves, timetable, clock, aside = nothing) =>
  html`<section class="card">
    <header>
      <h2>What moved</h2>
      ${aside}
    </header>
    ${movesTable(moves, timetable, clock)}
  </section>`;

/** @type {(moves: Move[], timetable: Timetable, clock: Clock) => unknown} */
export function movesTable(moves, timetable, clock) {
  /** @param {Move} move */
  const size = ({ kind, startBy = 0, endBy = 0 }) =>
    kind === "moved" ? Math.max(Math.abs(startBy), Math.abs(endBy)) : Number.MAX_VALUE;
  /** @param {number} by */
  const shift = (by = 0) => (by ? `${clock.span(Math.abs(by))} ${by > 0 ? "later" : "earlier"}` : DASH);
  /** @param {Move} move */
  const position = ({ job, kind }) => (kind === "removed" ? -1 : (timetable.positions.get(job) ?? -1));
  /** @type {Column<Move>[]} */
  const columns = [
    { heading: "No.", look: "snug", cell: (move) => (position(move) < 0 ? DASH : chip(timetable, position(move))) },
    { heading: "Job", look: "name", cell: ({ job }) => job },
    { heading: "Change", cell: change },
    { heading: "Starts", look: "figure", cell: ({ startBy }) => shift(startBy) },
    { heading: "Ends", look: "figure", cell: ({ endBy }) => shift(endBy) },
    {
      heading: "New end",
      look: "figure",
      cell: (move) => (position(move) < 0 ? DASH : clock.at(timetable.jobOf({ position: position(move) }).end)),
    },
  ];
  const shown = moves.toSorted((a, b) => size(b) - size(a)).slice(0, MOST_ROWS);
  const unmoved = timetable.routes.length - moves.filter(({ kind }) => kind !== "removed").length;
  return html`${moves.length ? table("What moved", columns, shown, "short") : nothing}
    <p class="hint table-note">
      ${moves.length ? `${count(unmoved, "job")} did not move.` : "No job moved."}
      ${moves.length > shown.length ? `These are the ${MOST_ROWS} largest of ${count(moves.length, "change")}.` : nothing}
    </p>`;
}

/** @param {Move} move */
function change({ kind, from = [], to = [] }) {
  if (kind === "added") return html`<span class="badge info">New</span>`;
  if (kind === "removed") return html`<span class="badge neutral">Gone</span>`;
  return from.length && to.length ? `From ${from.join(", ")} to ${to.join(", ")}` : "Other times";
}
