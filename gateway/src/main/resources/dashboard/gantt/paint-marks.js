// What is drawn over the bars to point something out: a job's outline, and a job on its way to another place.
import { opens } from "./timetable.js";
/** @import { Drag } from "./drag.js" */
/** @import { Scene } from "./paint-frame.js" */
/** @import { Visit } from "./timetable.js" */

/**
 * Outlines a job on every resource that it visits.
 * @param {Scene} scene
 * @param {number} position
 * @param {Visit} [marked] the visit that gets a bolder line
 */
export function paintOutline({ pen, layout, inks }, position, marked) {
  pen.strokeStyle = inks.text;
  for (const visit of layout.timetable.routes[position] ?? []) {
    const { start, freedAt } = visit;
    const { y, height } = layout.stripe(visit);
    pen.lineWidth = visit === marked ? 2.5 : 1.4;
    pen.beginPath();
    pen.roundRect(layout.x(start), y, (freedAt - start) * layout.scale, height, 3);
    pen.stroke();
  }
}

/**
 * The bar under the pointer, and a line in the gap that it would take, or a frame around the load that it would join.
 * @param {Scene} scene
 * @param {Drag} drag
 */
export function paintDrag({ pen, layout, inks }, { visit, row, place, start, joins }) {
  const { timetable, margin, rowHeight } = layout;
  const y = layout.y(row);
  pen.globalAlpha = 0.85;
  pen.fillStyle = inks.jobs[timetable.colours[visit.position] ?? 0] ?? inks.work;
  pen.strokeStyle = inks.text;
  pen.lineWidth = 1.5;
  pen.beginPath();
  pen.roundRect(
    layout.x(start),
    y + margin,
    Math.max(4, (visit.end - visit.start) * layout.scale),
    rowHeight - 2 * margin,
    3,
  );
  pen.fill();
  pen.stroke();
  pen.globalAlpha = 1;

  if (joins) {
    pen.strokeStyle = inks.now;
    pen.lineWidth = 3;
    pen.strokeRect(layout.x(joins.start), y + 1.5, (joins.end - joins.start) * layout.scale, rowHeight - 3);
    return;
  }
  const others = timetable.laneOf({ row }).visits.filter((other) => other !== visit);
  const next = others[place];
  const x = layout.x(next ? opens(next) : (others.at(-1)?.clearAt ?? start));
  pen.fillStyle = inks.now;
  pen.fill(new Path2D(`M${x - 6} ${y - 2}h12l-4.5 6v${rowHeight - 8}l4.5 6h-12l4.5-6v${8 - rowHeight}z`));
}
