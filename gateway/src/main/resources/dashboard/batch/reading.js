// The gateway's account of how it read a file, and the way to answer it.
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
 * @property {string} format
 * @property {string} [layout]
 * @property {string} [sheet]
 * @property {string[]} [sheets]
 * @property {string} [instance]
 * @property {string[]} [instances]
 * @property {Column[]} [columns]
 */

/** @type {Partial<Record<string, string>>} */
const FORMATS = { json: "JSON request", csv: "Text table", xlsx: "Excel workbook" };

/** @param {Reading} read */
export const origin = ({ format, layout, sheet, instance }) =>
  [
    FORMATS[format] ?? "Benchmark",
    sheet && `sheet ${sheet}`,
    instance && `instance ${instance}`,
    layout && `one row per ${layout.replace("-rows", "")}`,
  ]
    .filter(Boolean)
    .join(", ");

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
 * @param {string[]} line the machines so far
 */
export function columnOptions(columns, rowPerOperation, line) {
  /** @param {string[]} items */
  const list = (items) => items.map((item) => (/[",]/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join(",");
  const used = columns.filter(({ role }) => role !== "left-out");
  // Machines that the planner has put in another order than the file's keep it.
  const placed = used
    .filter(({ name }) => line.includes(name))
    .sort((a, b) => line.indexOf(a.name) - line.indexOf(b.name));
  const ordered = used.map((column) => (line.includes(column.name) && placed.shift()) || column);
  return {
    columns: list(ordered.map(({ name, role }) => (role === "machine" && !rowPerOperation ? name : `${role}=${name}`))),
    ignore: list(columns.filter(({ role }) => role === "left-out").map(({ name }) => name)),
  };
}
