// The editor's tables as data: each reads a request, and gives a changed copy.
import { CellFault } from "./cells.js";
/** @import { Crew, RunRequest } from "../api/types.js" */
/** @import { Kind, Reader } from "./cells.js" */

/**
 * @typedef {object} Field
 * @property {string} heading
 * @property {(request: RunRequest, row: number) => string} text
 * @property {(request: RunRequest, row: number, text: string, reader: Reader) => RunRequest} set throws a {@link CellFault}
 * @property {string} [id] where the heading does not tell it from every other
 * @property {boolean} [names] whether it is part of what the row is
 * @property {boolean} [essential] whether the row would mean something else without it
 * @property {string} [look]
 * @property {string} [empty] what an empty cell means
 * @property {(request: RunRequest, row: number) => string} [inherited] the same, where that depends on the row
 */

/**
 * @typedef {object} Sheet
 * @property {string} name
 * @property {string} noun what a row is
 * @property {string} hint
 * @property {Field[]} fields
 * @property {(request: RunRequest) => number} size
 * @property {boolean} [hidesColumns] whether it leaves out the columns that no row uses, until they are asked for
 * @property {boolean} [idle] whether the batch can have no rows in it, so that it is not offered
 * @property {(id: string) => Field | undefined} [extra] a field that is not shown while no row uses it
 * @property {(request: RunRequest, row: number) => string} id of a row, which is the same in every reading of the file
 * @property {(request: RunRequest, id: string) => number} find the reverse, or -1
 * @property {(request: RunRequest, id: string) => RunRequest} add
 * @property {(request: RunRequest, row: number) => RunRequest} remove
 */

/** @typedef {keyof typeof IDENTITIES} ListName */

/** A symbol, so that it follows a row through its changes and stays out of the JSON. */
const ID = Symbol("row");
/** Where a row that lives in a crew stands in its table, which it keeps when it goes to another crew. */
const ROW = Symbol("place in the table");

/** The fields by which a row of a file is known again. */
const IDENTITIES = {
  jobs: ["name"],
  resources: ["name"],
  setups: ["machine", "from", "to"],
  shifts: ["on", "days", "from", "to"],
  closed: ["on"],
  ages: ["from", "to", "families"],
  locks: ["resource"],
  crews: ["name"],
};

/** @param {object | undefined} item */
export const idOf = (item) => /** @type {{ [ID]?: string } | undefined} */ (item)?.[ID] ?? "";

/** @type {(request: RunRequest) => RunRequest} */
export function withRowIds(request) {
  const lists = Object.entries(IDENTITIES).map(([list, fields]) => {
    /** @type {Record<string, unknown>[] | undefined} */
    const items = request[/** @type {ListName} */ (list)];
    /** Closed time moves with the clock, but keeps its length. */
    const length = (/** @type {Record<string, unknown>} */ item) =>
      list === "closed" ? Math.round(Number(item.to) - Number(item.from)) : 0;
    return [list, identified(items, (item) => [fields.map((field) => item[field]), length(item)])];
  });
  /** @type {RunRequest} */
  const known = { ...request, ...Object.fromEntries(lists) };
  const crews = known.crews?.map((crew) => ({
    ...crew,
    shifts: identified(crew.shifts, ({ days, from, to }) => [crew.name, days, from, to]),
    away: identified(crew.away, ({ from, to }) => [crew.name, Math.round(to - from)]),
  }));
  return { ...known, crews };
}

/** @type {<T>(items: T[] | undefined, identity: (item: T) => unknown) => T[] | undefined} */
function identified(items, identity) {
  /** @type {Map<string, number>} */
  const seen = new Map();
  return items?.map((item) => {
    const id = JSON.stringify(identity(item));
    seen.set(id, (seen.get(id) ?? 0) + 1);
    return { ...item, [ID]: `${id} ${seen.get(id)}` };
  });
}

/**
 * What a sheet needs over one of the request's lists.
 * @template {ListName} L
 * @param {L} list
 */
