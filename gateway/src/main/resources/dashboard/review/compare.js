import { getComparison, getResult, getRuns } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { Timetable } from "../gantt/timetable.js";
import { Viewport } from "../gantt/viewport.js";
import { guard, html, keyed, nothing } from "../lit.js";
import { violationNotice } from "../run/violations.js";
import { select, withValue } from "../shell/fields.js";
import { Lookup } from "../shell/lookup.js";
import { blank, failure, loading, notice } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { runLink } from "../shell/routes.js";
import { table } from "../shell/table.js";
import { clockFrom, PLAIN } from "../text/clock.js";
import { moment } from "../text/numbers.js";
import { changeText, measures } from "./measures.js";
import { movesCard } from "./moves.js";
import { rescaled } from "./rescale.js";
/** @import { Move, RunPage as RunList, Schedule } from "../api/types.js" */
/** @import { Visit } from "../gantt/timetable.js" */
/** @import { RunPage } from "../run/page.js" */

/** @typedef {{ before: Timetable, own: Schedule, offset: number, scale: number, moves: Move[] }} Compared `own` is in its own time */

/** This run beside another: their figures, the jobs that moved, and both charts on one time axis. */
export class CompareView {
  #page;
  #search = "";
  #view = new Viewport();
  /** @type {string | undefined} */
  #chosen;
  /** @type {Lookup<RunList>} */
  #runs = new Lookup();
  /** @type {Lookup<Compared>} */
  #answer = new Lookup();

  /** @param {RunPage} page */
  constructor(page) {
    this.#page = page;
  }

  /** @param {Timetable} timetable */
  render(timetable) {
    const page = this.#page;
    const other = page.query.get("with") || page.watch.summary?.replan;
    const answer = other ? this.#answer.of([other, timetable], () => load(page.id, other, timetable)) : undefined;
    const intro = html`<p>See what differs between this plan and another: its figures, its jobs and its chart.</p>`;
    return html`${violationNotice(timetable, page.clock)} ${this.#picker(other)}
    ${
      other && answer?.value
        ? this.#both(other, answer.value, timetable)
        : html`<section class="card">
            ${!answer ? blank("neutral", "compare", "Choose a run to compare with", intro) : answer.problem ? failure("The runs cannot be compared", answer) : loading("Comparing")}
          </section>`
    }`;
  }

  /** @param {string} other */
  #picker(other = "") {
    const page = this.#page;
    const q = this.#search;
    const { runs = [] } = this.#runs.of([q], () => getRuns({ limit: "100", q })).value ?? {};
    const choices = new Map([["", "Choose a run"]]);
    if (other) choices.set(other, other);
    for (const { id, finishedAt, objectiveValue } of runs) {
      if (id !== page.id && finishedAt && objectiveValue != null) choices.set(id, `${id} (${moment(finishedAt)})`);
    }
    const search = withValue((text) => {
      this.#search = text.trim();
      redraw();
    });
    return html`<div class="row filters screen-only">
      <label class="inline-field">Compare with ${select(choices, other, (id) => page.choose({ with: id }))}</label>
      <input type="search" aria-label="Narrow the runs to choose from" placeholder="Narrow the list" @input=${search} />
    </div>`;
  }

  /** @type {(other: string, compared: Compared, after: Timetable) => unknown} */
  #both(other, { before, own, offset, scale, moves }, after) {
    const { id, clock, clockQuery } = this.#page;
    const related = Boolean(own.clock) === Boolean(after.schedule.clock);
    const earlier = own.clock ? clockFrom(own.clock) : related ? clock : PLAIN;
    const join = { clock: earlier, offset, scale: related ? scale : NaN };
    const unrelated = html`<p>Only one of them has a clock, so each is shown in its own numbers.</p>`;
    /** @type {(timetable: Timetable, peer: Timetable, name: string) => unknown} */
    const chart = (timetable, peer, name) =>
      html`<gantt-chart
        .view=${this.#view}
        .label=${`Gantt chart of ${name}. The table named What moved holds the differences.`}
        .bare=${timetable === after}
        .picture=${{ timetable, peer, clock: related || timetable === after ? clock : earlier, now: after.schedule.now, chosen: this.#chosen }}
        .choose=${(/** @type {Visit | undefined} */ visit) => {
          this.#chosen = visit && timetable.jobOf(visit).name;
          redraw();
        }}
        .caption=${`${timetable === after ? "After" : "Before"}: ${name}`}
      ></gantt-chart>`;
    const figures = () =>
      table(
        "Figures",
        [
          { heading: "Figure", look: "name", cell: ({ name }) => name },
          { heading: "Before", look: "figure", cell: (measure) => measure.before },
          { heading: "After", look: "figure", cell: (measure) => measure.after },
          { heading: "Change", look: "figure", cell: changeText },
        ],
        measures(own, after.schedule, clock, join),
      );
    return html`${related ? nothing : notice("warning", "The times of these runs cannot be compared", unrelated)}
      <section class="card compared">${keyed(other, [chart(before, after, other), chart(after, before, id)])}</section>
      <div class="pair differences">
        <section class="card">
          <header>
            <h2>Figures</h2>
            <span class="muted">Before is <a href=${runLink(other, clockQuery)}>${other}</a></span>
          </header>
          ${guard([before, clock], figures)}
        </section>
        ${related ? guard([before, clock], () => movesCard(moves, after, clock, nothing)) : nothing}
      </div>`;
  }
}

/** @type {(id: string, other: string, after: Timetable) => Promise<Compared>} */
async function load(id, other, after) {
  const [{ offset, scale, moves = [] }, result] = await Promise.all([getComparison(id, other), getResult(other)]);
  if (!result.operations) throw new Problem(409, { detail: `The run ${other} has no schedule.` });
  return { before: new Timetable(rescaled(result, offset, scale), after), own: result, offset, scale, moves };
}
