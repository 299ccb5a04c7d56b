// On a line that is made only of runs, the newest plan may be a next batch, and the one before it is still on the floor.
import { getComparison, getResult, getRuns } from "../api/gateway.js";
import { rescaled } from "../review/rescale.js";
/** @import { RunRequest, Schedule, Summary } from "../api/types.js" */

const MOST_ASKED = "10";
const SLACK = 0.002;

/**
 * Adds the line's earlier plans that end on each resource before the newest begins there, and that it waits for.
 * @param {Summary} run
 * @param {Schedule} newest
 * @param {RunRequest | undefined} request
 */
export async function withRunningBatches(run, newest, request) {
  const free = [request?.machinesFreeAt ?? [], request?.resources?.map(({ freeAt }) => freeAt) ?? []].flat();
  let schedule = newest;
  /** @type {string[]} */
  const behind = [];
  if (!run.line || !free.some(Boolean)) return { schedule, behind };
  const { runs } = await getRuns({ line: run.line, limit: MOST_ASKED });
  const earlier = runs.slice(runs.findIndex(({ id }) => id === run.id) + 1);
  for (const { id } of earlier.filter(({ draft, finishedAt, error }) => !draft && finishedAt && !error)) {
    const before = await onTheAxisOf(run.id, id).catch(() => undefined);
    if (before && before.makespan > 0 && comesFirst(before, schedule)) {
      schedule = joined(before, schedule, id);
      behind.push(id);
    }
  }
  return { schedule, behind };
}

/** @type {(id: string, other: string) => Promise<Schedule | undefined>} */
async function onTheAxisOf(id, other) {
  const [result, { offset, scale }] = await Promise.all([getResult(other), getComparison(id, other)]);
  return result.operations && rescaled(result, offset, scale);
}

/** @type {(before: Schedule, after: Schedule) => boolean} */
function comesFirst(before, after) {
  /** @type {Map<string, number>} */
  const freed = new Map();
  for (const { machine, resource = machine, freedAt, skipped } of before.operations) {
    if (!skipped) freed.set(resource, Math.max(freedAt, freed.get(resource) ?? freedAt));
  }
  return (
    before.machines.join("\n") === after.machines.join("\n") &&
    after.operations.every(
      ({ machine, resource = machine, start, skipped }) => skipped || start + SLACK > (freed.get(resource) ?? start),
    )
  );
}

/**
 * A job whose name the later batch has too is named with its run.
 * @type {(before: Schedule, after: Schedule, id: string) => Schedule}
 */
function joined(before, after, id) {
  const taken = new Set(after.sequence);
  const named = (/** @type {string} */ job) => (taken.has(job) ? `${job} (${id})` : job);
  /** @type {<T extends { job: string }>(items: T[] | undefined) => T[]} */
  const renamed = (items = []) => items.map((item) => ({ ...item, job: named(item.job) }));
  const ahead = new Map(before.plan?.map(({ resource, jobs }) => [resource, jobs.map(named)]));
  return {
    ...after,
    sequence: [...before.sequence.map(named), ...after.sequence],
    jobs: [...before.jobs.map((job) => ({ ...job, name: named(job.name) })), ...after.jobs],
    operations: [...renamed(before.operations), ...after.operations],
    setups: [...renamed(before.setups), ...(after.setups ?? [])],
    closed: [...(before.closed ?? []), ...(after.closed ?? [])],
    plan: [...new Set([...ahead.keys(), ...(after.plan ?? []).map(({ resource }) => resource)])].map((resource) => ({
      resource,
      jobs: [...(ahead.get(resource) ?? []), ...(after.plan?.find((own) => own.resource === resource)?.jobs ?? [])],
    })),
  };
}
