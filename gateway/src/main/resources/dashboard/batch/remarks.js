// What the planner should know about a batch before solving it: what was read, what was inherited, and what is not used.
import { html, nothing } from "../lit.js";
import { notice, warningList } from "../shell/notices.js";
import { clockFrom } from "../text/clock.js";
import { listed, some } from "../text/lists.js";
import { count } from "../text/numbers.js";
import { draft } from "./draft.js";
import { questions } from "./roles.js";
/** @import { Base } from "./layers.js" */
/** @import { Part, Preview } from "./reading.js" */

/** @type {(face: string, act: () => unknown) => unknown} */
const link = (face, act) => html`<button type="button" class="link" @click=${act}>${face}</button>`;

/** @param {Base} base */
export function remarks(base) {
  const { read } = base.preview;
  const { seen, profile } = base.layers.inherited ?? {};
  const warnings = draft.checked?.warnings?.filter((warning) => !read.questions?.some(({ text }) => text === warning));
  const forget = link("Forget those choices", () => draft.forgetAnswers());
  return [
    read.signature && !seen ? firstSight(base.preview) : nothing,
    inheritance(base),
    draft.revisedKinds.length
      ? html`<p class="hint">What you change about the line here is also kept for its next file.</p>`
      : nothing,
    profile
      ? notice("info", "Read as you chose last time", html`<p>An earlier file had the same headers. ${forget}</p>`)
      : nothing,
    questions(read),
    warningList(warnings ?? []),
    unapplied(draft.unapplied),
  ];
}

/** @param {Preview} preview */
function firstSight({ request: { jobs, machines }, read: { columns = [], rows = [] } }) {
  /** @type {(parts: Part[], used: (role: string) => boolean) => string[]} */
  const unused = (parts, used) => parts.filter(({ role }) => !used(role)).map(({ name }) => name);
  const left = unused([...columns, ...rows], (role) => role !== "left-out" && role !== "total").filter(Boolean);
  const names = jobs.length > 1 ? `${jobs[0]?.name} to ${jobs.at(-1)?.name}` : jobs[0]?.name;
  return notice(
    "info",
    "This kind of file is new. Is this your line?",
    html`<dl class="as-read">
        <dt>${count(machines.length, "step")}</dt>
        <dd>${machines.join(" → ")}</dd>
        <dt>${count(jobs.length, "job")}</dt>
        <dd>${names}</dd>
        ${
          left.length
            ? html`<dt>Not planned</dt>
                <dd>${listed(left)}</dd>`
            : nothing
        }
      </dl>
      <div class="row">
        <button type="button" @click=${() => draft.confirm()}>Yes, that is my line</button>
        <span>If not, say below what each column and row holds.</span>
      </div>`,
  );
}

/** @param {Base} base */
function inheritance({ layers, taken, passed, request }) {
  const { lent, ofKind, line } = layers.inherited ?? {};
  const all = [...taken, ...(line && lent?.start ? ["the clock"] : [])];
  if (!all.length && !passed.length) return nothing;
  const start = line && lent?.start && !layers.answers.start && clockFrom(request.clock).at(0);
  return notice(
    "info",
    ofKind ? "Kept from the last file of this kind" : "Kept from the last batch",
    html`<p>
      ${all.length ? `This file takes ${new Intl.ListFormat("en-GB").format(all)}.` : nothing} ${passed.join(" ")}
      ${start ? html`Check the start, which is <strong>${start}</strong>.` : nothing}
      ${link("Use the file alone", () => draft.dropLine())}
    </p>`,
  );
}

/** @param {string[]} faults */
const unapplied = (faults) =>
  faults.length
    ? notice(
        "warning",
        "Some of your edits are not in the batch",
        html`<ul>
            ${some(faults).map((fault) => html`<li>${fault}</li>`)}
          </ul>
          <p>They are kept, and come back when the file is read as it was.</p>`,
      )
    : nothing;
