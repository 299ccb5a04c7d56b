import { html, nothing } from "../lit.js";
import { select, withValue } from "../shell/fields.js";
import { icon } from "../shell/icons.js";
import { blank, loading } from "../shell/notices.js";
import { lineLink, NEW_LINK } from "../shell/routes.js";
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
    </div>
    ${feed.lines.length ? lineLinks() : nothing}
    <section class="card stack">
      ${filters()}
      ${page ? [page.runs.length ? runTable(page.runs) : empty(), pager(page)] : loading("Loading the runs")}
    </section>`;
}

const lineLinks = () =>
  html`<nav class="row line-links screen-only" aria-label="Lines">
    <span class="muted">Lines:</span>
    ${feed.lines.map(({ line, live }) => html`<a class="button" href=${lineLink(line)}>${icon("screen")}<span class="clipped">${line}</span>${live ? html`<span class="badge good">Live</span>` : nothing}</a>`)}
  </nav>`;

function filters() {
  const { q = "", line = "", status = "" } = feed.filter;
  /** @param {typeof feed.filter} change */
  const narrow = (change) => feed.show({ ...feed.filter, ...change }, []);
  const lines = feed.lines.map((known) => /** @type {const} */ ([known.line, known.line]));
  return html`<div class="row filters screen-only" role="search">
    <input
      type="search"
      aria-label="Search runs"
      placeholder="Search by name or line"
      .value=${q}
      @input=${withValue((text) => narrow({ q: text }))}
    />
    ${
      lines.length
        ? html`<label class="inline-field">
            Line ${select([["", "All lines"], ...lines], line, (name) => narrow({ line: name }))}
          </label>`
        : nothing
    }
    <label class="inline-field">
      Show ${select([["", "All runs"], ...Object.entries(STATUSES)], status, (chosen) => narrow({ status: chosen }))}
    </label>
  </div>`;
}

function empty() {
  if (Object.values(feed.filter).some(Boolean) || feed.trail.length) {
    return blank("neutral", "file", "No such runs", html`<p>No run matches just now.</p>`);
  }
  const start = html`<div class="row"><a class="button primary" href=${NEW_LINK}>Schedule a batch</a></div>`;
  const body = html`<p>A run is one request to schedule a batch. It appears here the moment it is submitted.</p>`;
  return blank("neutral", "file", "No runs yet", [body, session.mayWrite ? start : nothing]);
}

/** @param {RunPage} page */
function pager({ next }) {
  const { filter, trail } = feed;
  if (!next && !trail.length) return nothing;
  return html`<nav class="table-foot screen-only" aria-label="Pages">
    <button type="button" ?disabled=${!trail.length} @click=${() => feed.show(filter, trail.slice(0, -1))}>
      Newer
    </button>
    <span class="muted">Page ${trail.length + 1}</span>
    <button type="button" ?disabled=${!next} @click=${() => next && feed.show(filter, [...trail, next])}>Older</button>
  </nav>`;
}
