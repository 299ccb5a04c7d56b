import { bottleneckOf } from "./bottleneck.js";
import { ownNames } from "./own-names.js";
/** @import { Resource, Schedule, ScheduledSetup, Stretch } from "../api/types.js" */

/**
 * One job on one resource: its setup, its work, and the time for which it then holds the resource.
 * @typedef {object} Visit
 * @property {number} position of the job in the sequence
 * @property {number} step
 * @property {number} row of the resource in the chart
 * @property {number} place among the resource's visits
 * @property {number} start
 * @property {number} end
 * @property {number} freedAt
 * @property {boolean} started whether it is a fact of a re-plan, which nothing moves
 * @property {ScheduledSetup | undefined} setup only the first of a load has one
 * @property {Visit[]} load the visits that share the resource with it, itself among them; off an oven, itself alone
 * @property {number} clearAt when the last of those frees the resource
 */

/**
 * One resource. Its loads are in time order and do not overlap, and neither do its closed stretches.
 * @typedef {object} Lane
 * @property {string} name
 * @property {number} step its own
 * @property {number[]} steps all that it serves, in line order
 * @property {string[]} stepNames what it does, in the user's own words
 * @property {string} heading the same as one text, unless its name says it all
 * @property {boolean} oven
 * @property {boolean} bottleneck
 * @property {Stretch[]} closed
 * @property {Visit[]} visits
 */

const BY_NAME = new Intl.Collator("en", { numeric: true });

export const JOB_COLOURS = 12;

/** A schedule arranged for drawing: by resource and by job. A skipped step has no visit. */
export class Timetable {
  /**
   * @param {Schedule} schedule
   * @param {Timetable} [earlier] whose colours its jobs keep
   */
  constructor(schedule, earlier) {
    const { machines, sequence } = schedule;
    /** @type {Resource[]} */
    const resources = schedule.resources ?? machines.map((name) => ({ name, machine: name }));
    const closed = schedule.closed?.toSorted((a, b) => a.from - b.from) ?? [];
    const names = ownNames(
      machines,
      resources.map(({ machine, also = [] }) => [machine, ...also]),
    );
    const bottleneck = bottleneckOf(schedule, names.byPosition);
    this.schedule = schedule;
    this.names = names;
    this.bottleneck = bottleneck;
    this.crews = schedule.crews ?? [];
    this.positions = new Map(sequence.map((name, position) => [name, position]));
    /** @type {Lane[]} */
    this.lanes = resources
      .map(({ name, machine, also = [], capacity }) => {
        const places = [name, machine, ...also];
        const steps = [machine, ...also].map((step) => machines.indexOf(step)).sort((a, b) => a - b);
        const stepNames = names.byPosition ? [] : [...new Set(steps.map((step) => names.steps[step] ?? ""))];
        return {
          name,
          step: machines.indexOf(machine),
          steps,
          stepNames,
          heading: stepNames.join(", ") === name ? "" : stepNames.join(", "),
          oven: capacity != null,
          bottleneck: bottleneck.uses.some((use) => (use.name ?? use.machine) === name),
          closed: joined(closed.filter(({ on }) => !on?.length || on.some((place) => places.includes(place)))),
          visits: [],
        };
      })
      .sort((a, b) => (names.byPosition ? BY_NAME.compare(a.name, b.name) : a.step - b.step));
    this.rows = new Map(this.lanes.map(({ name }, row) => [name, row]));
    /** @type {Visit[][]} each job's visits, step by step */
    this.routes = sequence.map(() => []);
    this.#fillLanes();
    /** @type {number[]} */
    this.colours = colours(sequence, earlier);
    this.hasDueTimes = schedule.jobs.some((job) => job.dueAt != null);
    this.hasDeadlines = schedule.jobs.some((job) => job.deadline != null);
    /** Whether jobs can take different ways through the resources. */
    this.parallel = this.lanes.length > machines.length || names.returns;
    // A batch that follows another starts late, and the empty time before it is not worth the width.
    this.from = Math.min(
      schedule.makespan,
      ...this.lanes.flatMap(({ visits: [first] }) => (first ? opens(first) : [])),
    );
    this.to = Math.max(schedule.makespan, this.from + 0.001);
  }

