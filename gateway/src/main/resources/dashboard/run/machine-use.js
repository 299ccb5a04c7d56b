import { html } from "../lit.js";
import { table } from "../shell/table.js";
import { percent } from "../text/numbers.js";
/** @import { Use } from "../api/types.js" */
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { Column } from "../shell/table.js" */
/** @import { Clock } from "../text/clock.js" */

const TITLE = "Where each machine's time goes";
const PARTS = /** @type {const} */ ([
  { key: "busy", mark: "work", name: "Work", always: true },
  { key: "setup", mark: "setup", name: "Setup", always: false },
  { key: "blocked", mark: "blocked", name: "Blocked", always: true },
  { key: "idle", mark: "idle", name: "Idle", always: true },
  { key: "closedTime", mark: "closed", name: "Closed", always: false },
]);

/**
 * Parts of a whole, side by side.
 * @param {{ mark: string, name: string, amount: number }[]} parts
 */
export function shareBar(parts) {
  const total = parts.reduce((sum, { amount }) => sum + amount, 0) || 1;
  return html`<div class="use-bar">
    ${parts.map(({ mark, name, amount }) => {
      const share = (100 * amount) / total;
      return html`<i class="mark ${mark}" title="${name}: ${percent(share)}" .style=${`flex-grow:${share}`}></i>`;
    })}
  </div>`;
}

/**
 * How each resource spends its time, as a bar and in figures.
 * @param {Timetable} timetable
 * @param {Clock} clock
 */
export function machineUse({ schedule, rows, bottleneck }, clock) {
  /** @type {(Use & { name?: string })[]} */
  const uses =
    schedule.resources?.toSorted((a, b) => (rows.get(a.name) ?? 0) - (rows.get(b.name) ?? 0)) ?? schedule.machineUse;
  const parts = PARTS.filter(({ key, always }) => always || uses.some((use) => use[key]));
  /** @type {Column<(typeof uses)[number]>[]} */
  const columns = [
    {
      heading: "Machine",
      look: "name",
      cell(use) {
        const { machine, name = machine } = use;
        return bottleneck.uses.includes(use) ? html`<strong>${name}</strong>` : name;
      },
    },
    {
      heading: html`<span class="unseen">Shares</span>`,
      cell: (use) => shareBar(parts.map((part) => ({ ...part, amount: use[part.key] ?? 0 }))),
    },
    ...parts.map(({ key, mark, name }) => ({
      heading: html`<i class="mark ${mark}"></i>${name}`,
      look: "figure",
      cell: (/** @type {Use} */ use) => clock.span(use[key] ?? 0),
    })),
  ];
  return html`<section class="card">
    <header><h2>${TITLE}</h2></header>
    ${table(TITLE, columns, uses, "use")}
  </section>`;
}
