// What a planner of a live line should look at.
import { html, nothing } from "../lit.js";
import { notice } from "../shell/notices.js";
import { runLink } from "../shell/routes.js";
import { table } from "../shell/table.js";
import { listed } from "../text/lists.js";
import { count } from "../text/numbers.js";
import { roughly, when } from "./times.js";
/** @import { LiveStatus } from "../api/types.js" */
/** @import { Tell } from "./live-board.js" */

const MOST_PROBLEMS = 5;

/** @param {LiveStatus} live */
export function problemNotice({ problems, now }) {
  if (!problems.length) return nothing;
  const newest = problems.toReversed();
  const unplanned = problems.some(({ code }) => code === "PLAN_FAILED" || code === "NO_WORKER");
  /** @param {typeof problems} some */
  const list = (some) =>
    html`<ul>
      ${some.map(({ at, message }) => html`<li>${when(at, now)}: ${message}</li>`)}
    </ul>`;
  const older = newest.slice(MOST_PROBLEMS);
  return notice(
    unplanned ? "danger" : "warning",
    unplanned ? "The plan does not account for the latest news" : count(problems.length, "problem"),
    [
      list(newest.slice(0, MOST_PROBLEMS)),
      older.length
        ? html`<details>
            <summary>${older.length} earlier</summary>
            ${list(older)}
          </details>`
        : nothing,
    ],
  );
}

/** @type {(live: LiveStatus, tell: Tell | undefined) => unknown} */
export const proposalNotice = ({ proposal, plan }, tell) =>
  proposal
    ? notice(
        "info",
        "A proposal waits to be released",
        html`<div class="row">
          <a class="button" href=${runLink(proposal, plan ? { view: "compare", with: plan } : {})}>Look at it</a>
          ${tell ? html`<button type="button" class="primary" @click=${tell({ type: "release", run: proposal })}>Release</button>` : nothing}
        </div>`,
      )
    : nothing;

/** @param {LiveStatus} live */
export function riskCard({ atRisk, now, orders, unit }) {
  return html`<section class="card" aria-label="Orders at risk">
    <header>
      <h2>Orders at risk</h2>
      <span class="muted">${count(orders, "open order")}</span>
    </header>
    ${
      atRisk.length
        ? table(
            "Late orders",
            [
              { heading: "Job", look: "name", cell: ({ job }) => job },
              { heading: "Due", cell: ({ dueAt }) => when(dueAt, now) },
              { heading: "Expected", cell: ({ end }) => (end ? when(end, now) : "Not planned") },
              { heading: "Late by", look: "figure", cell: ({ lateness }) => (lateness ? roughly(lateness, unit) : "") },
            ],
            atRisk.toSorted((a, b) => b.lateness - a.lateness),
            "short",
          )
        : html`<p class="muted">No order is expected to be late.</p>`
    }
  </section>`;
}

/**
 * What the planner has set: pins, breakdowns ahead and drafts.
 * @type {(live: LiveStatus, tell: Tell | undefined) => unknown}
 */
export function standingCard({ locks, down, drafts, now, crews }, tell) {
  const ahead = down.filter(({ from }) => Date.parse(from) > Date.parse(now));
  if (!locks.length && !ahead.length && !drafts.length) return nothing;
  return html`<section class="card">
    <header><h2>Pins, downtime and drafts</h2></header>
    <ul class="standing">
      ${locks.map(
        (lock) =>
          html`<li class="row">
            Pinned first on ${lock.resource}: ${listed(lock.jobs)}
            ${
              tell
                ? html`<button
                    type="button"
                    class="push"
                    aria-label=${`Unpin ${lock.resource}`}
                    @click=${tell({ type: "lock", locks: locks.filter((other) => other !== lock) })}
                  >
                    Unpin
                  </button>`
                : nothing
            }
          </li>`,
      )}
      ${ahead.map(
        ({ resource, from, until }) =>
          html`<li>
            ${crews.includes(resource) ? `A member of ${resource} is away` : `${resource} is down`} from
            ${when(from, now)} until ${until ? when(until, now) : "further notice"}.
          </li>`,
      )}
      ${drafts.toReversed().map((id) => html`<li>Draft: <a href=${runLink(id)}>${id}</a></li>`)}
    </ul>
  </section>`;
}
