import { html, nothing } from "../lit.js";
import { withForm } from "../shell/fields.js";
import { Lookup } from "../shell/lookup.js";
import { notice } from "../shell/notices.js";
import { OPTIONS } from "../text/reading-options.js";
import { clockButton } from "./clock-fields.js";
import { draft } from "./draft.js";
import { optionField } from "./reading-form.js";
import { answerText, answerWith } from "./roles.js";
/** @import { Files } from "../api/gateway.js" */
/** @import { Problem } from "../api/problem.js" */

const MOST_MENDED_BYTES = 200_000;

/** @type {Lookup<string>} */
const content = new Lookup();

/**
 * Why the file cannot be read. An ambiguous file gets a question, with its answers as buttons.
 * @param {Problem} problem
 * @param {Files} files
 */
export function unreadableNotice({ message, option, choices, passing, status }, files) {
  /** @type {(face: string, act: () => unknown) => unknown} */
  const button = (face, act) => html`<button type="button" @click=${act}>${face}</button>`;
  const undo = draft.history.canUndo ? button("Undo my last choice", () => draft.travel(-1)) : nothing;
  if (!option) {
    const retry = passing || status === 401;
    const ways = html`<div class="row">${retry ? button("Try again", () => draft.refresh()) : undo}</div>`;
    const fault = notice("danger", "This file could not be read", [html`<p>${message}</p>`, ways]);
    return [fault, retry ? nothing : mending(files)];
  }
  const answers = choices.map((choice) =>
    button(answerText(option, choice, draft.base?.preview.read), () => answerWith(option, choice)),
  );
  const words = OPTIONS[option];
  const field = option === "start" ? clockButton() : option === "zone" ? nothing : optionField(option);
  return notice(
    "warning",
    "This file can be read in more than one way",
    html`<p>${message}</p>
      <div class="row">
        ${answers.length ? [words && html`<strong>${words.label}:</strong>`, answers] : field} ${undo}
      </div>`,
  );
}

/**
 * Pasted cells and small text files can be put right where they are.
 * @param {Files} files
 */
function mending(files) {
  const { file } = files;
  const { value: text } = content.of([file], async () => (file.size > MOST_MENDED_BYTES ? "" : file.text()));
  if (!text || text.includes("\0") || text.includes("\ufffd")) return nothing;
  const read = withForm((form) =>
    draft.change({ files: { ...files, file: new File([String(form.get("cells"))], file.name) } }),
  );
  return html`<form class="stack paste" @submit=${read}>
    <label for="cells">Mend it here</label>
    <textarea id="cells" name="cells" rows="8" spellcheck="false" .value=${text}></textarea>
    <div class="row"><button>Read it again</button></div>
  </form>`;
}
