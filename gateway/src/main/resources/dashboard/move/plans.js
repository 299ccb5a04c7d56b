// Turns one dragged bar into whole plans, for the gateway to time.
import { inTurnOfTime } from "./turns.js";
/** @import { Plan } from "../api/types.js" */
/** @import { Drag } from "../gantt/drag.js" */
/** @import { Timetable, Visit } from "../gantt/timetable.js" */

/** @type {(timetable: Timetable, drag: Drag) => [before: Visit | undefined, after: Visit | undefined]} */
function neighbours(timetable, { visit, row, place }) {
  const others = timetable.laneOf({ row }).visits.filter((other) => other !== visit);
  return [others[place - 1], others[place]];
}

/**
 * For a line on which jobs keep one order.
 * @param {Timetable} timetable
 * @param {Drag} drag
 */
export function movedSequence(timetable, drag) {
  const { sequence } = timetable.schedule;
  const [before, after] = neighbours(timetable, drag);
  const from = drag.visit.position;
  const to = drag.place > drag.visit.place ? before?.position : after?.position;
  return sequence.toSpliced(from, 1).toSpliced(to ?? from, 0, timetable.jobOf(drag.visit).name);
}

/**
 * Plans that give the bar its new place. Where jobs hold their resources, moving one bar can leave two jobs waiting
 * for each other, so `gentle` also has a plan in which the job's other steps go along. `strict` puts all jobs in the
 * order in which they reach the bar's step, and is the last resort. A shop's `gentle` also has a plan in which all other
 * work keeps its turn at the crews.
 * @param {Timetable} timetable
 * @param {Drag} drag
 * @returns {{ gentle: Plan[], strict: Plan }}
 */
export function movedPlans(timetable, drag) {
  const { visit, row, place } = drag;
  const rank = ranksAtStep(timetable, drag);
  const alone = timetable.lanes.map(({ visits }, r) => {
    const others = visits.filter((other) => other !== visit);
    return r === row ? others.toSpliced(place, 0, visit) : others;
  });
  const whole = alone.map((visits, r) => {
    const own = visits.find(({ position, started }) => position === visit.position && !started);
    if (!own || r === row) return visits;
    const others = visits.filter((other) => other !== own);
    const next = others.findIndex((other) => !other.started && rank(other) > rank(own));
    return others.toSpliced(next < 0 ? others.length : next, 0, own);
  });
  const strict = alone.map((visits) => [
    ...visits.filter(({ started }) => started),
    ...visits.filter(({ started }) => !started).sort((a, b) => rank(a) - rank(b) || a.step - b.step),
  ]);
  const same = whole.every((visits, r) => visits.every((other, i) => other === alone[r]?.[i]));
  // Where a job comes to a resource twice, one order of the jobs says nothing of where its other steps belong.
  const gentle = (same || timetable.names.returns ? [alone] : [alone, whole]).map((lanes) =>
    named(timetable, drag, lanes),
  );
  if (timetable.schedule.plan?.some(({ startTurns }) => startTurns?.length)) {
    const timed = inTurnOfTime(timetable, drag, alone, neighbours(timetable, drag));
    gentle.push(named(timetable, drag, timed.lanes).map((order, r) => ({ ...order, ...timed.turns[r] })));
  }
  return { gentle, strict: named(timetable, drag, strict) };
}

/**
 * Neighbours that were in one load stay in it.
 * @type {(timetable: Timetable, drag: Drag, lanes: Visit[][]) => Plan}
 */
function named(timetable, drag, lanes) {
  /** @param {Visit} visit */
  const loadOf = (visit) => (visit === drag.visit ? drag.joins?.load : visit.load);
  return lanes.map((visits, row) => {
    const { name, steps, oven } = timetable.laneOf({ row });
    const loads = visits.map(loadOf);
    let number = 0;
    return {
      resource: name,
      jobs: visits.map((visit) => timetable.jobOf(visit).name),
      machines: steps.length > 1 ? visits.map(({ step }) => timetable.schedule.machines[step] ?? "") : undefined,
      loads: oven ? loads.map((load, i) => (i && load === loads[i - 1] ? number : ++number)) : undefined,
    };
  });
}

/**
 * Each job's turn at the dragged step, with the dragged job between its new neighbours.
 * @param {Timetable} timetable
 * @param {Drag} drag
 * @returns {(visit: Visit) => number}
 */
function ranksAtStep(timetable, drag) {
  const { position, step } = drag.visit;
  const arrivals = timetable.routes.map((route) => route.find((v) => v.step >= step)?.start ?? route.at(-1)?.end ?? 0);
  /** @param {number} job */
  const arrival = (job) => arrivals[job] ?? 0;
  const order = [...arrivals.keys()].filter((job) => job !== position).sort((a, b) => arrival(a) - arrival(b));
  const [before, after] = neighbours(timetable, drag);
  const least = before ? order.indexOf(before.position) + 1 : 0;
  const most = after ? order.indexOf(after.position) : order.length;
  const byTime = order.filter((job) => arrival(job) < drag.start).length;
  order.splice(Math.max(least, Math.min(byTime, most)), 0, position);
  const ranks = new Map(order.map((job, rank) => [job, rank]));
  return (visit) => ranks.get(visit.position) ?? 0;
}
