import { number } from "./numbers.js";
import { wallClock } from "./zones.js";

/**
 * How times on the line are written: as the batch's own numbers, or as times of day.
 * @typedef {object} Clock
 * @property {(time: number) => string} at a point in time
 * @property {(time: number) => string} by the same for a due time, where midnight ends the day before
 * @property {(length: number) => string} span a length of time
 * @property {(from: number, to: number, most: number) => { time: number, label: string }[]} ticks round points for an axis
 * @property {Dates} [dates] absent for plain numbers
 */

/**
 * @typedef {object} Dates
 * @property {number} unitMillis
 * @property {(time: number) => string} write as in 2027-03-22T06:00, with seconds where it has them
 * @property {(time: number) => string} instant as in 2027-03-22T05:00:00.000Z
 * @property {(text: string) => number} read the reverse, or NaN
 * @property {(time: number) => string} writeEnd as `write`, but midnight is 24:00 of the day before
 * @property {() => number} present the time on the line at this moment
 * @property {(time: number) => string} day
 * @property {(time: number) => string} timeOfDay
 */

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const LAST_DATE = Date.UTC(9999, 11, 30);
const CLOCK_STEPS = [1 / 60, 1 / 12, 0.25, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720].map((n) => n * MINUTE);

export const UNITS = new Map([
  ["seconds", { millis: 1000, symbol: "s" }],
  ["minutes", { millis: MINUTE, symbol: "min" }],
  ["hours", { millis: 60 * MINUTE, symbol: "h" }],
  ["days", { millis: DAY, symbol: "d" }],
]);

/** @type {Clock} */
export const PLAIN = {
  at: number,
  by: number,
  span: number,
  ticks: (from, to, most) =>
    multiples(from, to, Math.max(0.001, roundStep((to - from) / most))).map((time) => ({ time, label: number(time) })),
};

/** Times on the line are exact to three places. */
export const exactly = (/** @type {number} */ time) => Math.round(time * 1000) / 1000;

// These format readings of the wall clock, which zones.js gives as if they were in UTC.
/** @param {Intl.DateTimeFormatOptions} parts */
const format = (parts) => new Intl.DateTimeFormat(undefined, { timeZone: "UTC", hourCycle: "h23", ...parts });
const toMinutes = format({ hour: "2-digit", minute: "2-digit" });
const toSeconds = format({ hour: "2-digit", minute: "2-digit", second: "2-digit" });
const toDay = format({ weekday: "short", day: "numeric", month: "short" });
const dayOf = (/** @type {number} */ reading) => toDay.format(reading).replace(",", "");
const timeOf = (/** @type {number} */ reading) => (reading % MINUTE ? toSeconds : toMinutes).format(reading);

/**
 * @param {string} text
 * @returns {number} NaN unless it is a date of the calendar, with or without a time
 */
function parseReading(text) {
  const [, day, hour = "0", rest = ":00"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?))?$/.exec(text) ?? [];
  const midnight = Date.parse(`${day}T00:00Z`);
  if (Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(`${day}`)) return NaN;
  return Date.parse(`${day}T${hour.padStart(2, "0")}${rest}Z`);
}

/**
 * @param {{ start?: string, unit?: string, zone?: string } | undefined} given without a start, numbers stay plain
 * @param {number} horizon the last time that matters; if it is on the first day, that day's times go without a date
 * @returns {Clock}
 */
