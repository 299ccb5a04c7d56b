// A next batch for a live line, which takes it as orders.
import { Problem } from "../api/problem.js";
import { clockFrom, exactly, UNITS } from "../text/clock.js";
import { listed } from "../text/lists.js";
/** @import { LineEvent, RunRequest } from "../api/types.js" */

/** @typedef {{ name: string, machines: string[], unit: string }} LiveTarget */

/**
 * Steps go by name, and a job skips those that the batch lacks. Times become dates, and lengths count in the line's unit.
 * @type {(request: RunRequest, line: LiveTarget) => LineEvent}
 * @throws {Problem}
 */
export function asOrders({ machines, jobs, clock }, line) {
  const strange = machines.filter((step) => !line.machines.includes(step));
  if (strange.length) {
    throw new Problem(400, {
      detail: `The line has no step ${listed(strange)}. Its steps are ${listed(line.machines)}.`,
    });
  }
  const { dates } = clockFrom(clock);
  const scale = dates ? dates.unitMillis / (UNITS.get(line.unit)?.millis ?? NaN) : 1;
  const length = (/** @type {number | undefined} */ time) => (time == null ? undefined : exactly(time * scale));
  /** @param {number | undefined} time */
  function date(time) {
    if (time == null) return undefined;
    if (!dates) throw new Problem(400, { detail: "Give the batch a clock, so that its times are dates." });
    return clock?.zone ? dates.instant(time) : dates.write(time);
  }
  return {
    type: "order",
    jobs: jobs.map((job) => ({
      ...job,
      durations: line.machines.map((step) => length(job.durations[machines.indexOf(step)]) ?? 0),
      skips: line.machines.filter((step) => !machines.includes(step) || job.skips?.includes(step)),
      on: job.on?.map((choice) => ({ ...choice, duration: length(choice.duration) })),
      waits: job.waits?.map((wait) => ({ ...wait, minWait: length(wait.minWait), maxWait: length(wait.maxWait) })),
      readyAt: date(job.readyAt || undefined),
      dueAt: date(job.dueAt),
      deadline: date(job.deadline),
    })),
  };
}
