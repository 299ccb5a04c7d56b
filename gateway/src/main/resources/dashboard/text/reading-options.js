// The gateway's reading options (docs/input.md), in plain words.
import { UNITS } from "./clock.js";

/**
 * An option without `choices` takes free text.
 * @type {Record<string, { label: string, choices?: Record<string, string>, example?: string }>}
 */
export const OPTIONS = {
  layout: {
    label: "Each row is",
    choices: { "job-rows": "One job", "machine-rows": "One machine", "operation-rows": "One job on one machine" },
  },
  header: { label: "The first row holds", choices: { yes: "Names", no: "Durations" } },
  decimal: { label: "Decimal mark", choices: { point: "Point, as in 1,234.5", comma: "Comma, as in 1.234,5" } },
  clock: { label: "1:30 means", choices: { "h:mm": "Hours and minutes", "m:ss": "Minutes and seconds" } },
  dates: { label: "03/04 means", choices: { "day-first": "3 April", "month-first": "4 March" } },
  unit: { label: "Durations are in", choices: Object.fromEntries([...UNITS.keys()].map((unit) => [unit, unit])) },
  start: { label: "The batch starts" },
  zone: { label: "Time zone" },
  separator: {
    label: "Cells are separated by",
    choices: { comma: "Commas", semicolon: "Semicolons", tab: "Tabs", pipe: "Bars", space: "Spaces" },
  },
  encoding: { label: "Text encoding", example: "Such as windows-1250" },
  sheet: { label: "Sheet to read", example: "Its name or number" },
  columns: { label: "Columns to use", example: "In line order: Mix, Fill" },
  ignore: { label: "Columns to leave out", example: "Such as Quantity, Notes" },
};

/** The options that the batch's clock sets. */
export const CLOCK_OPTIONS = ["start", "unit", "zone"];

/** A flag, unless it stands in a name that the message quotes. */
const FLAG = /"[^"]*"|(?<=^|\s)--([a-z][a-z-]*)( [\w:-]*\w)?/g;

/**
 * The gateway's messages cite the command line's flags. This puts the page's own labels in their place, and leaves out
 * the advice for which the page has buttons, or no control at all.
 * @param {string} message
 */
export const inPageWords = (message) =>
  message
    .replace(/ Settle it with --.*$/, "")
    .replace("with --setups", "with “Add a file of setups”")
    .replace(/give --start(, such as [\dT:-]+)?/g, "give the batch a clock")
    .replace(FLAG, (whole, /** @type {string | undefined} */ flag, rest = "") => {
      const option = flag && Object.hasOwn(OPTIONS, flag) ? OPTIONS[flag] : undefined;
      if (!option) return whole;
      const choice = Object.entries(option.choices ?? {}).find(([value]) => value === rest.trim());
      return choice ? `“${option.label}: ${choice[1]}”` : `“${option.label}”${rest}`;
    })
    .split(/(?<=\.) (?=[A-Z])/)
    .filter((sentence, i) => !i || ![...sentence.matchAll(FLAG)].some(([, flag]) => flag))
    .join(" ")
    .replace(FLAG, (whole, /** @type {string | undefined} */ flag, rest = "") => (flag ? `“${flag}”${rest}` : whole));
