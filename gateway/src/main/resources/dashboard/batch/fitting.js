// While a batch is prepared, its goal is always a ranking. It becomes what the gateway takes at the end.
import { goalsOf, needsDueTimes, partsOf, TERMS } from "../text/goals.js";
/** @import { Objective, RunRequest } from "../api/types.js" */

/** @type {(request: RunRequest) => RunRequest} */
export const withRanking = (request) => ({ ...request, goals: goalsOf(request), objective: undefined });

/**
 * Leaves out the terms that the batch has nothing to measure by. A single objective is sent as one, since a plain line
 * is then searched faster.
 * @param {RunRequest} request with a ranking
 * @param {RunRequest} read from the file, whose own goals stay as they are written
 * @returns {{ request: RunRequest, idle: string[] }} and the terms that lack due times
 */
export function withFittingGoals(request, read) {
  const due = request.jobs.some((job) => job.dueAt != null);
  const planned = request.initialPlan?.length || request.initialSequence?.length;
  const levels = goalsOf(request).map(partsOf);
  const idle = due
    ? []
    : levels
        .flat()
        .map(({ term }) => term)
        .filter(needsDueTimes);
  const goals = levels
    .map((parts) => parts.filter(({ term }) => !idle.includes(term) && (planned || term !== "changes")))
    .flatMap((parts) => parts.map(({ text }) => text).join(" + ") || []);
  const [first = "makespan"] = goals;
  if (goals.length > 1 || !TERMS[first]?.objective || goals.join() === (read.goals?.join() || undefined)) {
    return { request: { ...request, goals }, idle };
  }
  const objective = first === "makespan" ? undefined : /** @type {Objective} */ (first);
  return { request: { ...request, goals: undefined, objective }, idle };
}
