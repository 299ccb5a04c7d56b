import { getHistory, getLine, getLineRequest, getLineResult } from "../api/gateway.js";
import { pause } from "../api/pause.js";
import { Problem } from "../api/problem.js";
import { Timetable } from "../gantt/timetable.js";
import { redraw } from "../shell/redraw.js";
import { clockFrom } from "../text/clock.js";
import { withRunningBatches } from "./running-batches.js";
import { liveClock } from "./times.js";
/** @import { HistoryEntry, Line, RunRequest, Summary } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */

/**
 * @typedef {object} LinePlan
 * @property {Summary} run
 * @property {Timetable} timetable
 * @property {Clock} clock
 * @property {RunRequest} [request]
 * @property {string[]} behind the runs whose batches are still on the line, and are in the timetable too
 */

const POLL_MILLIS = 1000;
const EAGER_MILLIS = 200;

/** Follows one line. It keeps what it has while the gateway is away. */
export class LineWatch {
  /** @type {Line | undefined} */
  line;
  /** @type {LinePlan | undefined} */
  plan;
  /** @type {HistoryEntry[]} of a live line, newest first */
  history = [];
  /** @type {Problem | undefined} why the line cannot be shown */
  problem;
  #whole;
  #closed = false;
  #planKey = "";
  #historyKey = "";
  #eagerUntil = 0;

  /**
   * @param {string} name
   * @param {boolean} whole whether to fetch its plan and its history too
   */
  constructor(name, whole) {
    this.name = name;
    this.#whole = whole;
    this.#follow();
  }

  close() {
    this.#closed = true;
  }

  /** Asks more often for a while, because someone waits for what their event has done. */
  hurry() {
    this.#eagerUntil = performance.now() + 3 * POLL_MILLIS;
  }

  async #follow() {
    while (!this.#closed) {
      const problem = await this.#poll().then(() => undefined, Problem.of);
      if (!problem?.passing) this.problem = problem;
      if (problem?.status === 404) this.line = this.plan = undefined;
      redraw();
      for (let waited = 0; !waited || (waited < POLL_MILLIS && performance.now() > this.#eagerUntil);) {
        await pause(EAGER_MILLIS);
        waited += EAGER_MILLIS;
      }
    }
  }

  async #poll() {
    const line = await getLine(this.name);
    if (this.#whole) await Promise.all([this.#fetchPlan(line), this.#fetchHistory(line)]);
    this.line = line;
  }

  /** @param {Line} line */
  async #fetchPlan({ plan: run, live }) {
    const key = JSON.stringify([run?.id, run?.finishedAt, live?.version]);
    if (run && key === this.#planKey) return;
    // A live line may have come to the end of its work since it was asked.
    const result = run && (await getLineResult(this.name).catch(unless(409)));
    if (!run || !result?.operations) {
      this.plan = undefined;
      this.#planKey = "";
      return;
    }
    const request = await getLineRequest(this.name).catch(() => undefined);
    const { schedule, behind } = live
      ? { schedule: result, behind: [] }
      : await withRunningBatches(run, result, request);
    const timetable = new Timetable(schedule, this.plan?.timetable);
    this.plan = { run, timetable, clock: (live ? liveClock : clockFrom)(result.clock), request, behind };
    this.#planKey = key;
  }

  /** @param {Line} line */
  async #fetchHistory({ live }) {
    const key = JSON.stringify([live?.events, live?.version, live?.proposal, live?.problems.at(-1)]);
    if (key !== this.#historyKey) this.history = live ? (await getHistory(this.name)).entries : [];
    this.#historyKey = key;
  }
}

/** @param {number} status */
const unless = (status) => (/** @type {unknown} */ error) => {
  if (Problem.of(error).status !== status) throw error;
  return undefined;
};
