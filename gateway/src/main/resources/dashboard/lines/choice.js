// Where someone lands whose token is for lines' events, and who therefore has no use for a new batch.
import { html } from "../lit.js";
import { feed } from "../runs/feed.js";
import { icon } from "../shell/icons.js";
import { loading } from "../shell/notices.js";
import { lineLink } from "../shell/routes.js";
import { session } from "../shell/session.js";

export function lineChoice() {
  const own = session.granted?.lines;
  const names = own ?? feed.lines.filter(({ live }) => live).map(({ line }) => line);
  const links = names.map(
    (name) => html`<a class="button" href=${lineLink(name)}>${icon("screen")}<span class="clipped">${name}</span></a>`,
  );
  return html`<div class="page-head"><h1 tabindex="-1">Your lines</h1></div>
    <section class="card">
      ${
        names.length
          ? html`<nav class="row" aria-label="Lines">${links}</nav>`
          : own || feed.page
            ? html`<p class="muted">No line is live just now.</p>`
            : loading("Loading the lines")
      }
    </section>`;
}
