// What surrounds the bars: the time axis, the machines' names, the due times and the place in the schedule.
import { writeWithin } from "./labels.js";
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

/** @param {Scene} scene */
export function paintMachines({ pen, layout, inks }) {
  const { machines, bottleneck } = layout.plan.schedule;
  const room = layout.left - 14;
  machines.forEach((name, row) => {
    const y = layout.y(row);
    const marked = name === bottleneck && machines.length > 1;
    const twoLines = marked && layout.rowHeight >= 34;
    if (marked) {
      pen.fillStyle = inks.highlight;
      pen.fillRect(0, y, layout.width, layout.rowHeight);
    }
    pen.fillStyle = inks.grid;
    pen.fillRect(0, y + layout.rowHeight - 0.5, layout.width, 0.5);
    pen.fillStyle = inks.text;
    pen.font = `${marked ? 700 : 500} 12.5px ${inks.family}`;
    writeWithin(pen, name, 8, y + layout.rowHeight / 2 - (twoLines ? 7 : 0), room);
    if (twoLines) {
      pen.fillStyle = inks.accent;
      pen.font = `500 11px ${inks.family}`;
      pen.fillText("bottleneck", 8, y + layout.rowHeight / 2 + 8, room);
    }
  });
}

/** @param {Scene} scene */
export function paintAxis({ pen, layout, inks, clock }) {
  pen.font = `11.5px ${inks.family}`;
  for (const { time, label } of clock.ticks(layout.from, layout.to, Math.max(2, (layout.right - layout.left) / 80))) {
    const x = Math.round(layout.x(time));
    const { width } = pen.measureText(label);
    pen.fillStyle = inks.grid;
    pen.fillRect(x, layout.top - 5, 1, layout.bottom - layout.top + 5);
    pen.fillStyle = inks.muted;
    pen.fillText(label, Math.min(x - width / 2, layout.width - width), layout.top - 15);
  }
}

/**
 * A hollow diamond where a job is due and on time, a solid triangle where it is late.
 * @param {Scene} scene
 */
export function paintDueTimes({ pen, layout, inks }) {
  if (!layout.plan.hasDueTimes) return;
  const y = layout.bottom + 11;
  pen.fillStyle = inks.muted;
  pen.font = `500 12.5px ${inks.family}`;
  pen.fillText("Due", 8, y + 4);
  pen.font = `600 10.5px ${inks.family}`;
  pen.lineWidth = 1.3;
  const marks = layout.plan.schedule.jobs
    .map(({ dueAt, lateness }, position) => ({ x: layout.x(dueAt ?? -Infinity), late: Boolean(lateness), position }))
    .filter(({ x }) => x >= layout.left && x <= layout.right)
    .sort((a, b) => a.x - b.x);
  let written = 0;
  for (const { x, late, position } of marks) {
    pen.fillStyle = pen.strokeStyle = late ? inks.late : inks.muted;
    if (late) pen.fill(new Path2D(`M${x} ${y - 6}l6 10h-12z`));
    else pen.stroke(new Path2D(`M${x} ${y - 5}l4.5 4.5-4.5 4.5-4.5-4.5z`));
    const label = String(position + 1);
    const half = pen.measureText(label).width / 2;
    if (x - half < written) continue;
    pen.fillText(label, x - half, y + 13);
    written = x + half + 3;
  }
}

/**
 * Like a scroll bar's thumb, shows which part of the schedule is in view.
 * @param {Scene} scene
 */
export function paintPlace({ pen, layout, inks }) {
  const { from, to } = layout.plan;
  const track = layout.right - layout.left;
  const thumb = (track * (layout.to - layout.from)) / (to - from);
  if (thumb > track - 1) return;
  pen.fillStyle = inks.grid;
  pen.fillRect(layout.left, layout.height - 5, track, 4);
  pen.fillStyle = inks.muted;
  pen.fillRect(layout.left + (track * (layout.from - from)) / (to - from), layout.height - 5, Math.max(thumb, 6), 4);
}
