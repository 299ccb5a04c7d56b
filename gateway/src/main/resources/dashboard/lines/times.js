// A live line gives its times in ISO, with the offset of its zone. They are shown as its own wall clock reads them.
import { clockFrom } from "../text/clock.js";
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

/** @type {(iso: string, clock: Clock) => number | undefined} */
export const onClock = (iso, { dates }) => dates?.read(toTheMinute(iso));
