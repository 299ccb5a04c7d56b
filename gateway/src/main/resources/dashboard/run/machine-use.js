import { html } from "../lit.js";
import { percent } from "../text/numbers.js";
/** @import { Schedule } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */

const PARTS = /** @type {const} */ ([
  { key: "busy", mark: "work", name: "Work" },
  { key: "setup", mark: "setup", name: "Setup" },
  { key: "blocked", mark: "blocked", name: "Blocked" },
  { key: "idle", mark: "idle", name: "Idle" },
]);

/**
 * How each machine spends its time, as a bar and in figures.
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
export function machineUse(schedule, clock) {
  const parts = PARTS.filter(({ key }) => key !== "setup" || schedule.setups?.length);
  /** @param {Schedule["machineUse"][number]} use */
  function row(use) {
    const total = parts.reduce((sum, { key }) => sum + use[key], 0) || 1;
    return html`<tr class=${use.machine === schedule.bottleneck ? "bottleneck" : ""}>
      <th scope="row" title=${use.machine}>${use.machine}</th>
      <td>
        <div class="use-bar">
          ${parts.map(
            ({ key, mark, name }) =>
              html`<i
                class="mark ${mark}"
                title="${name}: ${percent((100 * use[key]) / total)}"
                .style=${`flex-grow:${(100 * use[key]) / total}`}
              ></i>`,
          )}
        </div>
      </td>
      ${parts.map(({ key }) => html`<td class="figure">${clock.span(use[key])}</td>`)}
    </tr>`;
  }
  return html`<section class="card">
    <header><h2 id="use-title">Where each machine's time goes</h2></header>
    <div class="use">
      <table aria-labelledby="use-title">
        <thead>
          <tr>
            <th scope="col">Machine</th>
            <th scope="col"><span class="unseen">Shares</span></th>
            ${parts.map(({ mark, name }) => html`<th scope="col" class="figure"><i class="mark ${mark}"></i>${name}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${schedule.machineUse.map(row)}
        </tbody>
      </table>
    </div>
  </section>`;
}
