import { number } from "./numbers.js";

/**
 * How times on the line are written: as the batch's own numbers, or as times of day.
 * @typedef {object} Clock
 * @property {(time: number) => string} at a point in time
 * @property {(length: number) => string} span a length of time
 * @property {(from: number, to: number, most: number) => { time: number, label: string }[]} ticks round points for an axis
 */

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const LAST_DATE = Date.UTC(9999, 11, 31);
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
  span: number,
  ticks: (from, to, most) =>
    multiples(from, to, Math.max(0.001, roundStep((to - from) / most))).map((time) => ({ time, label: number(time) })),
};

// A line's clock has no time zone, as in the downloads, so all date arithmetic is in UTC.
/** @param {Intl.DateTimeFormatOptions} parts */
const format = (parts) => new Intl.DateTimeFormat(undefined, { timeZone: "UTC", hourCycle: "h23", ...parts });
const toMinutes = format({ hour: "2-digit", minute: "2-digit" });
const toSeconds = format({ hour: "2-digit", minute: "2-digit", second: "2-digit" });
const toDay = format({ day: "numeric", month: "short" });

/**
 * @param {string} start the local date and time of time 0; anything else gives plain numbers
 * @param {string} unitName one of {@link UNITS}
 * @returns {Clock}
 */
export function clockFrom(start, unitName) {
  const zero = Date.parse(`${start}Z`);
  const unit = UNITS.get(unitName);
  if (Number.isNaN(zero) || !unit) return PLAIN;
  /** @param {number} time */
  const instant = (time) => Math.min(LAST_DATE, Math.round((zero + time * unit.millis) / 1000) * 1000);
  /** @param {number} millis */
  const timeOfDay = (millis) => (millis % MINUTE ? toSeconds : toMinutes).format(millis);
  return {
    at(time) {
      const millis = instant(time);
      const firstDay = Math.floor(millis / DAY) === Math.floor(zero / DAY);
      return firstDay ? timeOfDay(millis) : `${toDay.format(millis)} ${timeOfDay(millis)}`;
    },
    span: (length) => `${number(length)} ${unit.symbol}`,
    ticks(from, to, most) {
      const least = ((to - from) * unit.millis) / most;
      const step = CLOCK_STEPS.find((candidate) => candidate >= least) ?? Math.max(1, roundStep(least / DAY)) * DAY;
      return multiples(instant(from), instant(to), step).map((millis) => ({
        time: (millis - zero) / unit.millis,
        label: millis % DAY ? timeOfDay(millis) : toDay.format(millis),
      }));
    },
  };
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
