// Typed times, lengths and days are read by the gateway, in a small sheet of their own, just as they are in a file.
import { postPreview } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { csvFile } from "../text/lists.js";
import { CellFault } from "./cells.js";
/** @import { LineClock, RunRequest } from "../api/types.js" */

/** @typedef {"length" | "ready" | "due" | "deadline" | "days" | "hour"} Role what a cell holds */
/** @typedef {{ value: unknown, warning?: string } | CellFault} Answer */

const MOST_AT_ONCE = 200;
const ANY_START = "2000-01-03T00:00";
/** How the gateway names a cell of that sheet, which the planner has never seen. */
const PLACE = /^Row \d+, column Typed: /;

/** @type {Record<Role, (request: RunRequest) => unknown[]>} */
const VALUES = {
  length: ({ jobs }) => jobs.map((job) => job.durations[1]),
  ready: ({ jobs }) => jobs.map((job) => job.readyAt ?? 0),
  due: ({ jobs }) => jobs.map((job) => job.dueAt),
  deadline: ({ jobs }) => jobs.map((job) => job.deadline),
  days: ({ shifts = [] }) => shifts.map((shift) => shift.days ?? []),
  hour: ({ shifts = [] }) => shifts.map((shift) => shift.to),
};

/** Knows what the gateway has said of typed cells under one reading of a file. It gathers the others, to ask at once. */
export class CellReader {
  /** @type {Map<string, Answer>} */
  #known = new Map();
  /** @type {Map<Role, Set<string>>} */
  #wanted = new Map();
  #options;

  /**
   * @param {Record<string, string>} answers about the file
   * @param {LineClock | undefined} clock the batch's
   * @param {string | undefined} unit
   */
  constructor({ decimal = "", dates = "", clock: pair = "" }, clock, unit) {
    this.unit = unit;
    this.#options = {
      decimal,
      dates,
      clock: pair,
      start: clock?.start ?? "",
      zone: clock?.zone ?? "",
      unit: unit ?? "",
    };
  }

  /** Whether every cell that was asked for was known. */
  get complete() {
    return !this.#wanted.size;
  }

  /**
   * @param {Role} role
   * @param {string} text
   * @returns {Answer | undefined} nothing until {@link ask} has been awaited
   */
  get(role, text) {
    const answer = this.#known.get(`${role} ${text}`);
    if (!answer) this.#wanted.set(role, (this.#wanted.get(role) ?? new Set()).add(text));
    return answer;
  }

  /** @throws {Problem} */
  async ask() {
    const wanted = this.#wanted;
    this.#wanted = new Map();
    for (const [role, texts] of wanted) await this.#read(role, [...texts]);
  }

  /**
   * Where anything is amiss it asks for each half, so that a fault or a warning belongs to one cell.
   * @type {(role: Role, texts: string[]) => Promise<void>}
   */
  async #read(role, texts) {
    const answer = texts.length > MOST_AT_ONCE ? undefined : await this.#post(role, texts).catch(Problem.of);
    if (answer instanceof Problem && answer.status !== 400) throw answer;
    const preview = answer instanceof Problem ? undefined : answer;
    const used = preview?.read.columns?.every((column) => column.role !== "left-out");
    const values = preview && used ? VALUES[role](preview.request) : [];
    const warning = preview?.warnings?.find((text) => PLACE.test(text))?.replace(PLACE, "");
    const whole = values.length === texts.length && values.every((value) => value !== undefined);
    if (texts.length > 1 && (!whole || warning)) {
      await this.#read(role, texts.slice(0, texts.length >> 1));
      await this.#read(role, texts.slice(texts.length >> 1));
      return;
    }
    texts.forEach((text, i) => {
      const problem = answer instanceof Problem ? answer : undefined;
      const fault = () => faultOf(role, text, problem, Boolean(preview) && !used && !this.#options.start);
      this.#known.set(`${role} ${text}`, whole ? { value: values[i], warning } : fault());
    });
  }

  /** @param {Role} role @param {string[]} texts */
  #post(role, texts) {
    const table = { layout: "job-rows", header: "yes", separator: "comma", encoding: "utf-8", zero: "visit" };
    if (role === "days" || role === "hour") {
      const shifts = texts.map((text) => (role === "days" ? `${text} 01:00-02:00` : `Mon 00:00:01-${text}`)).join(";");
      return postPreview(
        {
          file: csvFile([
            ["Job", "Step"],
            ["job", "1"],
          ]),
        },
        { ...table, shifts, start: ANY_START },
      );
    }
    const { clock, unit } = this.#options;
    return postPreview(
      { file: csvFile([["Job", "Step", "Typed"], ...texts.map((text, i) => [`job ${i + 1}`, "0", text])]) },
      {
        ...table,
        ...this.#options,
        clock: clock || (role === "length" && unit && unit !== "seconds" ? "h:mm" : ""),
        columns: role === "length" ? "Step,Typed" : `Step,${role}=Typed`,
        rows: texts.map((_, i) => `#${i + 2}=job`).join(),
      },
    );
  }
}

/** @type {(role: Role, text: string, problem: Problem | undefined, needsStart: boolean) => CellFault} */
function faultOf(role, text, problem, needsStart) {
  if (role === "days") return new CellFault(`“${text}” is not a day or days such as Mon-Fri.`);
  if (role === "hour") return new CellFault(`“${text}” is not a time of day such as 06:00.`);
  if (needsStart) return new CellFault(`“${text}” is a date or a time of day, so the batch needs a clock.`, "start");
  if (!problem || !PLACE.test(problem.message)) {
    return new CellFault(`“${text}” is not ${role === "length" ? "a duration" : "a time"}.`);
  }
  const message = problem.message.replace(PLACE, "").replace(/[,;] or\b[^.]*\bcolumn\b.*/, ".");
  return new CellFault(message, problem.option, problem.choices);
}
