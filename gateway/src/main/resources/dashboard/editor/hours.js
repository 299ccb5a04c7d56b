// The sheets of time that is not work: shifts, closed stretches and setups.
import { LENGTH, oneOf, several, time, TIME_OF_DAY, WEEKDAYS } from "./cells.js";
import { family } from "./jobs.js";
import { over } from "./sheet.js";
import { placesOf } from "./steps.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */
/** @import { Sheet } from "./sheet.js" */

/** A new setup is for a pair of the first so many families. */
const MOST_PAIRED = 20;

const shifts = over("shifts");
const closed = over("closed");
const setups = over("setups");

/** @param {RunRequest} request */
const place = (request) => oneOf(placesOf(request), "a step or a resource");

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

/** @type {(request: RunRequest, clock: Clock) => Sheet} */
export const closedSheet = (request, clock) => ({
  name: "Closed time",
  noun: "closed stretch",
  hint: "Stretches with no work, such as a holiday or a repair.",
  fields: [
    closed.field("From", "from", time(clock, "ready")),
    closed.field("To", "to", time(clock, "deadline")),
    closed.field("On", "on", several(place(request)), "the whole line"),
  ],
  ...closed.rows,
  add: (current, id) => closed.append(current, id, { from: 0, to: 1 }),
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
