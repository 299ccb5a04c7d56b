import { inPageWords } from "../text/reading-options.js";

/** A refusal by the gateway (an RFC 9457 document), or a failure to reach it. */
export class Problem extends Error {
  /**
   * @param {number} status 0 when no answer came
   * @param {{ detail?: string, code?: string, field?: string, option?: string, choices?: string[] }} document
   */
  constructor(status, { detail, code, field, option, choices }) {
    super(inPageWords(detail ?? `The gateway answered with status ${status}.`));
    this.status = status;
    this.code = code;
    this.field = field;
    /** The reading option that would settle an ambiguous file. */
    this.option = option;
    this.choices = choices ?? [];
  }

  /** Whether the same call may succeed later. */
  get passing() {
    return this.status === 0 || this.status >= 500;
  }

  /** @param {unknown} error */
  static of(error) {
    if (error instanceof Problem) return error;
    return new Problem(0, { detail: "The gateway cannot be reached. Check that Hiveline is running." });
  }
}
