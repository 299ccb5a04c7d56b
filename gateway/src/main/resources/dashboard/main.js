import { draft } from "./batch/draft.js";
import { acceptDrops } from "./batch/intake.js";
import { batchPage } from "./batch/page.js";
import { startPage } from "./batch/start-page.js";
import { acceptUndoKeys, resetEditor } from "./editor/editor.js";
import { lineChoice } from "./lines/choice.js";
import { LinePage } from "./lines/page.js";
import { html, keyed, nothing, render } from "./lit.js";
import { RunPage } from "./run/page.js";
import { feed } from "./runs/feed.js";
import { runsPage } from "./runs/page.js";
import { appearance } from "./shell/appearance.js";
import { masthead } from "./shell/masthead.js";
import { loading } from "./shell/notices.js";
import { outage } from "./shell/outage.js";
import { drawWith, redraw } from "./shell/redraw.js";
import { currentRoute, lineLink } from "./shell/routes.js";
import { session } from "./shell/session.js";
import { signInPage } from "./shell/sign-in.js";
/** @import { Route } from "./shell/routes.js" */

/** @type {RunPage | LinePage | undefined} the open page, if it is one that follows something on the gateway */
let open;
let shown = "";

/**
 * @param {Route} route
 * @returns {{ key: string, title: string, content: unknown }} a new key means another page
 */
function choosePage(route) {
  const id = (session.granted && route.id) || undefined;
  if (open?.id !== id || open instanceof LinePage !== (route.page === "line")) {
    const earlier = open instanceof RunPage ? open.watch.timetable : undefined;
    open?.close();
    if (id) open = route.page === "line" ? new LinePage(id) : new RunPage(id, route.query, earlier);
    else open = undefined;
  }
  if (session.needsToken) return { key: "sign-in", title: "Sign in", content: signInPage() };
  if (!session.granted) {
    return { key: "", title: "Connecting", content: feed.problem ? nothing : loading("Connecting") };
  }
  if (open) return { key: `${route.page} ${open.id}`, title: open.id, content: open.view() };
  if (route.page === "runs") return { key: "runs", title: "Runs", content: runsPage() };
  const files = draft.layers?.files;
  if (files) return { key: "batch", title: files.file.name, content: batchPage(files) };
  if (session.onlySendsEvents) {
    const [only, ...more] = session.granted.lines ?? [];
    if (only && !more.length) location.replace(lineLink(only));
    return { key: "lines", title: "Your lines", content: lineChoice() };
  }
  resetEditor();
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
acceptUndoKeys();
addEventListener("hashchange", () => {
  const { id, query } = currentRoute();
  if (open instanceof RunPage && open.id === id) open.followLink(query);
  feed.poll();
  redraw();
});
feed.follow();
