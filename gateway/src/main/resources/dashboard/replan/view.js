import { getRequest, postReplan } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { RunNamer } from "../api/run-namer.js";
import { chosenPins, withoutPins } from "../batch/references.js";
import { Timetable } from "../gantt/timetable.js";
import { guard, html, nothing, repeat } from "../lit.js";
import { shownPlan } from "../run/actions.js";
import { clockPicker } from "../run/clock-picker.js";
import { select, withForm, withValue } from "../shell/fields.js";
import { icon } from "../shell/icons.js";
import { Lookup } from "../shell/lookup.js";
import { failure, loading, notice, spinner } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { go, runLink } from "../shell/routes.js";
import { exactly } from "../text/clock.js";
import { goalsOf, needsDueTimes } from "../text/goals.js";
import { count, seconds } from "../text/numbers.js";
import { breakdowns, faultOf, hasStarted, newsOf, withOrders } from "./events.js";
import { KINDS, timeField } from "./fields.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Picture } from "../gantt/surface.js" */
/** @import { RunPage } from "../run/page.js" */
/** @import { Clock } from "../text/clock.js" */
/** @import { Happening } from "./events.js" */
/** @import { Fields, Situation } from "./fields.js" */

const LIMITS = [1, 2, 5, 15, 60, 300];
const REPLAN_KEY = "hiveline.replan";

/** Sets the time, takes what has happened, and starts the run that plans the rest. */
export class ReplanView {
  #page;
  /** @type {Lookup<RunRequest>} */
  #request = new Lookup();
  /** @type {{ id: string, now?: number, limit: string, unpin?: boolean, free?: boolean, freeze?: string, events: Happening[] }} kept across a reload */
  #form;
  /** Whether faults are shown, which is from the first attempt on. */
  #tried = false;
  #sending = false;
  /** @type {Problem | undefined} */
  #refusal;
  /** Kept between attempts, so that a retry after a lost answer is the same run. */
  #namer = new RunNamer();

  /** @param {RunPage} page */
  constructor(page) {
    this.#page = page;
    const kept = JSON.parse(sessionStorage.getItem(REPLAN_KEY) ?? "{}");
    this.#form = kept.id === page.id ? kept : { id: page.id, limit: "5", events: [] };
  }

