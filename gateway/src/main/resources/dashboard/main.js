import { draft } from "./batch/draft.js";
import { acceptDrops } from "./batch/intake.js";
import { batchPage } from "./batch/page.js";
import { startPage } from "./batch/start-page.js";
import { html, keyed, nothing, render } from "./lit.js";
import { RunPage } from "./run/page.js";
import { feed } from "./runs/feed.js";
import { runsPage } from "./runs/page.js";
import { appearance } from "./shell/appearance.js";
import { masthead } from "./shell/masthead.js";
import { loading } from "./shell/notices.js";
import { outage } from "./shell/outage.js";
import { drawWith, redraw } from "./shell/redraw.js";
import { currentRoute } from "./shell/routes.js";
import { session } from "./shell/session.js";
import { signInPage } from "./shell/sign-in.js";
/** @import { Route } from "./shell/routes.js" */

/** @type {RunPage | undefined} */
let run;
let shown = "";

/**
 * @param {Route} route
 * @returns {{ key: string, title: string, content: unknown }} a new key means another page
 */
function choosePage(route) {
  const id = session.granted && route.id;
  if (run?.id !== id) {
    run?.close();
    run = id ? new RunPage(id, route.query) : undefined;
  }
  if (session.needsToken) return { key: "sign-in", title: "Sign in", content: signInPage() };
  if (!session.granted) {
    return { key: "", title: "Connecting", content: feed.problem ? nothing : loading("Connecting") };
  }
  if (run) return { key: `run ${run.id}`, title: run.id, content: run.view() };
  if (route.page === "runs") return { key: "runs", title: "Runs", content: runsPage() };
  if (draft.files) return { key: "batch", title: draft.files.file.name, content: batchPage(draft.files) };
  return { key: "start", title: "New schedule", content: startPage() };
}

function draw() {
  const route = currentRoute();
  const { key, title, content } = choosePage(route);
  render(
    html`${masthead(route)}
      <main class="stack">${outage()}${keyed(key, content)}</main>`,
    document.body,
  );
  document.title = `${title} · Hiveline`;
  if (key !== shown) arrive();
  shown = key;
}

/** Does for a new page what the browser does for a new document. */
function arrive() {
  scrollTo(0, 0);
  const first = document.querySelector("[autofocus]") ?? (shown ? document.querySelector("h1") : null);
  if (first instanceof HTMLElement) first.focus({ preventScroll: true });
}

await draft.restore();
drawWith(draw);
appearance.apply();
acceptDrops();
addEventListener("hashchange", () => {
  const { id, query } = currentRoute();
  if (run?.id === id) run.followLink(query);
  feed.show("", []);
  redraw();
});
feed.follow();
