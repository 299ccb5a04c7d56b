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
  runTime: { label: "A run time is for", choices: { "per-unit": "One unit", total: "The whole quantity" } },
  zero: { label: "A duration of 0 means", choices: { skip: "The job skips the step", visit: "It passes through" } },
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

/** An option as the gateway cites it, or as a stored run cites its flag, unless it stands in a name that is quoted. */
const CITED = /"[^"]*"|(?<=^|\s)(?:--|[Tt]he option )([a-z][a-zA-Z-]*)( [\w:-]*\w)?/g;

/**
 * The gateway's messages cite its options. This puts the page's own labels in their place, and leaves out the advice
 * for which the page has buttons, or no control at all.
 * @param {string} message
 */
export const inPageWords = (message) =>
  message
    .replace(/ Settle it with .*$/, "")
    .replace(/^the profile says so$/, "as you chose last time")
    .replace(/with (--|the part )setups/, "with “Add a file of setups”")
    .replace(/List the step in \w+/, "Under Steps, say that it may not pause")
    .replace("the whole time with ages", "the whole time under Ages")
    .replace(CITED, (whole, /** @type {string | undefined} */ key, rest = "") => {
      const option = key && Object.hasOwn(OPTIONS, key) ? OPTIONS[key] : undefined;
      if (!option) return whole;
      const choice = Object.entries(option.choices ?? {}).find(([value]) => value === rest.trim());
      return choice ? `“${option.label}: ${choice[1]}”` : `“${option.label}”${rest}`;
    })
    .split(/(?<=\.) (?=[A-Z]|hiveline )/)
    .filter((sentence, i) => !i || ![...sentence.matchAll(CITED)].some(([, key]) => key))
    .join(" ")
    .replace(CITED, (whole, /** @type {string | undefined} */ key, rest = "") => (key ? `“${key}”${rest}` : whole));
