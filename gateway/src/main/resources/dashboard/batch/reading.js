// The gateway's account of how it read a file.
/** @import { RunRequest } from "../api/types.js" */

/** @typedef {{ name: string, key: string, role: string, number?: number, reason?: string, note?: string, doubtful?: boolean }} Part a column or a row */
/** @typedef {{ role: string, label: string }} Role */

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
 * @property {string} [unit] what a table's times count, if the table or an answer says so
 * @property {string} [signature] of the headers
 * @property {Record<string, string>} [profile] every choice so far
 * @property {Part[]} [columns]
 * @property {Part[]} [rows]
 * @property {number} [moreRows]
 * @property {{ sheet?: string, firstRow: number, lastRow: number, kind: string }[]} [regions]
 * @property {Role[]} [columnRoles]
 * @property {Role[]} [rowRoles]
 * @property {{ text: string, option: string, choices: string[] }[]} [questions]
 */

/** @type {Partial<Record<string, string>>} */
const FORMATS = {
  json: "JSON request",
  csv: "Text table",
  xlsx: "Excel workbook",
  xls: "Excel workbook",
  ods: "Spreadsheet",
};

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
