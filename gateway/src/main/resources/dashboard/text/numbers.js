const exact = new Intl.NumberFormat(undefined, { maximumFractionDigits: 3 });
const tenths = new Intl.NumberFormat(undefined, { maximumFractionDigits: 1 });

/** @param {number} value */
export const number = (value) => exact.format(value);

/**
 * A share that is not zero never reads as zero.
 * @param {number} value from 0 to 100
 */
export const percent = (value) => (value > 0 && value < 0.05 ? `<${tenths.format(0.1)}%` : `${tenths.format(value)}%`);

/**
 * @param {number} amount
 * @param {string} noun in the singular
 */
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/**
 * Time on the wall, as opposed to time on the line.
 * @param {number} value in seconds
 */
export function seconds(value) {
  if (value < 0.1) return `${exact.format(value)} s`;
  if (value < 59.95) return `${tenths.format(value)} s`;
  const whole = Math.round(value);
  return `${Math.floor(whole / 60)} min${whole % 60 ? ` ${whole % 60} s` : ""}`;
}

/** @param {string} instant in ISO 8601 */
export function moment(instant) {
  const date = new Date(instant);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, today ? { timeStyle: "short" } : { dateStyle: "medium", timeStyle: "short" });
}
