import { postPreview, postRun } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { redraw } from "../shell/redraw.js";
import { go, runLink } from "../shell/routes.js";
import { stampedId } from "../text/run-names.js";
import { loadFiles, saveFiles } from "./file-store.js";
/** @import { Files } from "../api/gateway.js" */
/** @import { Rule } from "../api/types.js" */
/** @import { ClockQuery } from "../run/actions.js" */
/** @import { Preview } from "./reading.js" */

/**
 * What the planner has chosen. Whatever is absent stays as the file has it.
 * @typedef {object} Choices
 * @property {Record<string, string>} [reading] how to read the file
 * @property {{ machines: string, rules: Rule[] }} [line] rules, and the machines that they were chosen for
 * @property {string} [objective]
 * @property {string} [timeLimitSeconds]
 * @property {string} [name]
 * @property {{ id: string, clock: ClockQuery }} [after] the run that this batch follows
 */

const KEY = "hiveline.draft";

/** The batch that is being prepared in this tab. The gateway does all reading; this keeps the file and the choices. */
class Draft {
  /** @type {Files | undefined} */
  files;
  /** @type {Choices} */
  choices = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  /** @type {Preview | undefined} the last reading that worked */
  preview;
  /** @type {Problem | undefined} why the file cannot be read as chosen */
  unreadable;
  /** @type {Problem | undefined} why the gateway did not take the run */
  refusal;
  /** Whether the preview is older than the choices. */
  stale = false;
  sending = false;
  #readings = 0;
  /** Kept between attempts, so that a retry after a lost answer is the same run. */
  #madeUpId = "";

  /** The rules as chosen, or else as the file gives them. */
  get rules() {
    const { machines = [], blocking = [] } = this.preview?.request ?? {};
    const { line } = this.choices;
    return line?.machines === JSON.stringify(machines)
      ? line.rules
      : machines.slice(1).map((_, i) => blocking[i] ?? "Wb");
  }

  /** @param {Rule[]} rules */
  setRules(rules) {
    this.choose({ line: { machines: JSON.stringify(this.preview?.request.machines), rules } });
  }

  /** @param {Choices} change */
  choose(change) {
    this.choices = { ...this.choices, ...change };
    this.refusal = undefined;
    this.#madeUpId = "";
    sessionStorage.setItem(KEY, JSON.stringify(this.choices));
    if ("reading" in change || "after" in change) this.read();
    redraw();
  }

  /** Picks up where the tab was before a reload. */
  async restore() {
    this.files = /** @type {Files | undefined} */ (await loadFiles());
    this.read();
  }

  /**
   * Starts on another file. Rules survive if it turns out to have the same machines.
   * @param {Files | undefined} files
   */
  open(files) {
    this.choices = { after: this.choices.after, line: this.choices.line };
    this.preview = this.unreadable = undefined;
    return this.attach(files);
  }

  /** @param {Files | undefined} files */
  attach(files) {
    this.files = files;
    this.choose({ reading: this.choices.reading });
    return saveFiles(files);
  }

  clear() {
    this.choices = {};
    return this.open(undefined);
  }

  async read() {
    const turn = ++this.#readings;
    if (!this.files) return;
    this.stale = true;
    const answer = await postPreview(this.files, this.#readingOptions()).catch(Problem.of);
    if (turn !== this.#readings) return;
    this.stale = false;
    if (answer instanceof Problem) this.unreadable = answer;
    else [this.preview, this.unreadable] = [answer, undefined];
    redraw();
  }

  /** Posts the file itself again, so that the run keeps the warnings of its reading. */
  async solve() {
    if (!this.files || this.sending) return;
    const { name = "", objective = "", timeLimitSeconds = "", after } = this.choices;
    this.#madeUpId ||= stampedId(this.files.file.name);
    const id = name.trim() || this.preview?.request.id || this.#madeUpId;
    const options = { ...this.#readingOptions(), id, objective, timeLimitSeconds, blocking: this.rules.join(",") };
    this.sending = true;
    redraw();
    const answer = await postRun(this.files, options).catch(Problem.of);
    this.sending = false;
    if (answer instanceof Problem) {
      this.refusal = answer;
      if (!answer.passing) this.#madeUpId = "";
      redraw();
    } else {
      const { start, unit } = this.choices.reading ?? {};
      go(runLink(answer.id, start ? { start, unit: unit || "minutes" } : after?.clock));
      this.clear();
    }
  }

  #readingOptions() {
    return { ...this.choices.reading, after: this.choices.after?.id ?? "" };
  }
}

export const draft = new Draft();
