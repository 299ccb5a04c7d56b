import { getRuns } from "../api/gateway.js";
import { pause } from "../api/pause.js";
import { Problem } from "../api/problem.js";
import { redraw } from "../shell/redraw.js";
import { session } from "../shell/session.js";
/** @import { RunPage } from "../api/types.js" */

const PAGE_SIZE = 25;
const POLL_MILLIS = 1000;

/** One page of the list of runs, kept fresh. Its poll is also how the page learns that the gateway has gone. */
class Feed {
  /** @type {RunPage | undefined} */
  page;
  /** @type {Problem | undefined} why the last poll failed */
  problem;
  /** Only runs with this status, or all. */
  status = "";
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
   * @param {string} status
   * @param {string[]} trail
   */
  show(status, trail) {
    this.status = status;
    this.trail = trail;
    return this.poll();
  }

  async poll() {
    if (session.needsToken) return;
    const turn = ++this.#polls;
    const query = { limit: String(PAGE_SIZE), status: this.status, cursor: this.trail.at(-1) ?? "" };
    try {
      await session.confirm();
      const page = await getRuns(Object.fromEntries(Object.entries(query).filter(([, value]) => value)));
      if (turn !== this.#polls) return;
      this.page = page;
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
