// What a planner can do with a run.
import { getRequest, postRun } from "../api/gateway.js";
import { draft } from "../batch/draft.js";
import { withoutPins } from "../batch/references.js";
import { go, NEW_LINK, runLink } from "../shell/routes.js";
import { stampedId, stem } from "../text/run-names.js";
/** @import { RunRequest, Schedule } from "../api/types.js" */
/** @import { RunPage } from "./page.js" */

/** @typedef {Record<string, string>} ClockQuery `start` and `unit`, or nothing for plain numbers */

const LEAST_CONTINUED_SECONDS = 5;

/** @type {(id: string, request: RunRequest) => File} */
const asFile = (id, request) =>
  new File([JSON.stringify({ ...request, id: undefined, replaces: undefined })], `${stem(id)}.json`);

/**
 * Starts a new run that searches on from the plan in its request.
 * @param {string} id of the run that it comes from
 * @param {RunRequest} request
 * @param {ClockQuery} clock
 */
export async function searchOn(id, request, clock) {
  // The old stop rules are met already, one pass of NEH has no more to give, and the old seed would retrace its steps.
  const file = asFile(id, {
    ...request,
    seed: Math.floor(Math.random() * 1e9),
    algorithm: request.algorithm === "neh" ? undefined : request.algorithm,
    maxIterations: undefined,
    noImprovementSeconds: undefined,
    target: undefined,
  });
  go(runLink((await postRun({ file }, { id: stampedId(id) })).id, clock));
}

/**
 * Where jobs keep one order, that order says it all; elsewhere each resource has its own.
 * @param {RunRequest} request
 */
export const keepsOneOrder = ({ overtaking, resources = [] }) =>
  !overtaking && new Set(resources.map(({ machine }) => machine)).size === resources.length;

/**
 * The request whose evaluation is this schedule.
 * @type {(request: RunRequest, schedule: Schedule) => RunRequest}
 */
export function withPlan(request, { sequence, plan }) {
  const [initialSequence, initialPlan] = keepsOneOrder(request) ? [sequence, undefined] : [undefined, plan];
  return { ...request, initialSequence, initialPlan };
}

/**
 * The gateway's option `earlier`: the plan that the page shows, where a move or a borrowed clock makes it another than
 * the run's own.
 * @type {(page: RunPage, request: RunRequest, clock?: ClockQuery) => string}
 */
export function shownPlan({ schedule: { trial }, watch }, request, clock = {}) {
  const shown = trial.evaluated ?? (clock.start && watch.timetable && withPlan(request, watch.timetable.schedule));
  const apart = { id: undefined, replan: undefined, replaces: undefined, baseline: undefined };
  return shown ? JSON.stringify({ ...shown, ...apart, ...(clock.start && { clock }) }) : "";
}

/**
 * Searches on from the plan that the page shows, as a new run that cannot end worse.
 * @param {RunPage} page
 * @param {Schedule} schedule the run's own
 * @param {ClockQuery} clock
 */
export async function continueFrom({ id, schedule: { trial } }, schedule, clock) {
  const request = trial.continued ?? withPlan(await getRequest(id), schedule);
  const timeLimitSeconds = Math.max(request.timeLimitSeconds ?? 0, LEAST_CONTINUED_SECONDS);
  await searchOn(id, { ...request, timeLimitSeconds }, clock);
}

/**
 * Searches on from a run's plan with every job free to move.
 * @type {typeof continueFrom}
 */
export async function unpin({ id }, schedule, clock) {
  await searchOn(id, withPlan(withoutPins(await getRequest(id)), schedule), clock);
}

/**
 * @param {string} id
 * @param {ClockQuery} clock
 */
export async function edit(id, clock) {
  const request = await getRequest(id);
  const file = asFile(id, clock.start && !request.clock ? { ...request, clock } : request);
  await draft.clear();
  await draft.open({ file }, { ofRun: true });
  go(NEW_LINK);
}

/**
 * @param {RunPage} page
 * @param {ClockQuery} clock lent to the run, which the next batch then joins in real time
 */
export async function planNextBatch(page, clock) {
  const request = await getRequest(page.id);
  await draft.clear();
  draft.follow(
    { id: page.id, clock, earlier: shownPlan(page, request, clock), jobs: request.jobs.map(({ name }) => name) },
    clock.start ? { ...request, clock } : request,
  );
  go(NEW_LINK);
}
