import { getRequest, postEvaluate } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { isPlannedBySequence } from "../batch/equipment.js";
import { withoutPins } from "../batch/references.js";
import { Timetable } from "../gantt/timetable.js";
import { searchOn } from "../run/actions.js";
import { Lookup } from "../shell/lookup.js";
import { redraw } from "../shell/redraw.js";
import { withPins } from "./pins.js";
import { movedPlans, movedSequence } from "./plans.js";
/** @import { RunRequest, Schedule } from "../api/types.js" */
/** @import { Drag } from "../gantt/drag.js" */
/** @import { ClockQuery } from "../run/actions.js" */
/** @import { Pin } from "./pins.js" */

/** The moves that a planner is trying on a finished run. The gateway times each; nothing is stored until they are pinned. */
export class Trial {
  /** @type {(Pin & { timetable: Timetable, request: RunRequest })[]} */
  moves = [];
  /** @type {{ job: string, problem: Problem } | undefined} the last move, if it could not be made */
  refusal;
  busy = false;
  #id;
  /** @type {Lookup<RunRequest>} */
  #request = new Lookup();

  /**
   * @param {string} id
   * @param {RunRequest} [request] the run's, if it is at hand
   */
  constructor(id, request) {
    this.#id = id;
    this.#request.value = request;
  }

  get timetable() {
    return this.moves.at(-1)?.timetable;
  }

  /** The request whose evaluation is that timetable. */
  get evaluated() {
    return this.moves.at(-1)?.request;
  }

  /** The same, with the run's pins as the moves have left them. Another run goes on from this one. */
  get continued() {
    const { request, timetable } = this;
    return request && timetable && withPins(request, timetable, []);
  }

  /** The run's own request, once it has come. */
  get request() {
    return this.#request.value;
  }

  /** Fetches the request ahead of the first move, which then need not wait for it. */
  prepare() {
    this.#request.of([], () => getRequest(this.#id));
  }

  /**
   * @param {Timetable} shown
   * @param {Drag} drag
   */
  async move(shown, drag) {
    if (this.busy) return;
    const job = shown.jobOf(drag.visit).name;
    this.busy = true;
    redraw();
    try {
      this.#request.value ??= await getRequest(this.#id);
      const { request, schedule } = await timeMove(this.#request.value, shown, drag);
      this.moves.push({
        job,
        step: drag.visit.step,
        request,
        timetable: new Timetable(schedule, shown),
      });
      this.refusal = undefined;
    } catch (error) {
      this.refusal = { job, problem: Problem.of(error) };
    }
    this.busy = false;
    redraw();
  }

  /** @param {number} kept how many moves stay */
  backTo(kept) {
    if (this.busy) return;
    this.moves.length = kept;
    this.refusal = undefined;
    redraw();
  }

  /**
   * Starts a run that keeps the moved jobs where they are. It lists what moved against the run that it comes from.
   * @param {Timetable} solved
   * @param {ClockQuery} clock
   * @param {typeof withPins} keep puts into the request what is to stay
   * @param {boolean} draft
   */
  async pinAndSolve(solved, clock, keep, draft) {
    const { request, timetable } = this;
    if (!request || !timetable) return;
    const baseline = solved.schedule.jobs.map(({ name, start, end }, position) => ({
      job: name,
      start,
      end,
      resources: solved.routes[position]?.map((visit) => solved.laneOf(visit).name),
    }));
    await searchOn(this.#id, { ...keep(request, timetable, this.moves), baseline, replan: this.#id, draft }, clock);
  }
}

/** @type {(original: RunRequest, shown: Timetable, drag: Drag) => Promise<{ request: RunRequest, schedule: Schedule }>} */
async function timeMove(original, shown, drag) {
  // The planner's hand overrules earlier pins.
  const free = { ...withoutPins(original), replan: undefined, baseline: undefined, warnings: undefined };
  /** @param {Pick<RunRequest, "initialPlan" | "initialSequence">} order */
  async function timed({ initialPlan, initialSequence }) {
    const request = { ...free, initialPlan, initialSequence };
    return { request, schedule: await postEvaluate(request) };
  }
  if (isPlannedBySequence(original)) return timed({ initialSequence: movedSequence(shown, drag) });
  const { gentle, strict } = movedPlans(shown, drag);
  const tries = await Promise.allSettled(gentle.map((initialPlan) => timed({ initialPlan })));
  const [best] = tries
    .flatMap((attempt) => (attempt.status === "fulfilled" ? [attempt.value] : []))
    .sort((a, b) => compare(a.schedule, b.schedule));
  if (best) return best;
  return drag.mayPass
    ? timeMove(original, shown, { ...drag, joins: undefined, mayPass: false })
    : timed({ initialPlan: strict });
}

/** @param {Schedule} schedule */
const violation = ({ violations = [] }) => violations.reduce((sum, { by }) => sum + by, 0);

/**
 * Below 0 if the first is the better schedule.
 * @type {(a: Schedule, b: Schedule) => number}
 */
export const compare = (a, b) =>
  violation(a) - violation(b) ||
  a.objectiveValue - b.objectiveValue ||
  a.goalValues?.map((value, i) => value - (b.goalValues?.[i] ?? 0)).find(Boolean) ||
  a.makespan - b.makespan;
