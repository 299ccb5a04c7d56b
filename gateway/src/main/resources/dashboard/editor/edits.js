// An edit is kept as it was typed, with the row and the column that it was for. So it outlives a new reading of the file.
import { rulesOf, withoutPins } from "../batch/references.js";
import { CellFault } from "./cells.js";
import { sheetsOf } from "./sheets.js";
/** @import { Rule, RunRequest } from "../api/types.js" */
/** @import { CellReader } from "./cell-reader.js" */
/** @import { Reader } from "./cells.js" */
/** @import { Sheet } from "./sheet.js" */

/** @typedef {{ field: string, heading: string, text: string }} TypedCell */
/** @typedef {{ id: string, name: string, act?: "add" | "remove", cells: TypedCell[] }} TypedRow */

/**
 * `unit` is what its plain numbers count, where that cannot change with the file's.
 * @typedef {{ unit?: string } & (
 *   | { kind: "rows", sheet: string, rows: TypedRow[] }
 *   | { kind: "rule", rule: Rule, after?: string }
 *   | { kind: "set", values: Partial<RunRequest> }
 *   | { kind: "margin", margin: number }
 *   | { kind: "unpin" }
 * )} Edit
 */

/** @typedef {{ request: RunRequest, faults: CellFault[], warnings: [cell: string, text: string][] }} Outcome a cell without a warning has the empty text */

/** @type {(sheet: Sheet, request: RunRequest, row: number) => string} */
export function rowName(sheet, request, row) {
  const [first] = sheet.fields;
  return (first?.heading.toLowerCase() === sheet.noun && first.text(request, row)) || `${sheet.noun} ${row + 1}`;
}

/** @type {(sheet: Sheet, request: RunRequest, row: number) => Edit} */
export const removal = (sheet, request, row) => ({
  kind: "rows",
  sheet: sheet.name,
  rows: [{ id: sheet.id(request, row), name: rowName(sheet, request, row), act: "remove", cells: [] }],
});

/**
 * A block of cells from a corner, with new rows as it needs them. A row of the sheet's own headings is passed over.
 * @param {Sheet} sheet
 * @param {RunRequest} shown
 * @param {{ row: number, column: number }} corner
 * @param {string[][]} block
 * @returns {Edit}
 */
export function typing(sheet, shown, corner, block) {
  const fields = sheet.fields.slice(corner.column);
  const headed =
    block.length > 1 && block[0]?.every((text, i) => text.toLowerCase() === fields[i]?.heading.toLowerCase());
  let request = shown;
  const rows = block.slice(headed ? 1 : 0).map((texts, i) => {
    const row = corner.row + i;
    const added = row === sheet.size(request);
    if (added) request = sheet.add(request, `${Date.now()} ${Math.random()}`);
    const cells = sheet.fields.flatMap((field, column) => {
      const [old, text = old] = [field.text(request, row), texts[column - corner.column]];
      // A new row keeps the name that it was given, whatever names a later reading has.
      const says = text !== old || (added && field.names);
      return says ? [{ field: field.id ?? field.heading, heading: field.heading, text }] : [];
    });
    const beyond = texts.slice(fields.length).filter(Boolean);
    cells.push(...beyond.map((text) => ({ field: "", heading: "The cell past the last column", text })));
    const [id, name] = [sheet.id(request, row), rowName(sheet, request, row)];
    return /** @type {TypedRow} */ ({ id, name, act: added ? "add" : undefined, cells });
  });
  return { kind: "rows", sheet: sheet.name, rows: rows.filter(({ act, cells }) => act || cells.length) };
}

/**
 * Makes as much of an edit as fits the batch. The outcome holds only if the reader is complete afterwards.
 * @type {(request: RunRequest, edit: Edit, cells: CellReader) => Outcome}
 */
export function applyEdit(request, edit, cells) {
  /** @type {Outcome} */
  const outcome = { request, faults: [], warnings: [] };
  if (edit.kind === "set") return { ...outcome, request: { ...request, ...edit.values } };
  if (edit.kind === "margin") {
    const margin = readerOf(cells, edit.unit, () => {})("length", String(edit.margin), edit.margin);
    return { ...outcome, request: { ...request, margin: Number(margin) } };
  }
  if (edit.kind === "unpin") outcome.request = withoutPins(request);
  else if (edit.kind === "rule") {
    const { rule, after } = edit;
    const step = after === undefined ? undefined : request.machines.slice(0, -1).indexOf(after);
    if (step === -1) outcome.faults.push(new CellFault(`The rule after ${after}: no step follows it now.`));
    outcome.request = { ...request, blocking: rulesOf(request).map((old, i) => ((step ?? i) === i ? rule : old)) };
  } else {
    const sheet = /** @type {Sheet} */ (sheetsOf(request, true).find(({ name }) => name === edit.sheet));
    for (const row of edit.rows) applyRow(outcome, sheet, row, cells, edit.unit);
  }
  // A plan to start from may not fit the batch any more.
  return { ...outcome, request: { ...outcome.request, initialPlan: undefined } };
}

/** @type {(outcome: Outcome, sheet: Sheet, typed: TypedRow, reader: CellReader, unit: string | undefined) => void} */
function applyRow(outcome, sheet, { id, name, act, cells }, reader, unit) {
  const before = outcome.request;
  if (act === "add") outcome.request = sheet.add(before, id);
  const row = act === "add" ? sheet.size(before) : sheet.find(before, id);
  /** @type {(what: string, change: (read: Reader) => RunRequest) => boolean} */
  function attempt(what, change) {
    try {
      if (row < 0) throw new CellFault(`The file has no such ${sheet.noun} as it is read now.`);
      let said = "";
      outcome.request = change(readerOf(reader, unit, (warning) => (said = `${what}: ${warning}`)));
      outcome.warnings.push([what, said]);
      return true;
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      outcome.faults.push(new CellFault(`${what}: ${error.message}`, error.option, error.choices));
      return false;
    }
  }
  if (act === "remove") attempt(`Removing ${name}`, () => sheet.remove(before, row));
  for (const { field: wanted, heading, text } of cells) {
    const field = sheet.fields.find((own) => (own.id ?? own.heading) === wanted) ?? sheet.extra?.(wanted);
    const made = attempt(`${heading} of ${name}`, (read) => {
      if (!field) throw new CellFault(`The table has no such column for “${text}”.`);
      const { request } = outcome;
      return field.names && field.text(request, row) === text ? request : field.set(request, row, text, read);
    });
    if (!made && act === "add" && field?.names) {
      outcome.request = before;
      return;
    }
  }
}

/** @type {(cells: CellReader, unit: string | undefined, warn: (warning: string) => void) => Reader} */
const readerOf = (cells, unit, warn) => (role, text, plain) => {
  const converts = unit !== undefined && unit !== cells.unit;
  if (plain !== undefined && !converts) return plain;
  const answer = cells.get(role, plain === undefined ? text : `${text} ${unit}`);
  if (answer instanceof CellFault) throw answer;
  if (answer?.warning) warn(answer.warning);
  return answer?.value;
};
