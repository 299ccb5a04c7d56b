// A live line gives its times in ISO, with the offset of its zone. They are shown as its own wall clock reads them.
import { clockFrom, UNITS } from "../text/clock.js";
/** @import { Clock } from "../text/clock.js" */

/** @param {string} iso */
export const toTheMinute = (iso) => iso.slice(0, "2000-01-01T00:00".length);

/**
 * The time of day, and the day unless it is today.
 * @type {(iso: string, now: string) => string}
 */
export function when(iso, now) {
  const sameDay = iso.slice(0, 10) === now.slice(0, 10);
  return clockFrom({ start: toTheMinute(iso) }, sameDay ? 0 : Infinity).at(0);
}

/**
 * A length as a person would say it. The floor reports to the second, so a live line's lengths are seldom round.
 * @param {number} length
 * @param {string} unit
 */
export function roughly(length, unit) {
  const seconds = Math.round((length * (UNITS.get(unit)?.millis ?? NaN)) / 1000);
  const [minutes, hours] = [Math.round(seconds / 60), Math.round(seconds / 3600)];
  /** @type {(whole: number, large: string, rest: number, small: string) => string} */
  const pair = (whole, large, rest, small) => `${whole} ${large}${rest ? ` ${rest} ${small}` : ""}`;
  if (length && seconds < 60) return `${Math.max(1, seconds)} s`;
  if (minutes < 120) return `${minutes} min`;
  return hours < 48
    ? pair(Math.floor(minutes / 60), "h", minutes % 60, "min")
    : pair(Math.floor(hours / 24), "d", hours % 24, "h");
}

/**
 * The clock of a live line's plan, which writes lengths roughly.
 * @param {Parameters<typeof clockFrom>[0]} given
 * @returns {Clock}
 */
export const liveClock = (given) => ({
  ...clockFrom(given),
  span: (length) => roughly(length, given?.unit ?? "minutes"),
});

/** @type {(iso: string, clock: Clock) => number | undefined} */
export const onClock = (iso, { dates }) => dates?.read(toTheMinute(iso));
