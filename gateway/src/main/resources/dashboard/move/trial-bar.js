import { html, nothing } from "../lit.js";
import { changeText, measures } from "../review/measures.js";
import { icon } from "../shell/icons.js";
import { notice, spinner } from "../shell/notices.js";
import { session } from "../shell/session.js";
import { count } from "../text/numbers.js";
import { locksOf, withPins, withResources } from "./pins.js";
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { RunPage } from "../run/page.js" */
/** @import { Trial } from "./trial.js" */

/**
 * What the planner's moves cost, and the ways on from them.
 * @param {RunPage} page
 * @param {Trial} trial
 * @param {Timetable} solved
 */
export function trialBar(page, trial, solved) {
  const { refusal } = trial;
  return html`<div class="trial-place">
    ${refusal ? notice("danger", `${refusal.job} cannot go there`, html`<p>${refusal.problem.message}</p>`) : nothing}
    <div role="status" aria-label="Your moves">${cost(page, trial, solved)}</div>
  </div>`;
}

/** @type {(page: RunPage, trial: Trial, solved: Timetable) => unknown} */
function cost(page, trial, solved) {
  const { timetable, request, moves } = trial;
  const last = moves.at(-1);
  const visit = last && timetable?.visitOf(last.job, last.step);
  if (!timetable || !request || !last || !visit) return nothing;
  const lane = timetable.laneOf(visit);
  const ahead = lane.visits[visit.place - 1];
  const locked = new Set(locksOf(request, timetable, moves).flatMap(({ jobs }) => jobs));
  const others = locked.size - new Set(moves.map(({ job }) => job)).size;
  const costs = measures(solved.schedule, timetable.schedule, page.clock).filter(
    ({ headline, change }) => headline || change,
  );
  const rehoused = moves.some(({ job, step }) => solved.visitOf(job, step)?.row !== timetable.visitOf(job, step)?.row);
  /** @param {typeof withPins} keep */
  const solve = (keep) => page.action(() => trial.pinAndSolve(solved, page.clockQuery, keep));
  return html`<div class="trial-bar">
    <div>
      <strong>
        <bdi>${last.job}</bdi> now runs on <bdi>${lane.name}</bdi>
        ${ahead ? html`after <bdi>${timetable.jobOf(ahead).name}</bdi>` : "first"} ${trial.busy ? spinner : nothing}
      </strong>
      <ul class="costs">
        ${costs.map((measure) => html`<li>${measure.name} <strong>${measure.after}</strong> ${changeText(measure)}</li>`)}
      </ul>
      <p class="hint">
        A trial of ${count(moves.length, "move")}, not yet saved.
        ${others > 0 && session.mayWrite ? `Pinning also keeps ${count(others, "other job")} in place.` : nothing}
      </p>
    </div>
    <div class="row screen-only">
      <button type="button" @click=${() => trial.backTo(moves.length - 1)}>${icon("undo")}Undo</button>
      ${moves.length > 1 ? html`<button type="button" @click=${() => trial.backTo(0)}>Undo all</button>` : nothing}
      ${
        session.mayWrite && rehoused
          ? html`<button
              type="button"
              title="Make this its only resource in the batch, and search every order"
              @click=${solve(withResources)}
            >
              Always use this resource
            </button>`
          : nothing
      }
      ${
        session.mayWrite
          ? html`<button type="button" class="primary" @click=${solve(withPins)}>
              ${icon("pin")}Pin and solve the rest
            </button>`
          : nothing
      }
    </div>
  </div>`;
}
