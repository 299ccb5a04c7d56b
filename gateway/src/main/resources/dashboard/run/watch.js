import { runEvents } from "../api/events.js";
import { getResult } from "../api/gateway.js";
import { pause } from "../api/pause.js";
import { Problem } from "../api/problem.js";
import { Timetable } from "../gantt/timetable.js";
import { redraw } from "../shell/redraw.js";
/** @import { RunEvent } from "../api/events.js" */
/** @import { Progress, Summary } from "../api/types.js" */

const RETRY_MILLIS = 1000;
const LEAST_GAP_MILLIS = 250;

/** Follows one run to its end, through lost connections: its status, its progress and its newest schedule. */
export class Watch {
  /** @type {Summary | undefined} */
  summary;
  /** @type {Progress[]} */
  points = [];
  /** @type {Timetable | undefined} */
  timetable;
  /** Whether the timetable is the last that the run will have. */
  settled = false;
  /** @type {string[]} */
  warnings = [];
  /** @type {Problem | undefined} why the run or its schedule cannot be shown */
  problem;

  #id;
  #earlier;
  #closing = new AbortController();
  #stale = false;
  #fetching = false;
  /** When the search began, on this browser's monotonic clock, in seconds. */
  #began = Infinity;

  /**
   * @param {string} id
   * @param {Timetable} [earlier] whose colours the jobs keep if this run is a re-plan
   */
  constructor(id, earlier) {
    this.#id = id;
    this.#earlier = earlier;
    this.#follow();
  }

  get ended() {
    return this.summary !== undefined && this.summary.status !== "QUEUED" && this.summary.status !== "RUNNING";
  }

  /** Seconds of search. Events come only with improvements, so between them the browser keeps the time. */
  get elapsed() {
    const known = Math.max(this.summary?.elapsedSeconds ?? 0, this.points.at(-1)?.elapsedSeconds ?? 0);
    if (this.summary?.status !== "RUNNING") return known;
    const estimate = Math.min(performance.now() / 1000 - this.#began, this.summary.timeLimitSeconds ?? Infinity);
    return Math.max(known, estimate);
  }

  close() {
    this.#closing.abort();
  }

  async #follow() {
    const { signal } = this.#closing;
    while (!signal.aborted && !this.ended) {
      // A browser opens six connections to a host at most, so a hidden tab gives its stream up.
      const stream = new AbortController();
      const end = () => stream.abort();
      signal.addEventListener("abort", end, { signal: stream.signal });
      document.addEventListener("visibilitychange", () => document.hidden && end(), { signal: stream.signal });
      try {
        /** @type {Progress[]} */
        const points = [];
        for await (const events of runEvents(this.#id, stream.signal)) this.#take(events, points);
      } catch (error) {
        this.#fail(error);
      }
      end();
      await pause(RETRY_MILLIS);
    }
  }

  /**
   * @param {RunEvent[]} events
   * @param {Progress[]} points of this connection, which repeats the history
   */
  #take(events, points) {
    for (const event of events) {
      if (event.type === "searching") {
        this.summary &&= { ...this.summary, ...event.data };
        continue;
      }
      if (event.type === "progress") {
        const elapsedSeconds = Math.max(event.data.elapsedSeconds, points.at(-1)?.elapsedSeconds ?? 0);
        points.push({ ...event.data, elapsedSeconds });
      } else {
        this.summary = event.data;
        this.#began = Infinity;
      }
      this.#began = Math.min(this.#began, performance.now() / 1000 - (event.data.elapsedSeconds ?? 0));
    }
    if (points.length) this.points = points;
    this.problem = undefined;
    this.#stale = true;
    if (!this.#fetching) this.#fetchSchedules();
    redraw();
  }

  /** Fetches only the newest schedule, and rests as long as a fetch took, so that a large one cannot swamp the page. */
  async #fetchSchedules() {
    const { signal } = this.#closing;
    this.#fetching = true;
    while (this.#stale && !signal.aborted) {
      this.#stale = false;
      const asked = performance.now();
      try {
        const { ended } = this;
        const result = await getResult(this.#id, signal);
        if (result.operations?.length) this.timetable = new Timetable(result, result.moves && this.#earlier);
        this.settled = ended;
        this.warnings = result.warnings ?? [];
        redraw();
        // The first schedule and the last are worth a fetch at once.
        if (!this.timetable || this.ended) continue;
      } catch (error) {
        this.#stale ||= this.#fail(error).passing;
        await pause(RETRY_MILLIS);
      }
      await pause(Math.max(LEAST_GAP_MILLIS, performance.now() - asked));
    }
    this.#fetching = false;
  }

  /**
   * The page's banner reports an outage; only a lasting refusal is this run's own.
   * @param {unknown} error
   */
  #fail(error) {
    const problem = Problem.of(error);
    if (!problem.passing) this.problem = problem;
    redraw();
    return problem;
  }
}
