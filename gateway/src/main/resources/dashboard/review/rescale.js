/** @import { Schedule } from "../api/types.js" */

/**
 * A schedule's chart on the time axis of another run, whose clock may start elsewhere and count in another unit.
 * @param {Schedule} schedule
 * @param {number} offset
 * @param {number} scale
 * @returns {Schedule}
 */
export function rescaled(schedule, offset, scale) {
  if (offset === 0 && scale === 1) return schedule;
  /** @param {number} time */
  const at = (time) => offset + scale * time;
  /** @param {number | undefined} time */
  const maybe = (time) => (time == null ? undefined : at(time));
  /** @type {<T extends { start: number, end: number }>(item: T) => T} */
  const timed = (item) => ({ ...item, start: at(item.start), end: at(item.end) });
  return {
    ...schedule,
    makespan: at(schedule.makespan),
    now: maybe(schedule.now),
    jobs: schedule.jobs.map((job) => ({
      ...timed(job),
      dueAt: maybe(job.dueAt),
      deadline: maybe(job.deadline),
      lateness: scale * (job.lateness ?? 0),
    })),
    operations: schedule.operations.map((operation) => ({ ...timed(operation), freedAt: at(operation.freedAt) })),
    setups: schedule.setups?.map(timed),
    crews: schedule.crews?.map((crew) => ({
      ...crew,
      tasks: crew.tasks.map(timed),
      levels: crew.levels.map((level) => ({ ...level, from: at(level.from) })),
    })),
    closed: schedule.closed?.map(({ on, from, to }) => ({ on, from: at(from), to: at(to) })),
  };
}
