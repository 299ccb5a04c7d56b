import { html, nothing } from "../lit.js";
import { listed } from "../text/lists.js";
/** @import { CrewTask, CrewUse } from "../api/types.js" */

/** @param {CrewTask} task */
const taskText = ({ setup, resource, jobs }) =>
  setup ? `Set up ${resource} for ${listed(jobs)}` : `${listed(jobs)} on ${resource}`;

/**
 * How many of a crew the plan has there at a time, if it reaches so far.
 * @type {(crew: CrewUse | undefined, time: number, makespan: number) => number | undefined}
 */
export const sizeAt = (crew, time, makespan) =>
  time < makespan ? crew?.levels.findLast(({ from }) => from <= time)?.size : undefined;

/**
 * What a crew does now and next.
 * @param {{ name: string, needs: number, size: number | undefined, current: CrewTask[], next: CrewTask | undefined }} crew
 * @param {(time: number) => string} at
 * @param {{ absences?: string[], taps?: unknown }} live what only a live line has
 */
export function crewTile({ name, needs, size, current, next }, at, { absences = [], taps = nothing } = {}) {
  const [tone, word] = current.length ? ["good", "Working"] : ["neutral", size === 0 ? "Nobody there" : "Free"];
  return html`<li class="card" aria-label=${`${name} (crew)`}>
    <h2><bdi>${name}</bdi> <span class="badge ${tone}">${word}</span></h2>
    <p class="muted">Crew${size === undefined ? nothing : `, ${current.length * needs} of ${size} in use`}</p>
    ${absences.map((absence) => html`<p class="late-text">${absence}</p>`)}
    ${current.map((task) => html`<p><strong>${taskText(task)}</strong> until ${at(task.end)}</p>`)}
    <p class="next ${current.length ? "muted" : ""}">
      ${next ? `Next: ${taskText(next)} at ${at(next.start)}` : "No more work in this plan"}
    </p>
    ${taps}
  </li>`;
}
