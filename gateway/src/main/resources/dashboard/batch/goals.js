// What the plan should be good at: a preset, or the planner's own ranking.
import { html, nothing } from "../lit.js";
import { select, withValue } from "../shell/fields.js";
import { icon } from "../shell/icons.js";
import { notice } from "../shell/notices.js";
import { earlinessLeads, goalsOf, goalText, needsDueTimes, partsOf, PRESETS, TERMS } from "../text/goals.js";
import { draft } from "./draft.js";
/** @import { RunRequest } from "../api/types.js" */

/** @param {string[]} goals */
const rank = (goals) => draft.edit({ kind: "set", values: { goals } });

/** @type {(request: RunRequest, level: string) => boolean} */
const possible = ({ jobs }, level) => !needsDueTimes(level) || jobs.some((job) => job.dueAt != null);

/** @param {RunRequest} request */
export function presetField(request) {
  const own = goalsOf(request).join();
  const presets = PRESETS.filter(([, goals]) => goals.every((level) => possible(request, level)));
  const choices = new Map(presets.map(([name, goals]) => [goals.join(), name]));
  if (!choices.has(own)) choices.set(own, "As ranked above");
  return html`<label class="inline-field">Goal ${select(choices, own, (goals) => rank(goals.split(",")))}</label>`;
}

/** @param {RunRequest} request */
export function goalsCard(request) {
  const goals = goalsOf(request);
  const open = Object.keys(TERMS).filter(
    (term) => term !== "changes" && !goals.includes(term) && possible(request, term),
  );
  /** @type {(level: string, i: number) => unknown} */
  function item(level, i) {
    const raised = () => rank(goals.with(i, goals[i - 1] ?? "").with(i - 1, level));
    const choices = [level, ...open].map((term) => /** @type {const} */ ([term, goalText(term)]));
    return html`<li class="row">
      <label class="inline-field">
        <span class="rank">${i ? "Then" : "First"}<span class="unseen"> (rank ${i + 1})</span></span>
        ${select(choices, level, (term) => rank(goals.with(i, term)))}
      </label>
      ${i ? html`<button type="button" aria-label="Raise: ${goalText(level)}" @click=${raised}>Raise</button>` : nothing}
      ${
        goals.length > 1
          ? html`<button
              type="button"
              class="quiet"
              aria-label="Remove: ${goalText(level)}"
              @click=${(/** @type {MouseEvent} */ { detail }) => detail > 1 || rank(goals.toSpliced(i, 1))}
            >
              ${icon("close")}
            </button>`
          : nothing
      }
    </li>`;
  }
  const early = goals.some((level) => partsOf(level).some(({ term }) => term === "earliness"));
  return html`<section class="card">
    <header>
      <h2><span class="step">3</span>What matters most?</h2>
      <span class="muted">A later goal only chooses among plans that are equal in those before it.</span>
    </header>
    <div class="stack">
      <ol class="ranking">
        ${goals.map(item)}
      </ol>
      <div class="row filters">
        ${open.length ? html`<button type="button" @click=${() => rank([...goals, ...open.slice(0, 1)])}>${icon("plus")}Add a goal</button>` : nothing}
        ${early || request.margin ? marginField(request) : nothing}
      </div>
      ${earlinessLeads(goals) ? lateCaution(goals) : nothing}
      ${draft.idleGoals.length ? html`<p class="hint">No job has a due time, so these are left out: ${draft.idleGoals.map(goalText).join("; ")}.</p>` : nothing}
    </div>
  </section>`;
}

/** @param {string[]} goals */
function lateCaution(goals) {
  const mend = () => rank(["tardiness", ...goals.filter((level) => level !== "tardiness")]);
  return notice(
    "warning",
    "This ranking can make jobs late",
    html`<p>
      A late job is never early, and no goal before “${goalText("earliness")}” counts lateness.
      <button type="button" class="link" @click=${mend}>Put the due times first</button>
    </p>`,
  );
}

/** @param {RunRequest} request */
function marginField({ margin = 0 }) {
  const set = withValue((text) => draft.edit({ kind: "margin", margin: Math.max(0, Number(text)) }));
  return html`<label class="inline-field">
    Safety margin
    <input type="number" min="0" step="any" .value=${String(margin)} @change=${set} />
    ${draft.base?.unit} before the due time
  </label>`;
}
