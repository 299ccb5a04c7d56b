import { html, nothing, repeat } from "../lit.js";
import { badge } from "../shell/notices.js";
import { lineLink, runLink } from "../shell/routes.js";
import { goalsOf, measureOf } from "../text/goals.js";
import { moment, number, percent } from "../text/numbers.js";
import { teamText, TELLING_GAP } from "../text/words.js";
/** @import { Summary } from "../api/types.js" */

/**
 * A narrow screen keeps the name and the status, with the time below the name.
 * @param {Summary[]} runs
 */
export function runTable(runs) {
  const lines = runs.some(({ line }) => line);
  return html`<table class="framed run-table" aria-label="Runs">
    <thead>
      <tr>
        <th scope="col">Run</th>
        <th scope="col">Status</th>
        ${lines ? html`<th scope="col" class="desk-only">Line</th>` : nothing}
        <th scope="col" class="figure desk-only" title="Jobs × machines">Size</th>
        <th scope="col" class="figure desk-only">Best so far</th>
        <th scope="col" class="figure desk-only">Gap</th>
        <th scope="col" class="figure desk-only">Submitted</th>
      </tr>
    </thead>
    <tbody>
      ${repeat(
        runs,
        (run) => run.id,
        (run) => row(run, lines),
      )}
    </tbody>
  </table>`;
}

/** @type {(run: Summary, lines: boolean) => unknown} */
function row(run, lines) {
  const submitted = run.submittedAt && moment(run.submittedAt);
  const size = run.jobCount ? `${number(run.jobCount)} × ${run.machineCount}` : "";
  const measure = measureOf(goalsOf(run)[0]);
  const value = run.objectiveValue == null ? "" : number(run.objectiveValue);
  const { gapPercent = Infinity } = run;
  const closed = goalsOf(run).length > 1 && run.stopReason !== "OPTIMAL" ? "first goal met" : "optimal";
  return html`<tr>
    <th scope="row" class="prose">
      <a href=${runLink(run.id)}>${run.id}</a>
      <span class="hint phone-only"
        >${[run.line, size, value && `${measure} ${value}`, submitted].filter(Boolean).join(" · ")}</span
      >
    </th>
    <td title=${run.error?.message ?? nothing}>
      ${badge(run)} ${teamText(run) && html`<span class="hint desk-only">${teamText(run)}</span>`}
    </td>
    ${lines ? html`<td class="desk-only prose">${run.line ? html`<a href=${lineLink(run.line)}>${run.line}</a>` : nothing}</td>` : nothing}
    <td class="figure desk-only">${size}</td>
    <td class="figure desk-only">${value && html`<span class="hint">${measure}</span> ${value}`}</td>
    <td class="figure desk-only">
      ${gapPercent > TELLING_GAP || run.feasible === false ? nothing : gapPercent ? percent(gapPercent) : closed}
    </td>
    <td class="figure muted desk-only">${submitted}</td>
  </tr>`;
}