export function over(list) {
  /** @type {(request: RunRequest) => NonNullable<RunRequest[L]>[number][]} */
  const items = (request) => request[list] ?? [];
  return overRows(items, (request, rows) => ({ ...request, [list]: rows }), {
    naming: list === "closed" || list === "shifts" ? [] : ["name", "machine", "from", "to"],
    essential: list === "jobs" ? [] : ["on"],
  });
}

/**
 * The same over a list that each crew has. A row names its crew, and one whose crew is not there is dropped.
 * @template {"shifts" | "away"} P
 * @param {P} part
 */
export function overCrews(part) {
  /** @typedef {NonNullable<Crew[P]>[number] & { crew: string, [ROW]?: number }} Row */
  /** @type {(request: RunRequest) => Row[]} */
  const items = ({ crews = [] }) =>
    crews
      .flatMap((crew) => crew[part]?.map((item) => /** @type {Row} */ ({ ...item, crew: crew.name })) ?? [])
      .sort((a, b) => (a[ROW] ?? 0) - (b[ROW] ?? 0));
  /** @type {(request: RunRequest, rows: Row[]) => RunRequest} */
  const withItems = (request, rows) => ({
    ...request,
    crews: request.crews?.map((crew) => ({
      ...crew,
      [part]: rows.flatMap((row, i) => (row.crew === crew.name ? { ...row, crew: undefined, [ROW]: i } : [])),
    })),
  });
  return overRows(items, withItems, { naming: ["crew"], essential: [] });
}

/**
 * @template {object} Item
 * @param {(request: RunRequest) => Item[]} items
 * @param {(request: RunRequest, items: Item[]) => RunRequest} withItems
 * @param {{ naming: string[], essential: string[] }} keys those that say what a row is, and those that it cannot do without although they may be empty
 */
function overRows(items, withItems, { naming, essential }) {
  /** @type {(request: RunRequest, row: number) => Item} */
  const item = (request, row) => /** @type {Item} */ (items(request)[row]);
  /** @type {(request: RunRequest, row: number, changes: Partial<Item>) => RunRequest} */
  const change = (request, row, changes) =>
    withItems(request, items(request).with(row, { ...item(request, row), ...changes }));
  return {
    item,
    change,
    /** @type {Pick<Sheet, "size" | "id" | "find" | "remove">} */
    rows: {
      size: (request) => items(request).length,
      id: (request, row) => idOf(item(request, row)),
      find: (request, id) => items(request).findIndex((other) => idOf(other) === id),
      remove: (request, row) => withItems(request, items(request).toSpliced(row, 1)),
    },
    /** @type {(request: RunRequest, id: string, added: Item) => RunRequest} */
    append: (request, id, added) => withItems(request, [...items(request), { ...added, [ID]: id }]),
    /**
     * @template {keyof Item} K
     * @param {string} heading
     * @param {K} key
     * @param {Kind<NonNullable<Item[K]>>} kind
     * @param {string} [empty] what an empty cell means; without it, a cell must be filled
     * @returns {Field}
     */
    field: (heading, key, kind, empty) => ({
      heading,
      empty,
      look: kind.look,
      names: naming.includes(String(key)),
      essential: empty === undefined || essential.includes(String(key)),
      text(request, row) {
        const value = item(request, row)[key];
        return value == null ? "" : kind.write(value);
      },
      set(request, row, text, reader) {
        const value = empty === undefined || text ? kind.read(filled(text), reader) : undefined;
        return change(request, row, /** @type {Partial<Item>} */ (/** @type {unknown} */ ({ [key]: value })));
      },
    }),
  };
}

/** @param {string} text */
export function filled(text) {
  if (!text) throw new CellFault("It cannot be empty.");
  return text;
}

/**
 * @param {string} stem
 * @param {string[]} taken
 */
export function freshName(stem, taken, first = taken.length + 1) {
  let number = first;
  while (taken.includes(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
