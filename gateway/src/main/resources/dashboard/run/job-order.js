import { html, nothing } from "../lit.js";
import { appearance } from "../shell/appearance.js";
import { select } from "../shell/fields.js";
import { count } from "../text/numbers.js";
/** @import { Plan } from "../gantt/plan.js" */
/** @import { Clock } from "../text/clock.js" */

/** @typedef {{ machine: number, all: boolean }} OrderChoices `machine` is -1 for the whole line */
/** @typedef {[heading: string, cell: (position: number) => unknown]} Column */

const FIRST_ROWS = 40;

/**
 * The jobs in order, with their times on the whole line or on one machine. It is the Gantt chart's text alternative.
 * @param {Plan} plan
 * @param {Clock} clock
 * @param {OrderChoices} choices
 * @param {(choices: OrderChoices) => void} choose
 */
export function jobOrder(plan, clock, choices, choose) {
  const { jobs, machines } = plan.schedule;
  const shown = choices.all || appearance.printing ? jobs : jobs.slice(0, FIRST_ROWS);
  const columns = choices.machine < 0 ? lineColumns(plan, clock) : machineColumns(plan, clock, choices.machine);
  const families = jobs.some((job) => job.family);
  return html`<section class="card">
    <header>
      <h2 id="order-title">Job order</h2>
      <span class="paper-only">Times on ${machines[choices.machine] ?? "the whole line"}</span>
      <label class="inline-field screen-only">
        Times on
        ${select(
          ["The whole line", ...machines].map((name, i) => [String(i - 1), name]),
          String(choices.machine),
          (value) => choose({ ...choices, machine: Number(value) }),
        )}
      </label>
    </header>
    <div class="scroller">
      <table aria-labelledby="order-title">
        <thead>
          <tr>
            <th scope="col" class="snug">No.</th>
            <th scope="col">Job</th>
            ${families ? html`<th scope="col">Family</th>` : nothing}
            ${columns.map(([heading]) => html`<th scope="col" class="figure">${heading}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${shown.map(
            (job, position) =>
              html`<tr>
                <td>
                  <span class="chip" .style=${`background:var(--job-${plan.colours[position]})`}>${position + 1}</span>
                </td>
                <th scope="row" title=${job.name}>${job.name}</th>
                ${families ? html`<td>${job.family}</td>` : nothing}
                ${columns.map(([, cell]) => html`<td class="figure">${cell(position)}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
    ${
      jobs.length > FIRST_ROWS
        ? html`<div class="table-foot screen-only">
            <button type="button" @click=${() => choose({ ...choices, all: !choices.all })}>
              ${choices.all ? `Show the first ${FIRST_ROWS}` : `Show all ${count(jobs.length, "job")}`}
            </button>
          </div>`
        : nothing
    }
  </section>`;
}

/**
 * Makes a maker of columns over one row of items. A cell with nothing to say holds a dash.
 * @template T
 * @param {T[]} items
 * @returns {(heading: string, cell: (item: T) => unknown) => Column}
 */
const columnsOver = (items) => (heading, cell) => [
  heading,
  (position) => cell(/** @type {T} */ (items[position])) || html`<span class="muted">–</span>`,
];

/** @type {(plan: Plan, clock: Clock) => Column[]} */
function lineColumns(plan, clock) {
  const column = columnsOver(plan.schedule.jobs);
  const due = [
    column("Due", ({ dueAt }) => dueAt != null && clock.at(dueAt)),
    column("Late by", ({ dueAt, lateness }) =>
      lateness ? html`<span class="late-text">${clock.span(lateness)}</span>` : dueAt != null && "on time",
    ),
  ];
  return [
    column("Starts", ({ start }) => clock.at(start)),
    column("Ends", ({ end }) => clock.at(end)),
    column("On the line for", ({ start, end }) => clock.span(end - start)),
    ...(plan.hasDueTimes ? due : []),
  ];
}

/** @type {(plan: Plan, clock: Clock, row: number) => Column[]} */
function machineColumns(plan, clock, row) {
  const visits = plan.rows[row] ?? [];
  const column = columnsOver(visits);
  const setups = column("Setup", ({ setup }) => setup && `${clock.at(setup.start)} to ${clock.at(setup.end)}`);
  return [
    ...(visits.some((visit) => visit.setup) ? [setups] : []),
    column("Starts", ({ start }) => clock.at(start)),
    column("Ends", ({ end }) => clock.at(end)),
    column("Blocks it for", ({ end, freedAt }) => freedAt > end && clock.span(freedAt - end)),
    column("Machine free at", ({ freedAt }) => clock.at(freedAt)),
  ];
}
