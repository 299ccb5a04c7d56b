import { getLines, getRuns } from "../api/gateway.js";
import { pause } from "../api/pause.js";
import { Problem } from "../api/problem.js";
import { redraw } from "../shell/redraw.js";
import { currentRoute } from "../shell/routes.js";
import { session } from "../shell/session.js";
/** @import { Line, RunPage } from "../api/types.js" */

const PAGE_SIZE = 25;
const POLL_MILLIS = 1000;

/** One page of the list of runs, kept fresh. Its poll is also how the page learns that the gateway has gone. */
class Feed {
  /** @type {RunPage | undefined} */
  page;
  /** @type {Problem | undefined} why the last poll failed */
  problem;
  /** @type {Line[]} known while the list is in view, and for a token that only sends events */
  lines = [];
  /** @type {{ q?: string, line?: string, status?: string }} */
  filter = {};
  /** @type {string[]} the cursors that led to this page */
  trail = [];
  #polls = 0;

  async follow() {
    for (;;) {
      await this.poll();
      await pause(POLL_MILLIS);
    }
  }

  /**
   * @param {Feed["filter"]} filter
   * @param {string[]} trail
   */
  show(filter, trail) {
    this.filter = filter;
    this.trail = trail;
    return this.poll();
  }

  async poll() {
    if (session.needsToken) return;
    const turn = ++this.#polls;
    // The search waits for the planner's return to the list, and other pages need the newest runs.
    const narrowed = currentRoute().page === "runs" && { ...this.filter, cursor: this.trail.at(-1) ?? "" };
    const query = { limit: String(PAGE_SIZE), ...narrowed };
    try {
      await session.confirm();
      const [page, { lines = [] }] = await Promise.all([
        getRuns(query),
        currentRoute().page === "runs" || session.onlySendsEvents ? getLines() : { lines: this.lines },
      ]);
      if (turn !== this.#polls) return;
      this.page = page;
      this.lines = lines;
      this.problem = undefined;
    } catch (error) {
      if (turn !== this.#polls) return;
      const problem = Problem.of(error);
      if (problem.status === 401) session.lapse();
      this.problem = problem.status === 401 ? undefined : problem;
    }
    redraw();
  }
}

export const feed = new Feed();
