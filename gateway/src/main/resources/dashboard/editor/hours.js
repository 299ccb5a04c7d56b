// The sheets of time that is not work: shifts, closed stretches and setups.
import { placesOf } from "../batch/references.js";
import { exactly } from "../text/clock.js";
import { CellFault, LENGTH, oneOf, several, time, TIME_OF_DAY, WEEKDAYS } from "./cells.js";
import { family } from "./jobs.js";
import { over } from "./sheet.js";
/** @import { RunRequest, Stretch } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */
/** @import { Field, Sheet } from "./sheet.js" */

/** A new setup is for a pair of the first so many families. */
const MOST_PAIRED = 20;

const HOUR_MILLIS = 3_600_000;
const TIME_ALONE = /^\d\d?([:h]\d\d(:\d\d)?|\.\d\d)?\s*[ap]\.?m\.?$|^\d\d?[:.h]\d\d(:\d\d)?$/i;

const shifts = over("shifts");
const closed = over("closed");
const setups = over("setups");

/** @param {RunRequest} request */
export const place = (request) => oneOf(placesOf(request), "a step or a resource");

/** @type {(request: RunRequest) => Sheet} */
export const shiftSheet = (request) => ({
  name: "Shifts",
  noun: "shift",
  hint: "Weekly open hours. What a shift covers is closed outside its shifts; the rest is always open.",
  fields: [
    shifts.field("Days", "days", WEEKDAYS, "every day"),
    shifts.field("From", "from", TIME_OF_DAY),
    shifts.field("To", "to", TIME_OF_DAY),
    shifts.field("On", "on", several(place(request)), "the whole line"),
  ],
  ...shifts.rows,
  add: (current, id) =>
    shifts.append(current, id, { days: ["Mon", "Tue", "Wed", "Thu", "Fri"], from: "06:00", to: "22:00" }),
});

/**
 * The rows of a sheet of stretches.
 * @typedef {{ item: (request: RunRequest, row: number) => Stretch, change: (request: RunRequest, row: number, changes: Partial<Stretch>) => RunRequest }} Stretches
 */

/**
 * A beginning that passes the end takes the end along, so that a row can be filled from left to right.
 * @type {(list: Stretches, field: Field) => Field}
 */
export const beginning = (list, field) => ({
  ...field,
  set(request, row, text, reader) {
    const old = list.item(request, row);
    const changed = field.set(request, row, text, reader);
    const { from } = list.item(changed, row);
    return from >= old.to ? list.change(changed, row, { to: exactly(from + old.to - old.from) }) : changed;
  },
});

/**
 * A time of day is the first after the stretch begins, which may be days after the batch does.
 * @type {(list: Stretches, field: Field, clock: Clock) => Field}
 */
export const end = (list, field, { at, dates }) => ({
  ...field,
  set(request, row, text, reader) {
    const changed = field.set(request, row, text, reader);
    const { from, to } = list.item(changed, row);
    if (dates && to <= from && TIME_ALONE.test(text)) {
      const [first, hour] = [Date.parse(dates.write(from).slice(0, 10)), dates.write(to).slice(10)];
      const on = (/** @type {number} */ day) =>
        dates.read(new Date(first + day * 24 * HOUR_MILLIS).toISOString().slice(0, 10) + hour);
      return list.change(changed, row, { to: on(0) > from ? on(0) : on(1) });
    }
    if (to < from) throw new CellFault(`${at(to)} is before the stretch begins, at ${at(from)}.`);
    return changed;
  },
});

/** @type {(clock: Clock) => Stretch} what a new row starts with */
export const firstHour = ({ dates }) => ({ from: 0, to: exactly(HOUR_MILLIS / (dates?.unitMillis ?? HOUR_MILLIS)) });

/** @type {(request: RunRequest, clock: Clock) => Sheet} */
export const closedSheet = (request, clock) => ({
  name: "Closed time",
  noun: "closed stretch",
  hint: "Stretches with no work, such as a holiday or a repair.",
  fields: [
    beginning(closed, closed.field("From", "from", time(clock, "ready"))),
    end(closed, closed.field("To", "to", time(clock, "deadline")), clock),
    closed.field("On", "on", several(place(request)), "the whole line"),
  ],
  ...closed.rows,
  add: (current, id) => closed.append(current, id, firstHour(clock)),
});

/** @type {(request: RunRequest) => Sheet} */
export const setupSheet = (request) => ({
  name: "Setups",
  noun: "setup",
  hint: "The time that a step or a resource needs between two families, or two jobs. It is 0 where none is listed.",
  fields: [
    setups.field("Machine", "machine", place(request)),
    setups.field("From", "from", family(request)),
    setups.field("To", "to", family(request)),
    setups.field("Duration", "duration", LENGTH),
  ],
  ...setups.rows,
  add(current, id) {
    const machine = current.setups?.at(-1)?.machine ?? current.machines[0] ?? "";
    const named = [...new Set(current.jobs.flatMap((job) => job.family ?? []))];
    const families = (named.length ? named : current.jobs.map(({ name }) => name)).slice(0, MOST_PAIRED);
    const listed = new Set(current.setups?.filter((s) => s.machine === machine).map((s) => `${s.from}\n${s.to}`));
    const pairs = families.flatMap((from) => families.filter((to) => to !== from).map((to) => ({ from, to })));
    const open = pairs.find(({ from, to }) => !listed.has(`${from}\n${to}`)) ?? { from: "one family", to: "another" };
    return setups.append(current, id, { machine, ...open, duration: 0 });
  },
});
