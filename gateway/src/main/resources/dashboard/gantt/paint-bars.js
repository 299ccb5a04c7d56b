import { writeWithin } from "./labels.js";
import { isLate, leadsLoad } from "./timetable.js";
/** @import { Scene } from "./paint-frame.js" */
/** @import { Visit } from "./timetable.js" */

const FADED = { bar: 0.4, label: 0.65 };
const LEAST_ROUNDED = 12;
/** The height from which each job of a load has a label of its own. */
const LEAST_LABELLED = 11;

/**
 * Fills a stretch of time from one whole pixel to another. Edges between pixels take a browser without a GPU several
 * times as long, so only what is narrower than a pixel has them.
 * @type {(scene: Scene, from: number, to: number, y: number, height: number) => void}
 */
function fillStretch({ pen, layout, inks: { density } }, from, to, y, height) {
  const [left, right] = [layout.x(from) * density, layout.x(to) * density];
  if (right - left < 1) pen.fillRect(left / density, y, (right - left) / density, height);
  else pen.fillRect(Math.round(left) / density, y, (Math.round(right) - Math.round(left)) / density, height);
}

/**
 * @param {Scene} scene
 * @param {Set<Visit> | undefined} stressed visits that stand out, because all others fade
 */
export function paintBars(scene, stressed) {
  const { pen, layout } = scene;
  const { timetable, detailed } = layout;
  timetable.lanes.forEach((_, row) => {
    const visits = timetable.between(row, layout.from, layout.to);
    const groups = stressed
      ? [false, true].map((kind) => visits.filter((v) => stressed.has(v) === kind))
      : [[], visits];
    /** @type {(faded: number, paint: (group: Visit[]) => void) => void} */
    const eachGroup = (faded, paint) =>
      groups.forEach((group, strong) => {
        pen.globalAlpha = strong ? 1 : faded;
        paint(group);
      });
    eachGroup(FADED.bar, (group) => {
      paintWaits(scene, row, group);
      paintWork(scene, group);
    });
    pen.globalAlpha = 1;
    paintLoads(scene, visits);
    paintClosed(scene, row);
    if (detailed) eachGroup(FADED.label, (group) => group.forEach((visit) => label(scene, visit)));
  });
}

/**
 * Blocked time and setups are lower than work, which tells them from it even where they are too narrow for a pattern.
 * @param {Scene} scene
 * @param {number} row
 * @param {Visit[]} visits
 */
function paintWaits(scene, row, visits) {
  const { pen, layout, inks } = scene;
  /**
   * @param {number} from
   * @param {number} to
   * @param {number} share of the row's height
   */
  function fill(from, to, share) {
    const height = Math.round(layout.rowHeight * share);
    const y = layout.y(row) + Math.round((layout.rowHeight - height) / 2);
    if (to > from) fillStretch(scene, from, to, y, height);
  }
  pen.fillStyle = layout.detailed ? inks.blocked : inks.blockedTint;
  for (const { end, freedAt } of visits) fill(end, freedAt, 0.34);
  pen.fillStyle = layout.detailed ? inks.setup : inks.setupTint;
  for (const { setup } of visits) if (setup) fill(setup.start, setup.end, 0.54);
}

/**
 * A late job's work is underlined in red.
 * @param {Scene} scene
 * @param {Visit[]} visits
 */
function paintWork(scene, visits) {
  const { pen, layout, inks } = scene;
  const { timetable, detailed } = layout;
  pen.fillStyle = inks.work;
  for (const visit of visits) {
    const { start, end, position, load } = visit;
    const { y, height } = layout.stripe(visit);
    const width = (end - start) * layout.scale;
    if (detailed) pen.fillStyle = inks.jobs[timetable.colours[position] ?? 0] ?? inks.work;
    if (detailed && width > LEAST_ROUNDED && load.length === 1) {
      pen.beginPath();
      pen.roundRect(layout.x(start) + 0.5, y, width - 1, height, 3);
      pen.fill();
    } else if (width > 0) fillStretch(scene, start, end, y, height);
  }
  if (!timetable.hasDueTimes && !timetable.hasDeadlines) return;
  pen.fillStyle = inks.late;
  for (const visit of visits) {
    const width = (visit.end - visit.start) * layout.scale;
    const { y, height } = layout.stripe(visit);
    const thickness = Math.min(3, height / 5);
    if (isLate(timetable.jobOf(visit))) pen.fillRect(layout.x(visit.start), y + height - thickness, width, thickness);
  }
}