  /** @param {Timetable} solved */
  render(solved) {
    const page = this.#page;
    const { trial } = page.schedule;
    const timetable = trial.timetable ?? solved;
    const { clock } = page;
    const answer = this.#request.of([], () => getRequest(page.id));
    if (!answer.value) return answer.problem ? failure("The batch did not load", answer) : loading("Loading the batch");
    const form = this.#form;
    const now = form.now ?? likelyNow(timetable, clock);
    const situation = { timetable, request: trial.continued ?? answer.value, clock, now };
    const waiting = timetable.routes.filter((route) => !route.some((visit) => hasStarted(visit, now))).length;
    const pinned = chosenPins(situation.request);
    const down = breakdowns(form.events, now);
    const limits = LIMITS.map((limit) => /** @type {const} */ ([String(limit), seconds(limit)]));
    return html`<div class="replan">
      <form class="card stack" @submit=${withForm(() => this.#send(situation))}>
        ${page.successor ? outdated(page.successor) : nothing}
        <h2><span class="step">1</span>What time is it?</h2>
        ${timeField("Re-plan from", now, clock, (time) => this.#change(form, { now: time }))}
        <h2><span class="step">2</span>What happened?</h2>
        ${repeat(
          form.events,
          (event) => event,
          (event) => this.#entry(event, situation),
        )}
        <div class="happenings">
          ${Object.values(KINDS)
            .filter(({ ofCrews }) => !ofCrews || timetable.crews.length)
            .map(
              ({ name, blank }) =>
                html`<button type="button" @click=${() => this.#add(blank(situation))}>${icon("plus")}${name}</button>`,
            )}
        </div>
        <h2><span class="step">3</span>What should stay?</h2>
        <label class="inline-field">
          <input type="checkbox" .checked=${!form.free} @change=${() => this.#change(form, { free: !form.free })} />
          Change as little as ${goalsOf(situation.request).some(needsDueTimes) ? "the due times allow" : "possible"}
        </label>
        <label class="inline-field">
          Freeze what starts in the next
          <input
            type="number"
            min="0"
            step="any"
            placeholder="0"
            .value=${form.freeze ?? ""}
            @input=${withValue((freeze) => this.#change(form, { freeze }))}
          />
          ${clock.dates ? ((page.ownClock ?? page.clockQuery).unit ?? "minutes") : nothing}
        </label>
        ${
          pinned.length
            ? html`<label class="inline-field">
                <input
                  type="checkbox"
                  .checked=${!form.unpin}
                  @change=${() => this.#change(form, { unpin: !form.unpin })}
                />
                Keep ${count(pinned.length, "pinned job")} in place
              </label>`
            : nothing
        }
        ${this.#refusal ? notice("danger", "The re-plan was not accepted", html`<p>${this.#refusal.message}</p>`) : nothing}
        <div class="row send">
          <label class="inline-field">
            Search for ${select(limits, form.limit, (limit) => this.#change(form, { limit }))}
          </label>
          <button class="primary">${this.#sending ? spinner : icon("play")}Re-plan</button>
        </div>
      </form>
      <section class="card">
        <header>
          <div>
            <h2>The plan so far${trial.timetable ? ", with your moves" : nothing}</h2>
            <p class="muted">
              Faded work has started, and stays. ${count(waiting, "job")} of ${timetable.routes.length} not yet begun.
            </p>
          </div>
          ${clockPicker(page)}
        </header>
        <gantt-chart
          .label=${"Gantt chart of the plan so far"}
          .picture=${guard([timetable, clock, now, JSON.stringify(down)], () => planSoFar(situation, down))}
        ></gantt-chart>
      </section>
    </div>`;
  }

  /** @type {(event: Happening, situation: Situation) => unknown} */
  #entry(event, situation) {
    const form = this.#form;
    const { name, fields } = /** @type {{ name: string, fields: Fields<Happening> }} */ (KINDS[event.kind]);
    const fault = this.#tried && faultOf(event, form.events, situation.timetable, situation.now);
    const remove = () => this.#change(form, { events: form.events.filter((other) => other !== event) });
    return html`<fieldset class="happening">
      <legend>${name}</legend>
      ${fields(event, situation, (change) => this.#change(event, change))}
      ${fault ? html`<p class="late-text" role="alert">${fault}</p>` : nothing}
      <button type="button" class="quiet remove" aria-label="Remove: ${name}" @click=${remove}>${icon("close")}</button>
    </fieldset>`;
  }

  /** @param {Happening} event */
  #add(event) {
    this.#tried = false;
    this.#change(this.#form, { events: [...this.#form.events, event] });
    queueMicrotask(() => {
      const first = [...document.querySelectorAll(".happening")].at(-1)?.querySelector("select, input");
      if (first instanceof HTMLElement) first.focus();
    });
  }

  /** @type {<T extends object>(part: T, change: Partial<T>) => void} */
  #change(part, change) {
    Object.assign(part, change);
    sessionStorage.setItem(REPLAN_KEY, JSON.stringify(this.#form));
    this.#namer.forget();
    this.#refusal = undefined;
    redraw();
  }

  /** @param {Situation} situation */
  async #send({ request, timetable, now }) {
    const { id, events, limit, unpin, free, freeze } = this.#form;
    this.#tried = true;
    redraw();
    if (this.#sending || events.some((event) => faultOf(event, events, timetable, now))) return;
    this.#sending = true;
    const options = {
      now: String(now),
      timeLimitSeconds: limit,
      earlier: shownPlan(this.#page, request),
      steady: String(!free),
      freeze: Number(freeze) > 0 ? String(Number(freeze)) : "",
      ...newsOf(events, timetable, now),
    };
    const changed = withOrders(unpin ? withoutPins(request) : request, events, now);
    const answer = await this.#namer
      .submit(id, (own) => postReplan(id, changed, { ...options, id: own }))
      .catch(Problem.of);
    this.#sending = false;
    if (answer instanceof Problem) {
      this.#refusal = answer;
      redraw();
    } else {
      sessionStorage.removeItem(REPLAN_KEY);
      go(runLink(answer.id, this.#page.clockQuery));
    }
  }
}

/** @param {string} successor */
const outdated = (successor) =>
  notice(
    "warning",
    "This is not the line's newest plan",
    html`<p>
      A re-plan from here knows nothing of what was entered since.
      <a href=${runLink(successor, { view: "replan" })}>Re-plan from ${successor}</a>
    </p>`,
  );

/**
 * This minute, if the plan is under way; else the plan's own beginning.
 * @type {(timetable: Timetable, clock: Clock) => number}
 */
function likelyNow({ from, to, schedule }, { dates }) {
  const first = schedule.now ?? from;
  const present = dates?.present() ?? first;
  return dates && present > first && present < to ? dates.read(dates.write(present).slice(0, 16)) : exactly(first);
}

/**
 * The old plan with the breakdowns shaded over it, which shows the work that they hit.
 * @type {(situation: Situation, down: ReturnType<typeof breakdowns>) => Picture}
 */
function planSoFar({ timetable: old, clock, now }, down) {
  const timetable = new Timetable({ ...old.schedule, closed: [...(old.schedule.closed ?? []), ...down] }, old);
  const open = timetable.routes.flat().filter((visit) => !visit.started && !hasStarted(visit, now));
  return { timetable, clock, now, stressed: new Set(open) };
}
