import { getExplanation, postExplanation } from "../api/gateway.js";
import { stepsOfChoice } from "../batch/equipment.js";
import { changesPlace, nudged } from "../gantt/drag.js";
import { ownStep, resourceText } from "../gantt/own-names.js";
import { isLate } from "../gantt/timetable.js";
import { html, nothing } from "../lit.js";
import { lateBy } from "../run/figures.js";
import { chip } from "../run/job-order.js";
import { shareBar } from "../run/machine-use.js";
import { select } from "../shell/fields.js";
import { icon } from "../shell/icons.js";
import { Lookup } from "../shell/lookup.js";
import { failure, loading } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { stretch } from "../text/clock.js";
import { count } from "../text/numbers.js";
import { notesOf } from "../text/words.js";
/** @import { Explanation, RunRequest } from "../api/types.js" */
/** @import { Drag } from "../gantt/drag.js" */
/** @import { Timetable, Visit } from "../gantt/timetable.js" */
/** @import { Trial } from "../move/trial.js" */
/** @import { Clock } from "../text/clock.js" */

const LAST_LINKS = 30;
const TOTALS = /** @type {const} */ ([
  { key: "work", mark: "work", name: "Its own work" },
  { key: "otherWork", mark: "other", name: "Jobs ahead of it" },
  { key: "setup", mark: "setup", name: "Setups" },
  { key: "wait", mark: "blocked", name: "Planned waits" },
  { key: "closed", mark: "closed", name: "Closed time" },
  { key: "before", mark: "idle", name: "Before work could start" },
]);
/** @type {Partial<Record<string, string>>} */
const MARKS = {
  work: "other",
  started: "other",
  setup: "setup",
  closed: "closed",
  hold: "blocked",
  wait: "blocked",
  "on-purpose": "blocked",
  crew: "crew",
  load: "load",
};

/** The panel of one chosen job: why it ends when it does, and buttons that move it. */
export class WhyPanel {
  /** @type {string | undefined} */
  job;
  /** @type {number | undefined} */
  #step;
  #all = false;
  #id;
  #trial;
  /** @type {Lookup<{ explanation: Explanation, visits: Set<Visit> }>} */
  #answer = new Lookup();

  /**
   * @param {string} id
   * @param {Trial} trial
   */
  constructor(id, trial) {
    this.#id = id;
    this.#trial = trial;
  }

  /** The work that sets the job's end, for the chart to stress. */
  get stressed() {
    return this.job === undefined ? undefined : this.#answer.value?.visits;
  }