/**
 * A frame makes one bar of the stripes of a load.
 * @param {Scene} scene
 * @param {Visit[]} visits
 */
function paintLoads({ pen, layout, inks }, visits) {
  const { margin, rowHeight, scale } = layout;
  pen.strokeStyle = inks.muted;
  pen.lineWidth = 1;
  for (const visit of visits) {
    const { start, end, row, load } = visit;
    if (load.length > 1 && leadsLoad(visit)) {
      pen.strokeRect(layout.x(start), layout.y(row) + margin, (end - start) * scale, rowHeight - 2 * margin);
    }
  }
}

/**
 * The shade lies over the bars, so that work which pauses shows faintly through it.
 * @param {Scene} scene
 * @param {number} row
 */
function paintClosed({ pen, layout, inks }, row) {
  pen.globalAlpha = 0.74;
  pen.fillStyle = inks.closed;
  for (const stretch of layout.timetable.closedBetween(row, layout.from, layout.to)) {
    const [from, to] = [Math.max(stretch.from, layout.from), Math.min(stretch.to, layout.to)];
    pen.fillRect(layout.x(from), layout.y(row), (to - from) * layout.scale, layout.rowHeight);
  }
  pen.globalAlpha = 1;
}

/**
 * The longest part of a visit's work that is in view and not paused.
 * @param {Scene["layout"]} layout
 * @param {Visit} visit
 */
function longestPart(layout, { row, start, end }) {
  const last = Math.min(end, layout.to);
  let from = Math.max(start, layout.from);
  let longest = { from, length: 0 };
  for (const pause of [...layout.timetable.closedBetween(row, from, last), { from: last, to: last }]) {
    if (pause.from - from > longest.length) longest = { from, length: pause.from - from };
    from = pause.to;
  }
  return { left: layout.x(longest.from), width: longest.length * layout.scale };
}

/**
 * A job's number in the order, and its name where there is room. A load whose stripes are too thin has one label.
 * @param {Scene} scene
 * @param {Visit} visit
 */
function label({ pen, layout, inks }, visit) {
  const stripe = layout.stripe(visit);
  const together = stripe.height < LEAST_LABELLED;
  const room = (visit.end - visit.start) * layout.scale;
  if ((together && !leadsLoad(visit)) || room < 9) return;
  const jobs = together ? visit.load : [visit];
  const numbers = jobs.map(({ position }) => position + 1).join(", ");
  const number = jobs.length > 1 && numbers.length * 7 + 2 > room ? `${jobs.length} jobs` : numbers;
  const digits = number.length * 7;
  if (room < digits + 2) return;
  const { left, width } = longestPart(layout, visit);
  if (width < digits + 2) return;
  const y = together ? layout.y(visit.row) + layout.rowHeight / 2 : stripe.y + stripe.height / 2;
  const twoLines = layout.rowHeight >= 42 && jobs.length === visit.load.length;
  const indent = twoLines ? 5 : digits + 10;
  const named = width - indent >= 36;
  pen.fillStyle = pen.globalAlpha < 1 ? inks.text : inks.onJob;
  pen.font = `700 11px ${inks.family}`;
  pen.fillText(number, left + (named ? 5 : (width - digits) / 2), named && twoLines ? y - 7 : y + 0.5);
  if (!named) return;
  pen.font = `11px ${inks.family}`;
  const names = jobs.map((own) => layout.timetable.jobOf(own).name).join(", ");
  writeWithin(pen, names, left + indent, twoLines ? y + 7 : y + 0.5, width - indent - 3);
}
