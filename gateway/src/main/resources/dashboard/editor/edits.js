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

/**
 * @typedef {object} Outcome
 * @property {RunRequest} request
 * @property {CellFault[]} faults
 * @property {[cell: string, text: string][]} warnings a cell without a warning has the empty text
 * @property {Essential[]} essentials whose faults are not among the others, since a later edit may mend them
 */

/** @typedef {{ row: string, name: string, field: string, fault?: CellFault, cause?: string }} Essential a typed cell that its row cannot do without */

/** @type {(edit: Edit) => string[]} */
export const rowsOf = (edit) => (edit.kind === "rows" ? edit.rows.map(({ id }) => rowKey(edit.sheet, id)) : []);

/** @type {(sheet: string, id: string) => string} */
const rowKey = (sheet, id) => `${sheet} ${id}`;

/**
 * The rows that cannot be as they were last typed, each with a notice. They are those of one edit, the earliest that
 * has any, since later edits may fit once these rows are gone.
 * @type {(outcomes: Outcome[]) => [row: string, notice: string][]}
 */
export function strayRows(outcomes) {
  const all = outcomes.flatMap(({ essentials }) => essentials);
  const names = new Map(all.map(({ row, name }) => [row, name]));
  const last = new Set(new Map(all.map((cell) => [`${cell.row} ${cell.field}`, cell])).values());
  const stray = outcomes.map(({ essentials }) => essentials.filter((cell) => cell.fault && last.has(cell)));
  return (stray.find((cells) => cells.length) ?? []).map(({ row, cause }) => [
    row,
    `The row of ${names.get(row)} is set aside: ${cause}`,
  ]);
}

/** @type {(sheet: Sheet, request: RunRequest, row: number) => string} */
export function rowName(sheet, request, row) {
  const [first] = sheet.fields;
  return (first?.heading.toLowerCase() === sheet.noun && first.text(request, row)) || `${sheet.noun} ${row + 1}`;
}

/** @type {(sheet: Sheet, request: RunRequest, ...rows: number[]) => Edit} */
export const removal = (sheet, request, ...rows) => ({
  kind: "rows",
  sheet: sheet.name,
  rows: rows.map((row) => ({
    id: sheet.id(request, row),
    name: rowName(sheet, request, row),
    act: "remove",
    cells: [],
  })),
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
 * @type {(request: RunRequest, edit: Edit, cells: CellReader, aside?: string[]) => Outcome} `aside` has the rows to do without
 */
export function applyEdit(request, edit, cells, aside = []) {
  /** @type {Outcome} */
  const outcome = { request, faults: [], warnings: [], essentials: [] };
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
    for (const row of edit.rows) {
      if (!aside.includes(rowKey(sheet.name, row.id))) applyRow(outcome, sheet, row, cells, edit.unit);
      else if (sheet.find(outcome.request, row.id) >= 0) {
        applyRow(outcome, sheet, { ...row, act: "remove", cells: [] }, cells, edit.unit);
      }
    }
  }
  // A plan to start from may not fit the batch any more.
  return { ...outcome, request: { ...outcome.request, initialPlan: undefined } };
}

/** @type {(outcome: Outcome, sheet: Sheet, typed: TypedRow, reader: CellReader, unit: string | undefined) => void} */
function applyRow(outcome, sheet, { id, name, act, cells }, reader, unit) {
  const before = outcome.request;
  if (act === "add") outcome.request = sheet.add(before, id);
  // A row that belongs to a crew cannot be added while the batch has none.
  const refused = act === "add" && sheet.size(outcome.request) === sheet.size(before);
  const row = act === "add" && !refused ? sheet.size(before) : sheet.find(before, id);
  /** @type {(what: string, change: (read: Reader) => RunRequest, essential?: string) => boolean} */
  function attempt(what, change, essential) {
    /** @param {Partial<Essential>} more */
    const note = (more) =>
      essential &&
      outcome.essentials.push({
        row: rowKey(sheet.name, id),
        name: rowName(sheet, outcome.request, row),
        field: essential,
        ...more,
      });
    try {
      if (row < 0) throw new CellFault(`The file has no such ${sheet.noun} as it is read now.`);
      let said = "";
      outcome.request = change(readerOf(reader, unit, (warning) => (said = `${what}: ${warning}`)));
      outcome.warnings.push([what, said]);
      note({});
      return true;
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      const fault = new CellFault(`${what}: ${error.message}`, error.option, error.choices);
      if (essential) note({ fault, cause: error.message });
      else outcome.faults.push(fault);
      return false;
    }
  }
  if (act === "remove" && attempt(`Removing ${name}`, () => sheet.remove(before, row))) {
    // What did not fit in a row no longer matters once the row is gone.
    outcome.essentials.push(
      ...sheet.fields.map(({ heading }) => ({ row: rowKey(sheet.name, id), name, field: heading })),
    );
  }
  for (const { field: wanted, heading, text } of cells) {
    const field = sheet.fields.find((own) => (own.id ?? own.heading) === wanted) ?? sheet.extra?.(wanted);
    const essential = row >= 0 && field?.essential ? wanted : undefined;
    const made = attempt(
      `${heading} of ${name}`,
      (read) => {
        if (!field) throw new CellFault(`The table has no such column for “${text}”.`);
        const { request } = outcome;
        return field.names && field.text(request, row) === text ? request : field.set(request, row, text, read);
      },
      essential,
    );
    if (!made && act === "add" && field?.names && !essential) {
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
