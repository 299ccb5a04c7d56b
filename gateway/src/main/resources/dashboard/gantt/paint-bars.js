import { writeWithin } from "./labels.js";
/** @import { Scene } from "./paint-frame.js" */
/** @import { Visit } from "./plan.js" */

/**
 * @param {Scene} scene
 * @param {Visit | undefined} marked the visit whose job is outlined on every machine
 */
export function paintBars(scene, marked) {
  const { pen, layout } = scene;
  const { plan, detailed } = layout;
  pen.save();
  pen.beginPath();
  pen.rect(layout.left, layout.top, layout.width - layout.left, layout.bottom - layout.top);
  pen.clip();
  plan.rows.forEach((_, row) => {
    const visits = plan.between(row, layout.from, layout.to);
    paintWaits(scene, row, visits, detailed);
    paintWork(scene, row, visits, detailed);
    if (detailed) for (const visit of visits) label(scene, visit);
  });
  if (marked) outline(scene, marked);
  pen.restore();
}

/**
 * Blocked time and setups are lower than work, which tells them from it even where they are too narrow for a pattern.
 * @param {Scene} scene
 * @param {number} row
 * @param {Visit[]} visits
 * @param {boolean} detailed
 */
function paintWaits({ pen, layout, inks }, row, visits, detailed) {
  /**
   * @param {number} from
   * @param {number} to
   * @param {number} share of the row's height
   */
  function fill(from, to, share) {
    const height = Math.round(layout.rowHeight * share);
    const y = layout.y(row) + Math.round((layout.rowHeight - height) / 2);
    if (to > from) pen.fillRect(layout.x(from), y, (to - from) * layout.scale, height);
  }
  pen.fillStyle = detailed ? inks.blocked : inks.blockedTint;
  for (const { end, freedAt } of visits) fill(end, freedAt, 0.34);
  pen.fillStyle = detailed ? inks.setup : inks.setupTint;
  for (const { setup } of visits) if (setup) fill(setup.start, setup.end, 0.54);
}

/**
 * @param {Scene} scene
 * @param {number} row
 * @param {Visit[]} visits
 * @param {boolean} detailed
 */
function paintWork({ pen, layout, inks }, row, visits, detailed) {
  const margin = Math.round(layout.rowHeight * 0.12);
  const y = layout.y(row) + margin;
  const height = layout.rowHeight - 2 * margin;
  pen.fillStyle = inks.work;
  for (const { start, end, position } of visits) {
    const width = (end - start) * layout.scale;
    if (detailed) pen.fillStyle = inks.jobs[layout.plan.colours[position] ?? 0] ?? inks.work;
    if (detailed && width > 6) {
      pen.beginPath();
      pen.roundRect(layout.x(start) + 0.5, y, width - 1, height, 3);
      pen.fill();
    } else if (width > 0) pen.fillRect(layout.x(start), y, width, height);
  }
}

/**
 * A job's number in the order, and its name where there is room.
 * @param {Scene} scene
 * @param {Visit} visit
 */
function label({ pen, layout, inks }, { start, end, position, row }) {
  const left = Math.max(layout.x(start), layout.left);
  const width = Math.min(layout.x(end), layout.right) - left;
  const number = String(position + 1);
  const digits = number.length * 7;
  if (width < digits + 2) return;
  const y = layout.y(row) + layout.rowHeight / 2;
  const name = layout.plan.schedule.sequence[position] ?? "";
  const twoLines = layout.rowHeight >= 42;
  const indent = twoLines ? 5 : digits + 10;
  const named = width - indent >= 36;
  pen.fillStyle = inks.onJob;
  pen.font = `700 11px ${inks.family}`;
  pen.fillText(number, left + (named ? 5 : (width - digits) / 2), named && twoLines ? y - 7 : y + 0.5);
  if (!named) return;
  pen.font = `11px ${inks.family}`;
  writeWithin(pen, name, left + indent, twoLines ? y + 8 : y + 0.5, width - indent - 3);
}

/**
 * @param {Scene} scene
 * @param {Visit} marked
 */
function outline({ pen, layout, inks }, marked) {
  const margin = Math.round(layout.rowHeight * 0.12);
  pen.strokeStyle = inks.text;
  layout.plan.rows.forEach((visits, row) => {
    const { start, freedAt } = visits[marked.position] ?? marked;
    pen.lineWidth = row === marked.row ? 2.5 : 1.2;
    pen.beginPath();
    pen.roundRect(
      layout.x(start),
      layout.y(row) + margin,
      (freedAt - start) * layout.scale,
      layout.rowHeight - 2 * margin,
      3,
    );
    pen.stroke();
  });
}
