import { writeWithin } from "./labels.js";
import { paintHeading } from "./paint-frame.js";
import { firstWhere } from "./timetable.js";
/** @import { CrewUse } from "../api/types.js" */
/** @import { Scene } from "./paint-frame.js" */

/**
 * A row for each crew: a pale column as high as the crew is large, filled as far as it is in use.
 * @param {Scene} scene
 */
export function paintCrews(scene) {
  const { pen, layout, inks } = scene;
  layout.timetable.crews.forEach((crew, i) => {
    const y = layout.crewTops[i] ?? 0;
    if (!i) paintHeading(scene, "Crews", y, false);
    pen.fillStyle = inks.text;
    pen.font = `450 12.5px ${inks.family}`;
    const indent = layout.left > 80 ? 16 : 8;
    writeWithin(pen, crew.crew, indent, y + layout.rowHeight / 2, layout.left - indent - 4);
    paintLevels(scene, crew, y + layout.rowHeight - 1);
    pen.fillStyle = inks.grid;
    pen.fillRect(0, y + layout.rowHeight - 1, layout.width, 1);
  });
}

/** @type {(scene: Scene, crew: CrewUse, bottom: number) => void} */
function paintLevels({ pen, layout, inks }, { levels }, bottom) {
  const member = (layout.rowHeight - 6) / levels.reduce((most, { size, inUse }) => Math.max(most, size, inUse), 1);
  const first = Math.max(0, firstWhere(levels, ({ from }) => from > layout.from) - 1);
  const last = firstWhere(levels, ({ from }) => from >= layout.to);
  pen.font = `11px ${inks.family}`;
  levels.slice(first, last).forEach(({ from, size, inUse }, i) => {
    const to = levels[first + i + 1]?.from ?? layout.timetable.schedule.makespan;
    const left = Math.round(layout.x(Math.max(from, layout.from)));
    const width = Math.round(layout.x(Math.min(to, layout.to))) - left;
    if (width <= 0) return;
    pen.fillStyle = inks.spare;
    pen.fillRect(left, bottom - size * member, width, size * member);
    pen.fillStyle = inUse > size ? inks.blockedTint : inks.crew;
    pen.fillRect(left, bottom - inUse * member, width, inUse * member);
    pen.fillStyle = inks.muted;
    pen.fillRect(left, bottom - size * member - 0.5, width, 1);
    const share = `${inUse} of ${size}`;
    if (width < share.length * 6) return;
    pen.fillStyle = inks.text;
    pen.fillText(share, left + (width - pen.measureText(share).width) / 2, bottom - 7);
  });
}