  #fillLanes() {
    const { machines, operations, setups = [], plan = [] } = this.schedule;
    const steps = new Map(machines.map((name, step) => [name, step]));
    for (const { job, machine, resource = machine, start, end, freedAt, skipped, started = false } of operations) {
      const [row = -1, position = -1, step = -1] = [
        this.rows.get(resource),
        this.positions.get(job),
        steps.get(machine),
      ];
      const lane = this.lanes[row];
      if (skipped || !lane) continue;
      /** @type {Visit} */
      const visit = {
        position,
        step,
        row,
        place: 0,
        start,
        end,
        freedAt,
        started,
        setup: undefined,
        load: [],
        clearAt: freedAt,
      };
      visit.load.push(visit);
      lane.visits.push(visit);
      this.routes[position]?.push(visit);
    }
    // Times alone cannot order work that has no length.
    for (const { resource, jobs, machines: served, loads = [] } of plan) {
      const lane = this.lanes[this.rows.get(resource) ?? -1];
      if (!lane) continue;
      const listed = jobs.map((job, i) => this.visitOf(job, steps.get(served?.[i] ?? "") ?? lane.step));
      const places = new Map(listed.map((visit, place) => [visit, place]));
      lane.visits.sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
      loads.forEach((number, i) => {
        const [before, visit] = [listed[i - 1], listed[i]];
        if (!before || !visit || number !== loads[i - 1]) return;
        visit.load = before.load;
        visit.load.push(visit);
      });
    }
    for (const { visits } of this.lanes) {
      visits.forEach((visit, place) => (visit.place = place));
      for (const { load } of visits.filter((visit) => visit === visit.load[1])) {
        const clearAt = Math.max(...load.map(({ freedAt }) => freedAt));
        for (const visit of load) visit.clearAt = clearAt;
      }
    }
    for (const setup of setups) {
      const visit = this.visitOf(setup.job, this.schedule.machines.indexOf(setup.machine));
      if (visit) visit.setup = setup;
    }
  }

  /**
   * @param {string} job
   * @param {number} step
   */
  visitOf(job, step) {
    return this.routes[this.positions.get(job) ?? -1]?.find((visit) => visit.step === step);
  }

  /** @param {{ position: number }} visit */
  jobOf({ position }) {
    return /** @type {Schedule["jobs"][number]} */ (this.schedule.jobs[position]);
  }

  /** @param {{ row: number }} visit */
  laneOf({ row }) {
    return /** @type {Lane} */ (this.lanes[row]);
  }

  /**
   * The visits on a resource whose loads touch a stretch of time.
   * @param {number} row
   * @param {number} from
   * @param {number} to
   */
  between(row, from, to) {
    const { visits = [] } = this.lanes[row] ?? {};
    return visits.slice(
      firstWhere(visits, (visit) => visit.clearAt >= from),
      firstWhere(visits, (visit) => opens(visit) > to),
    );
  }

  /**
   * The closed stretches of a resource that lie partly within a stretch of time.
   * @param {number} row
   * @param {number} from
   * @param {number} to
   */
  closedBetween(row, from, to) {
    const { closed = [] } = this.lanes[row] ?? {};
    return closed.slice(
      firstWhere(closed, (stretch) => stretch.to > from),
      firstWhere(closed, (stretch) => stretch.from >= to),
    );
  }
}

/** @param {Visit} visit */
export const opens = (visit) => visit.load[0]?.setup?.start ?? visit.start;

/** @param {Visit} visit */
export const leadsLoad = (visit) => visit === visit.load[0];

/** @type {(timetable: Timetable, visit: Visit) => string[]} the other jobs of its load */
export const loadMates = (timetable, visit) =>
  visit.load.filter((other) => other !== visit).map((other) => timetable.jobOf(other).name);

/** @param {Schedule["jobs"][number]} job */
export const isLate = ({ lateness, end, deadline = Infinity }) => Boolean(lateness) || end > deadline;

/** @param {Stretch[]} stretches by their starts */
function joined(stretches) {
  /** @type {Stretch[]} */
  const apart = [];
  for (const { from, to } of stretches) {
    const last = apart.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else apart.push({ from, to });
  }
  return apart;
}

/**
 * Colours follow names rather than positions, so that a job keeps its colour as the order improves.
 * Only a job that would look like its neighbour takes another.
 * @param {string[]} sequence
 * @param {Timetable | undefined} earlier
 */
function colours(sequence, earlier) {
  const ranks = new Map(sequence.toSorted().map((name, rank) => [name, rank]));
  /** @type {number[]} */
  const chosen = [];
  for (const name of sequence) {
    const own = (ranks.get(name) ?? 0) % JOB_COLOURS;
    const kept = earlier?.colours[earlier.positions.get(name) ?? -1];
    chosen.push(kept ?? (own === chosen.at(-1) ? (own + 1) % JOB_COLOURS : own));
  }
  return chosen;
}

/**
 * Binary search.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => boolean} reached false for a prefix and true for the rest
 */
export function firstWhere(items, reached) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (reached(/** @type {T} */ (items[middle]))) high = middle;
    else low = middle + 1;
  }
  return low;
}
