import { html, nothing } from "../lit.js";
import { notice } from "../shell/notices.js";
import { runLink } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { draft } from "./draft.js";

/** What holds for a new batch before its file is known: the run that it follows, and whether it may be solved. */
export function context() {
  const { after } = draft;
  const readOnly = html`<p>
    You can check how a file is read, and watch, print and download runs. Solving needs a read-write token.
  </p>`;
  return [
    session.mayWrite ? nothing : notice("info", "Your token is read-only", readOnly),
    after
      ? notice(
          "info",
          "This is the next batch",
          html`<p>
              It starts where <a href=${runLink(after.id, after.clock)}>${after.id}</a> leaves the line: each machine as
              it comes free, and set up for the last job.
            </p>
            <div class="row">
              <button type="button" @click=${() => draft.follow(undefined)}>Start from an empty line instead</button>
            </div>`,
        )
      : nothing,
  ];
}
