/**
 * Items with commas between them, quoted as in CSV where they hold a comma or a quote.
 * @param {string[]} items
 */
export const joinList = (items, glue = ", ") =>
  items.map((item) => (/[",]/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join(glue);

/** @param {string} text */
export const splitList = (text) => splitRows(text, ",").flat().filter(Boolean);

/**
 * Rows of cells, as a spreadsheet puts them on the clipboard.
 * @param {string} text
 * @param {"\t" | ","} separator
 */
export function splitRows(text, separator = "\t") {
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)" *|([^${separator}\\n]*))(${separator}|\\n|$)`, "g");
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, plain = "", end] of text.replace(/\r\n?/g, "\n").replace(/\n+$/, "").matchAll(cell)) {
    rows.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

/** @param {string[][]} rows */
export const csvFile = (rows) =>
  new File(
    [rows.map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()).join("\n")],
    "table.csv",
  );

const MOST_LISTED = 12;
const AND = new Intl.ListFormat("en-GB");

/** @param {string[]} items */
export const some = (items) =>
  items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED), `${items.length - MOST_LISTED} more`] : items;

/** @param {string[]} items for a sentence, which names only the first few of many */
export const listed = (items) => AND.format(some(items));
