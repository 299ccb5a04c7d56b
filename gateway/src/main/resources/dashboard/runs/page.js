import { html, nothing } from "../lit.js";
import { select } from "../shell/fields.js";
import { blank, loading } from "../shell/notices.js";
import { NEW_LINK } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { count, number } from "../text/numbers.js";
import { STATUSES } from "../text/words.js";
import { feed } from "./feed.js";
import { runTable } from "./table.js";
/** @import { RunPage } from "../api/types.js" */

export function runsPage() {
  const { page } = feed;
  return html`<div class="page-head">
      <div>
        <h1 tabindex="-1">Runs</h1>
        <p class="muted">
          ${page && `${count(page.total, "run")}, ${number(page.queued)} waiting and ${number(page.running)} being solved.`}
          Batches from files, the command line and Kafka all appear here.
        </p>
      </div>
      <label class="inline-field">
        Show ${select([["", "All runs"], ...Object.entries(STATUSES)], feed.status, (status) => feed.show(status, []))}
      </label>
    </div>
    <section class="card">
      ${page ? [page.runs.length ? runTable(page.runs) : empty(), pager(page)] : loading("Loading the runs")}
    </section>`;
}

function empty() {
  if (feed.status || feed.trail.length) {
    return blank("neutral", "file", "No such runs", html`<p>No run matches just now.</p>`);
  }
  const start = html`<div class="row"><a class="button primary" href=${NEW_LINK}>Schedule a batch</a></div>`;
  const body = html`<p>A run is one request to schedule a batch. It appears here the moment it is submitted.</p>`;
  return blank("neutral", "file", "No runs yet", [body, session.mayWrite ? start : nothing]);
}

/** @param {RunPage} page */
function pager({ next }) {
  const { status, trail } = feed;
  if (!next && !trail.length) return nothing;
  return html`<nav class="table-foot screen-only" aria-label="Pages">
    <button type="button" ?disabled=${!trail.length} @click=${() => feed.show(status, trail.slice(0, -1))}>
      Newer
    </button>
    <span class="muted">Page ${trail.length + 1}</span>
    <button type="button" ?disabled=${!next} @click=${() => next && feed.show(status, [...trail, next])}>Older</button>
  </nav>`;
}
