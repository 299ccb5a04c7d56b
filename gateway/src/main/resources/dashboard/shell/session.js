import { getAccess } from "../api/gateway.js";
import { token } from "../api/http.js";
import { Problem } from "../api/problem.js";
import { redraw } from "./redraw.js";
/** @import { Access } from "../api/types.js" */

/** What the gateway lets this browser do. */
class Session {
  /** @type {Access | undefined} absent until the gateway has let us in */
  granted;
  needsToken = false;
  refusal = "";

  get mayWrite() {
    return this.granted?.access === "read-write";
  }

  get maySendEvents() {
    return this.mayWrite || this.onlySendsEvents;
  }

  get onlySendsEvents() {
    return this.granted?.access === "events";
  }

  /** Asks the gateway, unless it has answered already. */
  async confirm() {
    this.granted ??= await getAccess();
  }

  /** The gateway answered 401. */
  lapse() {
    this.refusal = token.get() ? "The gateway no longer accepts your token. Sign in again." : "";
    token.forget();
    this.granted = undefined;
    this.needsToken = true;
  }

  /**
   * @param {string} candidate
   * @param {boolean} lasting
   */
  async signIn(candidate, lasting) {
    const wrong = "The gateway does not know this token.";
    try {
      // A header cannot carry other characters, so no token has them.
      if (!/^[ -~]+$/.test(candidate)) throw new Problem(401, {});
      this.granted = await getAccess(candidate);
      token.keep(candidate, lasting);
      this.needsToken = false;
    } catch (error) {
      const problem = Problem.of(error);
      this.refusal = problem.status === 401 ? wrong : problem.message;
    }
    redraw();
  }
}

export const session = new Session();
