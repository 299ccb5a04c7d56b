import { html, nothing } from "../lit.js";
import { select } from "../shell/fields.js";
import { icon } from "../shell/icons.js";
import { RULES } from "../text/words.js";
import { draft } from "./draft.js";
import { rulesOf } from "./references.js";
/** @import { Rule, RunRequest } from "../api/types.js" */

const CHOICES = Object.entries(RULES).map(([rule, { name }]) => /** @type {const} */ ([rule, name]));

/**
 * One choice per transition, each explained with the names of its own machines.
 * @param {RunRequest} request
 */
export function rulesCard(request) {
  const { machines } = request;
  const rules = rulesOf(request);
  /** @type {(rule: string, after?: string) => unknown} */
  const setRule = (rule, after) => rule && draft.edit({ kind: "rule", rule: /** @type {Rule} */ (rule), after });
  const shared = rules.every((rule) => rule === rules[0]) ? rules[0] : undefined;

  /** @type {(rule: Rule, i: number) => unknown} */
  function transition(rule, i) {
    const [from = "", to = ""] = machines.slice(i, i + 2);
    return html`<li>
      <label class="field">
        <span class="row">
          <bdi>${from}</bdi>${icon("arrow")}<span class="unseen"> to </span><bdi>${to}</bdi>
          <code title="The rule's name in files and on the command line">${rule}</code>
        </span>
        ${select(CHOICES, rule, (chosen) => setRule(chosen, from))}
        <span class="hint">${RULES[rule].explain(from, to)}</span>
      </label>
    </li>`;
  }

  return html`<section class="card">
    <header>
      <h2><span class="step">2</span>What happens when a job is done on a machine?</h2>
      ${
        rules.length > 1
          ? html`<label class="inline-field">
              Everywhere ${select([["", "Each has its own rule"], ...CHOICES], shared ?? "", setRule)}
            </label>`
          : nothing
      }
    </header>
    ${
      rules.length
        ? html`<ol class="transitions">
            ${rules.map(transition)}
          </ol>`
        : html`<p class="muted">A line of one machine needs no rules.</p>`
    }
  </section>`;
}
