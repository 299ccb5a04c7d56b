/** @import { Schedule } from "../api/types.js" */

/**
 * One job on one machine: its setup, its work, and the time for which it then holds the machine.
 * @typedef {object} Visit
 * @property {number} position of the job in the sequence
 * @property {number} row of the machine in the line
 * @property {number} start
 * @property {number} end
 * @property {number} freedAt
 * @property {NonNullable<Schedule["setups"]>[number] | undefined} setup
 */

export const JOB_COLOURS = 10;

/** A schedule arranged for drawing. Along a row, visits are in time order and do not overlap. */
export class Plan {
  /** @param {Schedule} schedule */
  constructor(schedule) {
    this.schedule = schedule;
    const width = schedule.machines.length;
    /** @type {Visit[][]} */
    this.rows = schedule.machines.map(() => []);
    schedule.operations.forEach(({ start, end, freedAt }, i) => {
      const row = i % width;
      this.rows[row]?.push({ position: Math.floor(i / width), row, start, end, freedAt, setup: undefined });
    });
    this.positions = new Map(schedule.sequence.map((name, position) => [name, position]));
    for (const setup of schedule.setups ?? []) {
      const visit = this.visit(schedule.machines.indexOf(setup.machine), this.positions.get(setup.job) ?? -1);
      if (visit) visit.setup = setup;
    }
    // Colours follow names rather than positions, so that a job keeps its colour as the order improves.
    // Only a job that would look like its neighbour takes another.
    const ranks = new Map(schedule.sequence.toSorted().map((name, rank) => [name, rank]));
    /** @type {number[]} */
    this.colours = [];
    for (const name of schedule.sequence) {
      const own = (ranks.get(name) ?? 0) % JOB_COLOURS;
      this.colours.push(own === this.colours.at(-1) ? (own + 1) % JOB_COLOURS : own);
    }
    this.hasDueTimes = schedule.jobs.some((job) => job.dueAt != null);
    // A batch that follows another starts late, and the empty time before it is not worth the width.
    this.from = Math.min(...this.rows.map(([first]) => (first ? opens(first) : 0)));
    this.to = Math.max(schedule.makespan, this.from + 0.001);
  }

  /**
   * @param {number} row
   * @param {number} position
   */
  visit(row, position) {
    return this.rows[row]?.[position];
  }

  /**
   * The visits on a machine that touch a stretch of time.
   * @param {number} row
   * @param {number} from
   * @param {number} to
   */
  between(row, from, to) {
    const visits = this.rows[row] ?? [];
    return visits.slice(
      firstWhere(visits, (visit) => visit.freedAt >= from),
      firstWhere(visits, (visit) => opens(visit) > to),
    );
  }
}

/** @param {Visit} visit */
export const opens = (visit) => visit.setup?.start ?? visit.start;

/**
 * Binary search.
 * @param {Visit[]} visits
 * @param {(visit: Visit) => boolean} reached false for a prefix and true for the rest
 */
function firstWhere(visits, reached) {
  let low = 0;
  let high = visits.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (reached(/** @type {Visit} */ (visits[middle]))) high = middle;
    else low = middle + 1;
  }
  return low;
}