export function clockFrom({ start = "", unit: unitName = "minutes", zone } = {}, horizon = Infinity) {
  const first = parseReading(start);
  const unit = UNITS.get(unitName);
  if (Number.isNaN(first) || !unit) return PLAIN;
  const wall = wallClock(zone);
  const zero = wall.instant(first);
  // A thousandth of an hour is not a whole number of seconds, so 0.333 hours reads as 20 minutes.
  const grain = unit.millis > MINUTE ? MINUTE : 1000;
  /** @param {number} time */
  const instant = (time) => Math.min(LAST_DATE, zero + Math.round((time * unit.millis) / grain) * grain);
  /** @param {number} time */
  const reading = (time) => wall.reading(instant(time));
  /** @param {number} shown */
  const timeAt = (shown) => (wall.instant(shown) - zero) / unit.millis;
  /** @param {number} time */
  const onFirstDay = (time) => Math.floor(reading(time) / DAY) === Math.floor(first / DAY);
  const oneDay = onFirstDay(horizon);
  /** When summer time ends, the wall clock shows one hour twice. The offset from UTC says which is meant. */
  function timeOfDay(/** @type {number} */ time) {
    const [shown, at] = [reading(time), instant(time)];
    const twice = [-60, -30, 30, 60].some((minutes) => wall.reading(at + minutes * MINUTE) === shown);
    const offset = new Date(Math.abs(shown - at)).toISOString().slice(11, 16);
    return `${timeOf(shown)}${twice ? `${shown < at ? "-" : "+"}${offset}` : ""}`;
  }
  /** @param {number} time */
  const pointAt = (time) => `${oneDay && onFirstDay(time) ? "" : `${dayOf(reading(time))} `}${timeOfDay(time)}`;
  /** @param {number} time */
  const write = (time) => new Date(reading(time)).toISOString().replace(/(:00)?\.\d+Z$/, "");
  /** @param {number} time */
  const endsDay = (time) => time > 0 && reading(time) % DAY === 0;
  return {
    at: pointAt,
    by: (time) => (endsDay(time) ? `${dayOf(reading(time) - DAY)} 24:00` : pointAt(time)),
    span: (length) => `${number(length)} ${unit.symbol}`,
    ticks(from, to, most) {
      const least = ((to - from) * unit.millis) / most;
      const step = CLOCK_STEPS.find((candidate) => candidate >= least) ?? Math.max(1, roundStep(least / DAY)) * DAY;
      return multiples(reading(from), reading(to), step)
        .filter((shown) => wall.reading(wall.instant(shown)) === shown)
        .map((shown) => ({ time: timeAt(shown), label: shown % DAY ? timeOf(shown) : dayOf(shown) }));
    },
    dates: {
      unitMillis: unit.millis,
      write,
      instant: (time) => new Date(instant(time)).toISOString(),
      writeEnd: (time) =>
        endsDay(time) ? `${new Date(reading(time) - DAY).toISOString().slice(0, 10)}T24:00` : write(time),
      read(text) {
        const shown = parseReading(text);
        return Number.isNaN(shown) ? NaN : exactly(timeAt(shown));
      },
      present: () => ((zone ? Date.now() : wallClock(localZone()).reading(Date.now())) - zero) / unit.millis,
      day: (time) => dayOf(reading(time)),
      timeOfDay,
    },
  };
}

/**
 * This browser's wall clock, as in 2027-03-22T06:00.
 * @param {number} hours after the last full hour
 */
function wallHour(hours) {
  const now = new Date();
  const hour = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate(), now.getHours() + hours);
  return new Date(hour).toISOString().slice(0, "2000-01-01T00:00".length);
}

export const nextHour = () => wallHour(1);

export const today = () => wallHour(0).slice(0, "2000-01-01".length);

export const thisMinute = () => wallHour(0).slice(0, -2) + String(new Date().getMinutes()).padStart(2, "0");

export const localZone = () => new Intl.DateTimeFormat().resolvedOptions().timeZone;

/**
 * From one time to another, naming the day once where both are on it.
 * @param {Clock} clock
 * @param {number} from
 * @param {number} to
 */
export function stretch({ at, dates }, from, to) {
  return `${at(from)} to ${dates && dates.day(from) === dates.day(to) ? dates.timeOfDay(to) : at(to)}`;
}

/**
 * The smallest of 1, 2, 5, 10, 20… (and their tenths) that is at least `least`.
 * @param {number} least
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} step
 */
function multiples(from, to, step) {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}
