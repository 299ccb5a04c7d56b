// What surrounds the bars: the time axis, the resources' names, the due times and the place in the schedule.
import { dueMarks } from "./due-marks.js";
import { writeWithin } from "./labels.js";
import { STEP_HEIGHT } from "./layout.js";
/** @import { Clock } from "../text/clock.js" */
/** @import { Inks } from "./inks.js" */
/** @import { Layout } from "./layout.js" */

/**
 * @typedef {object} Scene
 * @property {CanvasRenderingContext2D} pen
 * @property {Layout} layout
 * @property {Inks} inks
 * @property {Clock} clock
 */

const TAG_WIDTH = 36;

/** @param {Scene} scene */
export function paintLanes(scene) {
  const { pen, layout, inks } = scene;
  const { lanes, schedule } = layout.timetable;
  lanes.forEach((lane, row) => {
    const { name, heading } = lane;
    const y = layout.y(row);
    const headed = Boolean(heading);
    const bottleneck = lane.bottleneck && schedule.machines.length > 1;
    const twoLines = bottleneck && !headed && layout.rowHeight >= 34;
    const indent = headed && layout.left > 80 ? 16 : 8;
    if (bottleneck) {
      pen.fillStyle = inks.highlight;
      pen.fillRect(0, y, layout.timetable.parallel ? layout.left : layout.width, layout.rowHeight);
    }
    if (headed && lanes[row - 1]?.heading !== heading) {
      paintHeading(scene, heading, y, bottleneck && lanes.every((own) => own.heading !== heading || own.bottleneck));
    }
    const endsGroup = !headed || lanes[row + 1]?.heading !== heading;
    const thickness = endsGroup && lanes.some((own) => own.heading) ? 1.5 : 0.5;
    pen.fillStyle = inks.grid;
    pen.fillRect(0, y + layout.rowHeight - thickness, layout.width, thickness);
    pen.fillStyle = inks.text;
    pen.font = `${headed ? 450 : bottleneck ? 700 : 560} 12.5px ${inks.family}`;
    writeWithin(pen, name, indent, y + layout.rowHeight / 2 - (twoLines ? 7 : 0), layout.left - indent - 4);
    if (twoLines) {
      pen.fillStyle = inks.accent;
      pen.font = `500 11px ${inks.family}`;
      pen.fillText("bottleneck", 8, y + layout.rowHeight / 2 + 8, layout.left - 14);
    }
  });
}

/**
 * The heading over a step's resources, or over the crews.
 * @param {Scene} scene
 * @param {string} name
 * @param {number} bottom
 * @param {boolean} bottleneck
 */
export function paintHeading({ pen, layout, inks }, name, bottom, bottleneck) {
  const y = bottom - STEP_HEIGHT / 2 + 1;
  pen.fillStyle = bottleneck ? inks.highlight : inks.paper;
  pen.fillRect(0, bottom - STEP_HEIGHT, layout.width, STEP_HEIGHT);
  pen.fillStyle = inks.text;
  pen.font = `650 12.5px ${inks.family}`;
  writeWithin(pen, name, 8, y, layout.width / 2);
  if (!bottleneck) return;
  const width = Math.min(pen.measureText(name).width, layout.width / 2);
  pen.fillStyle = inks.accent;
  pen.font = `500 11px ${inks.family}`;
  pen.fillText("bottleneck", width + 16, y);
}

/**
 * @param {Scene} scene
 * @param {number | undefined} now whose tag the labels leave room for
 */
export function paintAxis({ pen, layout, inks, clock }, now = -Infinity) {
  pen.font = `11.5px ${inks.family}`;
  let written = -Infinity;
  /** @type {(label: string, left: number) => void} */
  function write(label, left) {
    const right = left + pen.measureText(label).width;
    const underTag = right > layout.x(now) - TAG_WIDTH / 2 && left < layout.x(now) + TAG_WIDTH / 2;
    if (left < written || right > layout.width || (underTag && now >= layout.from)) return;
    pen.fillStyle = inks.muted;
    pen.fillText(label, left, layout.top - 15);
    written = right + 4;
  }
  if (clock.dates) write(clock.dates.day(layout.from), 0);
  for (const { time, label } of clock.ticks(layout.from, layout.to, Math.max(2, (layout.right - layout.left) / 76))) {
    const x = Math.round(layout.x(time));
    const { width } = pen.measureText(label);
    // A date names the day that begins at its tick.
    const left = clock.dates ? x + 4 : Math.min(x - width / 2, layout.width - width);
    pen.fillStyle = inks.grid;
    const top = clock.dates ? 4 : layout.top - 5;
    pen.fillRect(x, top, 1, layout.bottom - top);
    write(label, left);
  }
}

/**
 * @param {Scene} scene
 * @param {number} now
 */
export function paintNow({ pen, layout, inks }, now) {
  const x = Math.round(layout.x(now));
  if (x < layout.left || x > layout.right) return;
  const left = Math.min(x - TAG_WIDTH / 2, layout.width - TAG_WIDTH);
  pen.fillStyle = inks.now;
  pen.fillRect(x - 1, layout.top - 8, 2, 8);
  // Lane by lane, so that it does not strike through the steps' headings.
  for (const top of [...layout.tops, ...layout.crewTops]) pen.fillRect(x - 1, top, 2, layout.rowHeight);
  pen.beginPath();
  pen.roundRect(left, 2, TAG_WIDTH, 17, 8);
  pen.fill();
  pen.fillStyle = inks.paper;
  pen.font = `650 11px ${inks.family}`;
  pen.fillText("Now", left + (TAG_WIDTH - pen.measureText("Now").width) / 2, 11);
}

/**
 * A hollow diamond where a due time is met, a square for a deadline, and a solid triangle where either is missed.
 * @param {Scene} scene
 */
export function paintDueTimes({ pen, layout, inks }) {
  if (!layout.timetable.hasDueTimes && !layout.timetable.hasDeadlines) return;
  const y = layout.bottom + 11;
  pen.fillStyle = inks.muted;
  pen.font = `500 12.5px ${inks.family}`;
  pen.fillText("Due", 8, y + 4);
  pen.font = `600 10.5px ${inks.family}`;
  pen.lineWidth = 1.3;
  for (const { x, late, hard, label } of dueMarks(layout)) {
    pen.fillStyle = pen.strokeStyle = late ? inks.late : inks.muted;
    if (late) pen.fill(new Path2D(`M${x} ${y - 6}l6 10h-12z`));
    else if (hard) pen.fillRect(x - 4, y - 4.5, 8, 8);
    else pen.stroke(new Path2D(`M${x} ${y - 5}l4.5 4.5-4.5 4.5-4.5-4.5z`));
    const { width } = pen.measureText(label);
    pen.fillText(label, Math.min(x - width / 2, layout.width - width), y + 13);
  }
}

/**
 * Like a scroll bar's thumb, shows which part of the schedule is in view.
 * @param {Scene} scene
 * @param {{ first: number, last: number }} extent
 */
export function paintPlace({ pen, layout, inks }, { first, last }) {
  const track = layout.right - layout.left;
  const thumb = (track * (layout.to - layout.from)) / (last - first);
  if (thumb > track - 1) return;
  pen.fillStyle = inks.grid;
  pen.fillRect(layout.left, layout.height - 5, track, 4);
  pen.fillStyle = inks.muted;
  pen.fillRect(
    layout.left + (track * (layout.from - first)) / (last - first),
    layout.height - 5,
    Math.max(thumb, 6),
    4,
  );
}