  /**
   * @param {string | undefined} job
   * @param {number} [step] at which its buttons move it
   */
  show(job, step) {
    [this.job, this.#step, this.#all] = [job, step, false];
    redraw();
  }

  /**
   * @param {Timetable} timetable
   * @param {Clock} clock
   * @param {((drag: Drag) => void) | undefined} move
   */
  render(timetable, clock, move) {
    const position = this.job === undefined ? undefined : timetable.positions.get(this.job);
    if (position === undefined) return nothing;
    const job = timetable.jobOf({ position });
    const answer = this.#answer.of([timetable, job.name], () => this.#load(timetable, job.name));
    const route = timetable.routes[position]?.filter(({ started }) => !started) ?? [];
    const visit = route.find(({ step }) => step === this.#step) ?? route[0];
    const limit = job.lateness ? job.dueAt : (job.deadline ?? job.dueAt);
    return html`<section class="why" aria-labelledby="why-title">
      <header>
        <h3 id="why-title" tabindex="-1">${chip(timetable, position)} <bdi>${job.name}</bdi></h3>
        <button type="button" class="quiet screen-only" aria-label="Close" @click=${this.#close}>
          ${icon("close")}
        </button>
      </header>
      <p>
        Ends ${clock.dates ? nothing : "at"} <strong>${clock.at(job.end)}</strong>${
          isLate(job)
            ? html`, <span class="late-text">${clock.span(lateBy(job))} late</span>`
            : limit == null
              ? nothing
              : `, ${clock.span(limit - job.end)} to spare`
        }.
      </p>
      ${limit == null ? nothing : html`<p class="hint">${limit === job.dueAt ? "Due" : "Deadline"} ${clock.by(limit)}</p>`}
      ${notesOf(job) ? html`<p class="hint">${notesOf(job)}</p>` : nothing}
      ${move && visit ? moveButtons(timetable, visit, move, this.#trial.request) : nothing}
      <h4>${isLate(job) ? "Why it is late" : "Why it ends then"}</h4>
      ${
        answer.value
          ? this.#reasons(answer.value.explanation, timetable, clock)
          : answer.problem
            ? failure("No explanation came", answer)
            : loading("Tracing the causes")
      }
    </section>`;
  }

  #close = () => {
    this.show(undefined);
    /** @type {HTMLElement | null} */ (document.querySelector("gantt-chart canvas"))?.focus({ preventScroll: true });
  };

  /** @type {(timetable: Timetable, job: string) => Promise<{ explanation: Explanation, visits: Set<Visit> }>} */
  async #load(timetable, job) {
    const { evaluated } = this.#trial;
    const explanation = await (evaluated ? postExplanation(evaluated, job) : getExplanation(this.#id, job));
    const links = explanation.chain.flatMap(
      (link) => timetable.visitOf(link.job ?? "", timetable.schedule.machines.indexOf(link.machine ?? "")) ?? [],
    );
    return {
      explanation,
      visits: new Set([...links, ...(timetable.routes[timetable.positions.get(job) ?? -1] ?? [])]),
    };
  }

  /** @type {(explanation: Explanation, timetable: Timetable, clock: Clock) => unknown} */
  #reasons({ totals, chain }, timetable, clock) {
    const forCrews = chain.some(({ kind }) => kind === "crew");
    const parts = TOTALS.map((part) => ({
      ...part,
      name: forCrews && part.key === "wait" ? "Waits, also for crews" : part.name,
      amount: totals[part.key],
    })).filter(({ amount }) => amount);
    const shown = chain.slice(this.#all ? 0 : -LAST_LINKS).reverse();
    const showAll = () => {
      this.#all = true;
      redraw();
    };
    return html`${shareBar(parts)}
      <ul class="totals">
        ${parts.map(({ mark, name, amount }) => html`<li><i class="mark ${mark}"></i>${name}<span>${clock.span(amount)}</span></li>`)}
      </ul>
      <h4>From its end, backwards</h4>
      <div class="chain" tabindex="0" role="group" aria-label="The chain of causes">
        <ol>
          ${shown.map(({ kind, job, text, from, to }) => {
            const mark = MARKS[kind] === "other" && job === this.job ? "work" : (MARKS[kind] ?? "idle");
            return html`<li>
              <i class="mark ${mark}"></i>${inOwnWords(timetable, job ?? "", text)}
              <span class="hint"
                >${to > from ? `${stretch(clock, from, to)} · ${clock.span(to - from)}` : clock.at(to)}</span
              >
            </li>`;
          })}
        </ol>
        ${
          shown.length < chain.length
            ? html`<button type="button" class="link" @click=${showAll}>
                Show ${count(chain.length - shown.length, "earlier cause")}
              </button>`
            : nothing
        }
      </div>`;
  }
}

/**
 * A link names resources, except at the end of a text about a wait or an age, where it names a step.
 * @type {(timetable: Timetable, job: string, text: string) => string}
 */
function inOwnWords(timetable, job, text) {
  const step = timetable.schedule.machines.find((name) => text.endsWith(` after ${name}`));
  return step ? text.slice(0, -step.length) + ownStep(timetable, job, step) : text;
}

/**
 * The resources of a visit's step. In a job shop most of them serve it only for other jobs, and are left out.
 * @type {(timetable: Timetable, visit: Visit, request: RunRequest | undefined) => [row: string, name: string][]}
 */
function otherPlaces(timetable, visit, request) {
  const step = timetable.schedule.machines[visit.step] ?? "";
  const { on = [] } = request?.jobs.find(({ name }) => name === timetable.jobOf(visit).name) ?? {};
  const bound =
    request && timetable.names.returns ? on.filter((own) => stepsOfChoice(request, own).includes(step)) : [];
  return timetable.lanes.flatMap(({ name, steps }, row) =>
    steps.includes(visit.step) && (!bound.length || bound.some(({ resource }) => resource === name))
      ? [[String(row), name]]
      : [],
  );
}

/**
 * What dragging does, for a finger or a screen reader.
 * @type {(timetable: Timetable, visit: Visit, move: (drag: Drag) => void, request: RunRequest | undefined) => unknown}
 */
function moveButtons(timetable, visit, move, request) {
  /** @type {(name: string, places: number) => unknown} */
  function button(name, places) {
    const drag = nudged(timetable, visit, 0, places);
    const possible = changesPlace(drag);
    return html`<button type="button" aria-disabled=${!possible} @click=${() => possible && move(drag)}>
      ${name}
    </button>`;
  }
  const lanes = otherPlaces(timetable, visit, request);
  const choose = (/** @type {string} */ row) => move(nudged(timetable, visit, Number(row) - visit.row, 0));
  return html`<div class="row screen-only" role="group" aria-label="Move this job">
    <div class="segments">${button("Earlier", -1)}${button("Later", 1)}</div>
    ${
      lanes.length > 1
        ? html`<label class="inline-field">on ${select(lanes, String(visit.row), choose)}</label>`
        : html`<span class="muted">on <bdi>${resourceText(timetable, visit)}</bdi></span>`
    }
  </div>`;
}
