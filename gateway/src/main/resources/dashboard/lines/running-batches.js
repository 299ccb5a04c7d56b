// On a line that is made only of runs, the newest plan may be a next batch, and the one before it is still on the floor.
import { getComparison, getResult, getRuns } from "../api/gateway.js";
import { firstWhere } from "../gantt/timetable.js";
import { rescaled } from "../review/rescale.js";
/** @import { CrewUse, RunRequest, Schedule, Summary } from "../api/types.js" */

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
  const ordersOf = (/** @type {Schedule} */ { plan }) => new Map(plan?.map((order) => [order.resource, order]));
  const [ahead, behind] = [ordersOf(before), ordersOf(after)];
  return {
    ...after,
    sequence: [...before.sequence.map(named), ...after.sequence],
    jobs: [...before.jobs.map((job) => ({ ...job, name: named(job.name) })), ...after.jobs],
    operations: [...renamed(before.operations), ...after.operations],
    setups: [...renamed(before.setups), ...(after.setups ?? [])],
    closed: [...(before.closed ?? []), ...(after.closed ?? [])],
    plan: [...new Set([...ahead.keys(), ...behind.keys()])].map((resource) => {
      const [first, second] = [ahead.get(resource), behind.get(resource)];
      const shift = Math.max(0, ...(first?.loads ?? []));
      return {
        resource,
        jobs: [...(first?.jobs.map(named) ?? []), ...(second?.jobs ?? [])],
        machines: [...(first?.machines ?? []), ...(second?.machines ?? [])],
        loads: [...(first?.loads ?? []), ...(second?.loads?.map((number) => number + shift) ?? [])],
      };
    }),
    crews: after.crews?.map((crew) => {
      const earlier = before.crews?.find((own) => own.crew === crew.crew);
      if (!earlier) return crew;
      const tasks = earlier.tasks.map((task) => ({ ...task, jobs: task.jobs.map(named) }));
      return {
        ...crew,
        tasks: [...tasks, ...crew.tasks].sort((a, b) => a.start - b.start),
        levels: joinedLevels(earlier.levels, before.makespan, crew.levels),
      };
    }),
  };
}

/**
 * The later batch takes the members that the earlier one uses to be away, so only the earlier knows the size until it ends.
 * @type {(before: CrewUse["levels"], end: number, after: CrewUse["levels"]) => CrewUse["levels"]}
 */
function joinedLevels(before, end, after) {
  /** @type {(levels: CrewUse["levels"], time: number) => CrewUse["levels"][number] | undefined} */
  const levelAt = (levels, time) => levels[firstWhere(levels, ({ from }) => from > time) - 1];
  const times = [...new Set([end, ...[...before, ...after].map(({ from }) => from)])].sort((a, b) => a - b);
  return times.map((from) => {
    const [first, second] = [from < end ? levelAt(before, from) : undefined, levelAt(after, from)];
    return { from, size: (first ?? second)?.size ?? 0, inUse: (first?.inUse ?? 0) + (second?.inUse ?? 0) };
  });
}
