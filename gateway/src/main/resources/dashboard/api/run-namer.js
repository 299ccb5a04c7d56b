import { stampedId } from "../text/run-names.js";
import { Problem } from "./problem.js";

/** Makes up the id of a run that the planner has not named. */
export class RunNamer {
  /** Kept between attempts, so that a retry after a lost answer is the same run. */
  #id = "";

  /** The next attempt is another run. */
  forget() {
    this.#id = "";
  }

  /**
   * Another tab, or this one before a reload, may have used the same name in the same second. Then it takes the next.
   * @template T
   * @param {string} name of the file or the earlier run
   * @param {(id: string) => Promise<T>} post
   * @throws {Problem}
   */
  async submit(name, post) {
    for (;;) {
      this.#id ||= stampedId(name);
      try {
        return await post(this.#id);
      } catch (error) {
        const problem = Problem.of(error);
        if (!problem.passing) this.forget();
        if (problem.code !== "ID_TAKEN") throw problem;
      }
    }
  }
}
