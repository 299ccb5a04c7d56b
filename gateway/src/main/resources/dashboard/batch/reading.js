// The gateway's reading options (docs/input.md), in plain words.
import { UNITS } from "../text/clock.js";
/** @import { RunRequest } from "../api/types.js" */

/** @typedef {{ name: string, role: string, note?: string }} Column */

/**
 * @typedef {object} Preview
 * @property {RunRequest} request
 * @property {string[]} [warnings]
 * @property {Reading} read
 */

/**
 * @typedef {object} Reading
 * @property {string} summary
 * @property {string} [format]
 * @property {string} [layout]
 * @property {string} [sheet]
 * @property {string[]} [sheets]
 * @property {string} [instance]
 * @property {string[]} [instances]
 * @property {Column[]} [columns]
 */

/**
 * An option without `choices` takes free text.
 * @type {Record<string, { label: string, choices?: Record<string, string>, type?: string, example?: string }>}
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
  unit: { label: "Plain numbers are", choices: Object.fromEntries([...UNITS.keys()].map((unit) => [unit, unit])) },
  start: { label: "The batch starts at", type: "datetime-local" },
  separator: {
    label: "Cells are separated by",
    choices: { comma: "Commas", semicolon: "Semicolons", tab: "Tabs", pipe: "Bars", space: "Spaces" },
  },
  encoding: { label: "Text encoding", example: "Such as windows-1250" },
};

/** @type {Record<string, string>} */
export const ROLES = {
  machine: "Machine",
  job: "Job name",
  ready: "Ready time",
  due: "Due time",
  weight: "Weight",
  family: "Family",
  duration: "Duration",
  step: "Step number",
  "left-out": "Leave out",
};

/**
 * The options that give every column the role it has here.
 * @param {Column[]} columns
 * @param {boolean} rowPerOperation in which case one column names the machines, in place of one column per machine
 */
export function columnOptions(columns, rowPerOperation) {
  /** @param {string[]} items */
  const list = (items) => items.map((item) => (/[",]/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join(",");
  const used = columns.filter(({ role }) => role !== "left-out");
  return {
    columns: list(used.map(({ name, role }) => (role === "machine" && !rowPerOperation ? name : `${role}=${name}`))),
    ignore: list(columns.filter(({ role }) => role === "left-out").map(({ name }) => name)),
  };
}
