// What a run is to its line.
import { html, nothing } from "../lit.js";
import { continueFrom } from "../run/actions.js";
import { select, withForm } from "../shell/fields.js";
import { notice } from "../shell/notices.js";
import { go, lineLink } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { UNITS } from "../text/clock.js";
import { goLive } from "./go-live.js";
import { send } from "./send.js";
/** @import { LiveStatus } from "../api/types.js" */
/** @import { RunPage } from "../run/page.js" */

/** @param {RunPage} page */
export function standing(page) {
  const { summary, settled, timetable } = page.watch;
  if (!summary || !timetable) return nothing;
  if (page.live && summary.line) return onLiveLine(page, summary.line, page.live);
  if (page.query.get("live")) return askUnit(page);
  if (!summary.draft || !summary.line) return nothing;
  const release = page.action(() => continueFrom(page, timetable.schedule, page.lentClock, false));
  return notice(
    "info",
    "This is a draft",
    html`<p>The page of the line ${summary.line} does not show it.</p>
      ${settled && session.mayWrite ? html`<div class="row"><button type="button" @click=${release}>Search on as the line's plan</button></div>` : nothing}`,
  );
}

/** @type {(page: RunPage, line: string, live: LiveStatus) => unknown} */
function onLiveLine(page, line, live) {
  const { id, watch } = page;
  const toLine = html`<a class="button" href=${lineLink(line)}>Go to the line</a>`;
  /** @type {(tone: "info" | "warning", title: string, text: string, button?: unknown) => unknown} */
  const say = (tone, title, text, button = nothing) =>
    html`<div class="screen-only">
      ${notice(
        tone,
        title,
        html`<p>${text}</p>
          <div class="row">${button}${toLine}</div>`,
      )}
    </div>`;
  if (live.plan === id) {
    return say(
      "info",
      "This plan is in force",
      "Pins and next batches go to the line as events. Any other search from here is a draft.",
    );
  }
  if (live.searching === id) {
    return say("info", "The line is waiting for this plan", "It accounts for the latest news.");
  }
  if (live.proposal !== id && !live.drafts.includes(id)) {
    return say("warning", "This plan is not in force", "The line has gone on without it.");
  }
  const release = page.action(() => send(line, live, { type: "release", run: id }).then(() => go(lineLink(line))));
  return say(
    "info",
    live.proposal === id ? "This is a proposal" : "This is a draft",
    "The floor does not see it until it is released.",
    watch.settled && session.maySendEvents && !page.schedule.trial.timetable
      ? html`<button type="button" class="primary" @click=${release}>Release</button>`
      : nothing,
  );
}

/**
 * A line runs on the clock, so it must know what a run's plain numbers count.
 * @param {RunPage} page
 */
function askUnit(page) {
  const unit = page.query.get("live") ?? "";
  const start = page.action(async () => page.watch.timetable && goLive(page, unit));
  const units = [...UNITS.keys()].map((name) => /** @type {const} */ ([name, name]));
  return notice(
    "info",
    "A live line runs on the clock",
    html`<form class="row" @submit=${withForm(() => start({ detail: 1 }))}>
      <label class="inline-field"
        >This batch counts in ${select(units, unit, (chosen) => page.choose({ live: chosen }))}</label
      >
      <button class="primary">Start the line now</button>
      <button type="button" @click=${() => page.choose({ live: "" })}>Cancel</button>
    </form>`,
  );
}
