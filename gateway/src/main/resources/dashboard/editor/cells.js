// How values are written in the editor's cells, and read back.
import { joinList, splitList } from "../text/lists.js";
/** @import { Clock } from "../text/clock.js" */
/** @import { Role } from "./cell-reader.js" */

/**
 * Has the gateway read a cell as it would in a file. `plain` is its value if it is a number as the page writes them.
 * @typedef {(role: Role, text: string, plain?: number) => unknown} Reader
 */

/**
 * A kind of value. An empty cell is no value, and never reaches `read`.
 * @template T
 * @typedef {{ write: (value: T) => string, read: (text: string, reader: Reader) => T, look?: string }} Kind
 */

/** Text that a cell cannot take. The message says why. */
export class CellFault extends Error {
  /**
   * @param {string} message
   * @param {string} [option] the reading option that would settle it
   * @param {string[]} choices
   */
  constructor(message, option, choices = []) {
    super(message);
    this.option = option;
    this.choices = choices;
  }
}

const POINT_GROUPS = new Intl.NumberFormat().format(0.5).includes(",");
const OWN_NUMBER = POINT_GROUPS ? /^\d+(,\d+)?$/ : /^\d+(\.\d+)?$/;
const END_OF_DAY = /^(\d{4}-\d\d-\d\d)[ T]24:00$/;
const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** @param {string} text */
function readNumber(text) {
  if (!/^(\d+[.,]?\d*|[.,]\d+)$/.test(text)) throw new CellFault(`“${text}” is not a number of 0 or more.`);
  const [, mark] = /^[1-9]\d{0,2}([.,])\d{3}$/.exec(text) ?? [];
  if (mark === (POINT_GROUPS ? "." : ",")) {
    const [whole, fraction] = [text.replace(mark, ""), text.replace(mark, POINT_GROUPS ? "," : ".")];
    throw new CellFault(`“${text}” could be ${whole} or ${fraction}. Write one of those.`);
  }
  return Number(text.replace(",", "."));
}

/** @type {Kind<string>} */
export const TEXT = { write: String, read: String };

/** @type {Kind<number>} */
export const NUMBER = {
  write: (value) => String(value).replace(".", POINT_GROUPS ? "," : "."),
  read: readNumber,
  look: "figure",
};

/** @type {Kind<number>} */
export const WHOLE = {
  ...NUMBER,
  read(text) {
    if (!/^\d+$/.test(text)) throw new CellFault(`“${text}” is not a whole number.`);
    return Number(text);
  },
};

/** @type {Kind<boolean>} */
export const YES_OR_NO = {
  write: (value) => (value ? "yes" : "no"),
  read: (text, reader) => oneOf(["yes", "no"], "an answer").read(text, reader) === "yes",
};

/** @type {Kind<number>} */
export const LENGTH = {
  ...NUMBER,
  read: (text, reader) => Number(reader("length", text, OWN_NUMBER.test(text) ? readNumber(text) : undefined)),
};

/**
 * A point in time, which is written as a date and a time where there is a clock.
 * @param {Clock} clock
 * @param {"ready" | "due" | "deadline"} role a bare date is the beginning of its day for the first, and else the end
 * @returns {Kind<number>}
 */
export const time = ({ dates }, role) => ({
  write: dates ? (value) => (role === "ready" ? dates.write : dates.writeEnd)(value).replace("T", " ") : NUMBER.write,
  look: dates ? "date" : NUMBER.look,
  read: (text, reader) =>
    Number(
      reader(
        role,
        role === "ready" ? text : text.replace(END_OF_DAY, "$1"),
        /^\d{1,3}$/.test(text) ? Number(text) : undefined,
      ),
    ),
});

/** @type {Kind<string>} */
export const TIME_OF_DAY = { write: String, read: (text, reader) => String(reader("hour", text)) };

/** @type {Kind<string[]>} */
export const WEEKDAYS = {
  look: "text",
  write(days) {
    const first = DAYS.indexOf(days[0] ?? "");
    const run = days.length > 2 && days.every((day, i) => day === DAYS[first + i]);
    return run ? `${days[0]}-${days.at(-1)}` : days.join(", ");
  },
  read(text, reader) {
    const days = /** @type {string[] | undefined} */ (reader("days", text));
    return DAYS.filter((day) => days?.includes(day));
  },
};

/**
 * One of some names, in any letter case.
 * @param {string[]} known
 * @param {string} what
 * @returns {Kind<string>}
 */
export const oneOf = (known, what) => ({
  write: String,
  look: "text",
  read(text) {
    const found =
      known.find((name) => name === text) ?? known.find((name) => name.toLowerCase() === text.toLowerCase());
    if (found === undefined) {
      throw new CellFault(`“${text}” is not ${what}. There are: ${known.slice(0, 12).join(", ")}.`);
    }
    return found;
  },
});

/**
 * @template T
 * @param {Kind<T>} kind
 * @returns {Kind<T[]>}
 */
export const several = (kind) => ({
  look: "text",
  write: (items) => joinList(items.map(kind.write)),
  read: (text, reader) => splitList(text).map((item) => kind.read(item, reader)),
});
