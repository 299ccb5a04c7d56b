import { token } from "../api/http.js";
import { draft } from "../batch/draft.js";
import { html, nothing } from "../lit.js";
import { feed } from "../runs/feed.js";
import { number } from "../text/numbers.js";
import { appearance } from "./appearance.js";
import { icon } from "./icons.js";
import { NEW_LINK, RUNS_LINK } from "./routes.js";
import { session } from "./session.js";
/** @import { Route } from "./routes.js" */

/** @param {Route} route */
export function masthead({ page }) {
  const home = page === "new" || (page === "line" && session.onlySendsEvents);
  const theme = `Switch to the ${appearance.dark ? "light" : "dark"} theme`;
  return html`<header class="masthead">
    <div>
      <a class="brand" href=${NEW_LINK}><img src="dashboard/logo.svg" alt="" width="26" height="26" />Hiveline</a>
      <nav aria-label="Main">
        ${
          session.granted
            ? html`<a href=${NEW_LINK} aria-current=${home ? "page" : nothing}
                  >${session.onlySendsEvents ? "Lines" : "New schedule"}</a
                >
                <a href=${RUNS_LINK} aria-current=${home ? nothing : "page"}>Runs</a>`
            : nothing
        }
      </nav>
      ${session.granted ? queue() : nothing}
      ${session.granted && !session.mayWrite ? html`<span class="badge neutral">${icon("lock")}${session.maySendEvents ? "Events only" : "Read-only"}</span>` : nothing}
      <button type="button" class="quiet" aria-label=${theme} title=${theme} @click=${() => appearance.toggle()}>
        ${icon(appearance.dark ? "sun" : "moon")}
      </button>
      ${session.granted?.tokenRequired ? html`<button type="button" class="quiet" @click=${signOut}>Sign out</button>` : nothing}
    </div>
  </header>`;
}

function queue() {
  if (feed.problem) return html`<span class="queue danger desk-only">Disconnected</span>`;
  if (!feed.page) return nothing;
  const { queued, running, backlog } = feed.page;
  const tone = backlog == null ? "danger" : queued ? "warning" : "good";
  return html`<span class="queue ${tone} desk-only"
    >Queue: ${number(queued)} waiting, ${number(running)} solving</span
  >`;
}

/** Reloads, so that nothing the token gave access to stays in the page. */
async function signOut() {
  token.forget();
  await draft.clear();
  sessionStorage.clear();
  location.reload();
}
