import { html, nothing, repeat } from "../lit.js";
import { badge } from "../shell/notices.js";
import { runLink } from "../shell/routes.js";
import { moment, number, percent } from "../text/numbers.js";
import { OBJECTIVES } from "../text/words.js";
/** @import { Summary } from "../api/types.js" */

/** @param {Summary[]} runs */
export const runTable = (runs) =>
  html`<div class="scroller">
    <table aria-label="Runs">
      <thead>
        <tr>
          <th scope="col">Run</th>
          <th scope="col">Status</th>
          <th scope="col" class="figure" title="Jobs × machines">Size</th>
          <th scope="col" class="figure">Best so far</th>
          <th scope="col" class="figure">Gap</th>
          <th scope="col" class="figure">Submitted</th>
        </tr>
      </thead>
      <tbody>
        ${repeat(runs, (run) => run.id, row)}
      </tbody>
    </table>
  </div>`;

/** @param {Summary} run */
const row = (run) =>
  html`<tr>
    <th scope="row" title=${run.id}><a href=${runLink(run.id)}>${run.id}</a></th>
    <td title=${run.error?.message ?? nothing}>${badge(run.status)}</td>
    <td class="figure">${run.jobCount ? `${number(run.jobCount)} × ${run.machineCount}` : nothing}</td>
    <td class="figure">
      ${
        run.objectiveValue == null
          ? nothing
          : html`<span class="hint">${run.objective && OBJECTIVES[run.objective].measure}</span>
              ${number(run.objectiveValue)}`
      }
    </td>
    <td class="figure">${run.gapPercent == null ? nothing : run.gapPercent ? percent(run.gapPercent) : "optimal"}</td>
    <td class="figure muted">${run.submittedAt && moment(run.submittedAt)}</td>
  </tr>`;
