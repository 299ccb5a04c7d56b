// What a planner can do with a run.
import { getRequest, postRun } from "../api/gateway.js";
import { RunNamer } from "../api/run-namer.js";
import { draft } from "../batch/draft.js";
import { isPlannedBySequence } from "../batch/equipment.js";
import { withoutPins } from "../batch/references.js";
import { send } from "../lines/send.js";
import { locksOf, withPins } from "../move/pins.js";
import { go, lineLink, NEW_LINK, runLink } from "../shell/routes.js";
import { stem } from "../text/run-names.js";
/** @import { LiveStatus, RunRequest, Schedule } from "../api/types.js" */
/** @import { Timetable } from "../gantt/timetable.js" */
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
  const run = await new RunNamer().submit(id, (own) => postRun({ file }, { id: own }));
  go(runLink(run.id, clock));
}

/**
 * The request whose evaluation is this schedule.
 * @type {(request: RunRequest, schedule: Schedule) => RunRequest}
 */
export function withPlan(request, { sequence, plan }) {
  const [initialSequence, initialPlan] = isPlannedBySequence(request) ? [sequence, undefined] : [undefined, plan];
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
 * @param {boolean} asDraft
 */
export async function continueFrom(page, schedule, clock, asDraft = page.makesDrafts) {
  const { id } = page;
  const { trial } = page.schedule;
  const request = trial.continued ?? withPlan(await getRequest(id), schedule);
  const timeLimitSeconds = Math.max(request.timeLimitSeconds ?? 0, LEAST_CONTINUED_SECONDS);
  await searchOn(id, { ...request, timeLimitSeconds, draft: asDraft }, clock);
}

/**
 * Searches on from a run's plan with every job free to move.
 * @type {typeof continueFrom}
 */
export async function unpin(page, schedule, clock) {
  if (page.inForce) return lockOnLine(page, []);
  const request = withPlan(withoutPins(await getRequest(page.id)), schedule);
  await searchOn(page.id, { ...request, draft: page.makesDrafts }, clock);
}

/**
 * Keeps the moved jobs where they are: by an event if the plan is in force on a live line, and else by a new run.
 * @type {(page: RunPage, solved: Timetable) => Promise<void>}
 */
export async function pin(page, solved) {
  const { trial } = page.schedule;
  const { request, timetable, moves } = trial;
  if (!page.inForce) await trial.pinAndSolve(solved, page.clockQuery, withPins, page.makesDrafts);
  else if (request && timetable) await lockOnLine(page, locksOf({ ...request, pinned: [] }, timetable, moves));
}

/** @type {(page: RunPage, locks: ReturnType<typeof locksOf>) => Promise<void>} */
async function lockOnLine({ live, watch }, locks) {
  const line = watch.summary?.line ?? "";
  await send(line, live, { type: "lock", locks });
  go(lineLink(line));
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
  if (page.live && request.line) return planNextOrders(request.line, page.live, request);
  await draft.clear();
  draft.follow(
    { id: page.id, clock, earlier: shownPlan(page, request, clock), jobs: request.jobs.map(({ name }) => name) },
    clock.start ? { ...request, clock } : request,
  );
  go(NEW_LINK);
}

/**
 * The next batch of a live line, which becomes an order event.
 * @type {(name: string, live: LiveStatus, request: RunRequest | undefined) => Promise<void>}
 */
export async function planNextOrders(name, live, request) {
  const { unit, now, machines } = live;
  const resources = live.resources.map((own) => request?.resources?.find((each) => each.name === own.name) ?? own);
  const jobs = request?.jobs.map((job) => job.name);
  const clock = { ...request?.clock, start: now.slice(0, 16), unit };
  await draft.clear();
  draft.follow(
    { id: name, clock: {}, earlier: "", jobs, line: { name, machines, unit } },
    { machines, jobs: [], resources, clock },
  );
  go(NEW_LINK);
}
