import { resourceText } from "../gantt/own-names.js";
import { loadMates } from "../gantt/timetable.js";
import { html, nothing } from "../lit.js";
import { changeText, measures } from "../review/measures.js";
import { icon } from "../shell/icons.js";
import { notice, spinner } from "../shell/notices.js";
import { session } from "../shell/session.js";
import { listed } from "../text/lists.js";
import { count } from "../text/numbers.js";
import { locksOf } from "./pins.js";
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { Clock } from "../text/clock.js" */
/** @import { Trial } from "./trial.js" */

/** @typedef {{ pin: (click: MouseEvent) => unknown, rehouse?: (click: MouseEvent) => unknown }} WaysOn */

/**
 * What the planner's moves cost, and the ways on from them.
 * @param {Trial} trial
 * @param {Timetable} solved
 * @param {Clock} clock
 * @param {WaysOn} ways
 */
export function trialBar(trial, solved, clock, ways) {
  const { refusal } = trial;
  return html`<div class="trial-place">
    ${refusal ? notice("danger", `${refusal.job} cannot go there`, html`<p>${refusal.problem.message}</p>`) : nothing}
    <div role="status" aria-label="Your moves">${cost(trial, solved, clock, ways)}</div>
  </div>`;
}

/** @type {(trial: Trial, solved: Timetable, clock: Clock, ways: WaysOn) => unknown} */
function cost(trial, solved, clock, { pin, rehouse }) {
  const { timetable, request, moves } = trial;
  const last = moves.at(-1);
  const visit = last && timetable?.visitOf(last.job, last.step);
  if (!timetable || !request || !last || !visit) return nothing;
  const lane = timetable.laneOf(visit);
  const ahead = lane.visits[visit.place - 1];
  const turn = ahead ? html`after <bdi>${timetable.jobOf(ahead).name}</bdi>` : "first";
  const mates = loadMates(timetable, visit);
  const locked = new Set(locksOf(request, timetable, moves).flatMap(({ jobs }) => jobs));
  const others = locked.size - new Set(moves.map(({ job }) => job)).size;
  const costs = measures(solved.schedule, timetable.schedule, clock).filter(
    ({ headline, change }) => headline || change,
  );
  const rehoused = moves.some(({ job, step }) => solved.visitOf(job, step)?.row !== timetable.visitOf(job, step)?.row);
  return html`<div class="trial-bar">
    <div>
      <strong>
        <bdi>${last.job}</bdi> now runs on <bdi>${resourceText(timetable, visit)}</bdi>
        ${mates.length ? `in a load with ${listed(mates)}` : turn} ${trial.busy ? spinner : nothing}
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
        session.mayWrite && rehoused && rehouse
          ? html`<button
              type="button"
              title="Make this its only resource in the batch, and search every order"
              @click=${rehouse}
            >
              Always use this resource
            </button>`
          : nothing
      }
      ${
        session.mayWrite
          ? html`<button type="button" class="primary" @click=${pin}>${icon("pin")}Pin and solve the rest</button>`
          : nothing
      }
    </div>
  </div>`;
}
