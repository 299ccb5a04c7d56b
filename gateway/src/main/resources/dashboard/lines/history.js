import { getResult } from "../api/gateway.js";
import { Timetable } from "../gantt/timetable.js";
import { html, nothing, repeat } from "../lit.js";
import { movesTable } from "../review/moves.js";
import { Lookup } from "../shell/lookup.js";
import { failure, loading } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { runLink } from "../shell/routes.js";
import { liveClock, when } from "./times.js";
/** @import { HistoryEntry, Result } from "../api/types.js" */

/** What has happened to a live line, newest first. A plan stands above the news that led to it, and opens to what moved. */
export class HistoryView {
  /** The number of the entry that is open. */
  #open = -1;
  /** @type {Lookup<Result>} */
  #result = new Lookup();

  /** @type {(entries: HistoryEntry[], now: string) => unknown} */
  render(entries, now) {
    return html`<section class="card">
      <header><h2>What changed</h2></header>
      <ol class="history" tabindex="0" aria-label="What changed">
        ${repeat(
          entries,
          ({ number }) => number,
          (entry) =>
            html`<li class=${entry.kind}>
              <span class="muted">${when(entry.at, now)}</span>
              <div>${this.#entry(entry)}</div>
            </li>`,
        )}
      </ol>
    </section>`;
  }

  /** @param {HistoryEntry} entry */
  #entry({ number, kind, summary, refused, version, run }) {
    if (kind === "event") {
      return html`${refused ? html`<span class="badge danger">Refused</span>` : nothing} ${summary}
      ${version ? html`<span class="muted">Plan ${version} followed.</span>` : nothing}`;
    }
    if (kind === "problem" || !run) return html`<span class="badge warning">Problem</span> ${summary}`;
    const open = this.#open === number;
    const toggle = () => {
      this.#open = open ? -1 : number;
      redraw();
    };
    return html`<strong>${summary}</strong>
      ${/nothing is left/.test(summary) ? nothing : html`<button type="button" class="link" aria-expanded=${open} @click=${toggle}>What moved</button>`}
      ${open ? this.#moves(run) : nothing}`;
  }

  /** @param {string} run */
  #moves(run) {
    const answer = this.#result.of([run], () => getResult(run));
    const result = answer.value;
    if (!result?.operations) {
      return answer.problem ? failure("That plan did not load", answer) : loading("Loading the plan");
    }
    return html`${movesTable(result.moves ?? [], new Timetable(result), liveClock(result.clock))}
      <a href=${runLink(run)}>Open this plan</a>`;
  }
}
