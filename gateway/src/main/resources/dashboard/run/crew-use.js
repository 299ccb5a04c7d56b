import { html, nothing } from "../lit.js";
import { table } from "../shell/table.js";
import { number } from "../text/numbers.js";
import { shareBar } from "./machine-use.js";
/** @import { CrewUse } from "../api/types.js" */
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { Column } from "../shell/table.js" */
/** @import { Clock } from "../text/clock.js" */

const TITLE = "Where each crew's time goes";
const PARTS = /** @type {const} */ ([
  { key: "used", mark: "crew", name: "In use" },
  { key: "spare", mark: "spare", name: "To spare" },
]);

/**
 * A crew's levels, summed over time and over its members.
 * @param {CrewUse} crew
 * @param {number} makespan
 */
function summed({ crew, levels }, makespan) {
  const sum = { crew, fewest: levels[0]?.size ?? 0, most: 0, peak: 0, used: 0, spare: 0 };
  levels.forEach(({ from, size, inUse }, i) => {
    const length = (levels[i + 1]?.from ?? makespan) - from;
    sum.fewest = Math.min(sum.fewest, size);
    sum.most = Math.max(sum.most, size);
    sum.peak = Math.max(sum.peak, inUse);
    sum.used += length * inUse;
    sum.spare += length * Math.max(0, size - inUse);
  });
  return sum;
}

/**
 * Each crew's use against its size. It is the text alternative of the chart's rows of crews.
 * @param {Timetable} timetable
 * @param {Clock} clock
 */
export function crewUse({ crews, schedule }, clock) {
  if (!crews.length) return nothing;
  /** @type {Column<ReturnType<typeof summed>>[]} */
  const columns = [
    { heading: "Crew", look: "name", cell: ({ crew }) => crew },
    {
      heading: html`<span class="unseen">Shares</span>`,
      cell: (sum) => shareBar(PARTS.map((part) => ({ ...part, amount: sum[part.key] }))),
    },
    {
      heading: "Size",
      look: "figure",
      cell: ({ fewest, most }) => (fewest === most ? number(most) : `${number(fewest)} to ${number(most)}`),
    },
    { heading: "Most in use", look: "figure", cell: ({ peak }) => number(peak) },
    ...PARTS.map(({ key, mark, name }) => ({
      heading: html`<i class="mark ${mark}"></i>${name}`,
      look: "figure",
      cell: (/** @type {ReturnType<typeof summed>} */ sum) => clock.span(sum[key]),
    })),
  ];
  const sums = crews.map((crew) => summed(crew, schedule.makespan));
  return html`<section class="card">
    <header>
      <h2>${TITLE}</h2>
      <span class="muted">Times are summed over its members.</span>
    </header>
    ${table(TITLE, columns, sums, "use")}
  </section>`;
}
