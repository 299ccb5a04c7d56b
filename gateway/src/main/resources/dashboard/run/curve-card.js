import { html } from "../lit.js";
import { goalsOf } from "../text/goals.js";
import { number, seconds } from "../text/numbers.js";
import "./convergence.js";
/** @import { Schedule } from "../api/types.js" */
/** @import { Watch } from "./watch.js" */

/**
 * The convergence curve, drawn up to the present.
 * @param {Watch} watch
 * @param {Schedule} schedule
 */
export function curveCard({ points, elapsed, settled: ended }, schedule) {
  const last = points.at(-1) ?? schedule;
  const now = {
    elapsedSeconds: elapsed,
    // A plan that breaks its limits by less is better even at a higher value, so the newest is not always the lowest.
    objectiveValue: ended ? schedule.objectiveValue : last.objectiveValue,
    lowerBound: Math.max(last.lowerBound, schedule.lowerBound),
  };
  const first = points[0] ?? now;
  const atOnce = first.objectiveValue <= now.lowerBound && first.lowerBound === now.lowerBound;
  const proven =
    goalsOf(schedule).length > 1 ? "the first goal was at its best" : "the search proved its order the best";
  const story = `The best value went from ${number(first.objectiveValue)} to ${number(now.objectiveValue)} in ${seconds(elapsed)}. The bound is ${number(now.lowerBound)}.`;
  return html`<section class="card curve-card screen-only">
    <header>
      <h2>Progress of the search</h2>
      <ul class="legend" aria-label="Legend">
        <li><i class="mark curve"></i>Best so far</li>
        <li><i class="mark bound"></i>Bound: no order can beat it</li>
      </ul>
    </header>
    ${atOnce ? html`<p class="muted">There is no curve to draw: ${proven} at once.</p>` : html`<convergence-chart role="img" aria-label=${story} .points=${[...points, now]}></convergence-chart>`}
  </section>`;
}
