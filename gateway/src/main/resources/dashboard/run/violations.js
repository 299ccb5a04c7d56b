import { ownStep } from "../gantt/own-names.js";
import { html, nothing } from "../lit.js";
import { notice } from "../shell/notices.js";
import { count } from "../text/numbers.js";
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { Clock } from "../text/clock.js" */

const MOST_LISTED = 8;

/**
 * Says that a schedule breaks deadlines, longest waits or ages. Every view of a schedule opens with it.
 * @param {Timetable} timetable
 * @param {Clock} clock
 * @param {(job: string) => void} [explain]
 */
export function violationNotice(timetable, clock, explain) {
  const { violations = [] } = timetable.schedule;
  if (!violations.length) return nothing;
  const items = violations.slice(0, MOST_LISTED).map(
    ({ job, kind, by, after }) =>
      html`<li>
        <bdi>${job}</bdi>
        ${
          kind === "deadline"
            ? `misses its deadline by ${clock.span(by)}.`
            : kind === "maxAge"
              ? `is ${clock.span(by)} too old when it ends on ${ownStep(timetable, job, after ?? "")}.`
              : `waits ${clock.span(by)} too long${after ? ` after ${ownStep(timetable, job, after)}` : ""}.`
        }
        ${explain ? html`<button type="button" class="link screen-only" @click=${() => explain(job)}>Why?</button>` : nothing}
      </li>`,
  );
  const more = violations.length - items.length;
  return notice(
    "danger",
    `This plan is not feasible: it breaks ${count(violations.length, "limit")}`,
    html`<ul>
      ${items}${more ? html`<li>And ${more} more, which the downloads list.</li>` : nothing}
    </ul>`,
  );
}
