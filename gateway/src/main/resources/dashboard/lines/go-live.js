// Turns a run into a live line.
import { getLine, getRequest, getResult, putLine } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { withPlan } from "../run/actions.js";
import { go, lineLink } from "../shell/routes.js";
import { clockFrom, exactly, localZone, thisMinute } from "../text/clock.js";
import { stem } from "../text/run-names.js";
/** @import { RunRequest, Schedule } from "../api/types.js" */
/** @import { RunPage } from "../run/page.js" */

/** A line searches after each piece of news, so it should not take long. */
const LONGEST_SECONDS = 5;

/**
 * @param {RunPage} page
 * @param {string} unit of a run that has no clock, whose line then starts now
 */
export async function goLive(page, unit) {
  const { trial } = page.schedule;
  // Just after a run has ended, the chart may still have an earlier plan, and a line would hold on to that.
  const result = trial.timetable?.schedule ?? (await getResult(page.id));
  const schedule = /** @type {Schedule} */ (result);
  const request = trial.continued ?? withPlan(await getRequest(page.id), schedule);
  const given = page.ownClock ?? (page.clockQuery.start ? page.clockQuery : { start: thisMinute(), unit });
  // The page takes a plan without a zone to be in this screen's, and the line must do the same.
  const clock = { ...given, zone: page.ownClock?.zone ?? localZone() };
  const name = request.line ?? (await freeName(stem(page.id)));
  await putLine(name, {
    ...request,
    ...asFollowed(schedule, exactly(clockFrom(clock).dates?.present() ?? 0)),
    clock,
    goals: steady(request.goals),
    timeLimitSeconds: Math.min(request.timeLimitSeconds ?? LONGEST_SECONDS, LONGEST_SECONDS),
    line: undefined,
    draft: undefined,
    replan: undefined,
    baseline: undefined,
  });
  go(lineLink(name));
}

/**
 * A plan that is under way has been followed so far. One that lies wholly in the past is a model, and is planned from now.
 * @type {(schedule: Schedule, now: number) => Partial<RunRequest>}
 */
function asFollowed({ operations, makespan, now: planned = 0 }, now) {
  if (now <= planned || now >= makespan) return {};
  const begun = operations.filter(({ skipped, start }) => !skipped && start < now);
  const started = begun.map(({ job, machine, resource, start, end }) => ({ job, machine, resource, start, end }));
  return { now, started, locks: undefined, pinned: undefined };
}

/**
 * Ranks changes behind the goals of lateness, as a steady re-plan does.
 * @param {string[] | undefined} goals
 */
function steady(goals) {
  if (!goals?.length || goals.some((level) => level.includes("changes"))) return goals;
  return goals.toSpliced(goals.findLastIndex((level) => /tardiness|late-jobs/.test(level)) + 1, 0, "changes");
}

/** @param {string} wanted */
async function freeName(wanted) {
  for (let number = 1; ; number++) {
    const name = number > 1 ? `${wanted}-${number}` : wanted;
    const answer = await getLine(name).catch(Problem.of);
    if (answer instanceof Problem) {
      if (answer.status === 404) return name;
      throw answer;
    }
  }
}
