// The fields of each kind of happening.
import { resourceText } from "../gantt/own-names.js";
import { html, live, nothing } from "../lit.js";
import { select, withValue } from "../shell/fields.js";
import { exactly } from "../text/clock.js";
import { goalsOf, needsDueTimes } from "../text/goals.js";
import { hasStarted, underWay } from "./events.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { Clock } from "../text/clock.js" */
/** @import { Away, Back, Cancel, Down, Happening, Order, Overran, Restart, Up } from "./events.js" */

/** @typedef {{ timetable: Timetable, request: RunRequest, clock: Clock, now: number }} Situation */
/**
 * @template T
 * @typedef {(event: T, situation: Situation, change: (change: Partial<T>) => void) => unknown} Fields
 */

/** Of the work that has started, the latest is offered. */
const MOST_STARTED = 200;

/**
 * A time on the line: a date and time where there is a clock, and else a number.
 * @param {string} label
 * @param {number | undefined} time
 * @param {Clock} clock
 * @param {(time: number | undefined) => void} set
 */
export function timeField(label, time, { dates }, set, required = true) {
  const shown = time === undefined ? "" : (dates?.write(time).slice(0, 16) ?? String(time));
  const read = withValue((text) => {
    const value = text ? (dates?.read(text) ?? exactly(Number(text))) : NaN;
    // A year that is half typed lies before the start. The form refuses that by itself.
    if (value >= 0) set(value);
    else if (!text && !required) set(undefined);
  });
  return html`<label class="field">
    ${label}
    <input
      type=${dates ? "datetime-local" : "number"}
      min=${dates?.write(0).slice(0, 16) ?? 0}
      max=${dates ? "9999-12-30T00:00" : nothing}
      step=${dates ? nothing : "any"}
      ?required=${required}
      .value=${shown}
      @change=${read}
    />
  </label>`;
}

/** @type {(names: string[]) => [string, string][]} */
const named = (names) => names.map((name) => [name, name]);

/** @type {Fields<Down>} */
const down = (event, { timetable, clock, now }, change) =>
  html`<label class="field whole">
      Resource ${select(named([...timetable.rows.keys()]), event.resource, (resource) => change({ resource }))}
    </label>
    ${timeField("Down from", event.from ?? now, clock, (from) => change({ from }))}
    ${timeField("Back at", event.to, clock, (to) => change({ to }))}`;

/**
 * What the batch has closed at this time, by name.
 * @param {Situation} situation
 */
const closedNow = ({ request: { closed = [] }, now }) => [
  ...new Set(closed.flatMap(({ on = [], from, to }) => (from <= now && now < to ? on : []))),
];

/** @type {Fields<Up>} */
function up(event, situation, change) {
  const names = [...new Set([...closedNow(situation), event.resource])].filter(Boolean);
  const none = names.length ? "Choose" : "Nothing is down then";
  return html`<label class="field">
      Resource ${select([["", none], ...named(names)], event.resource, (resource) => change({ resource }))}
    </label>
    ${timeField("Back since", event.at ?? situation.now, situation.clock, (at) => change({ at }))}`;
}

/** @type {Fields<Away>} */
const away = (event, { timetable, clock, now }, change) =>
  html`<label class="field whole">
      One member of ${select(named(timetable.crews.map(({ crew }) => crew)), event.crew, (crew) => change({ crew }))}
    </label>
    ${timeField("Away from", event.from ?? now, clock, (from) => change({ from }))}
    ${timeField("Back at", event.to, clock, (to) => change({ to }))}`;

/**
 * The crews of which the batch has someone away at this time.
 * @param {Situation} situation
 */
const shortNow = ({ request: { crews = [] }, now }) =>
  crews.filter((crew) => crew.away?.some(({ from, to }) => from <= now && now < to)).map(({ name }) => name);

/** @type {Fields<Back>} */
function back(event, situation, change) {
  const names = [...new Set([...shortNow(situation), event.crew])].filter(Boolean);
  const none = names.length ? "Choose" : "Nobody is away then";
  return html`<label class="field">
      One member of ${select([["", none], ...named(names)], event.crew, (crew) => change({ crew }))}
    </label>
    ${timeField("Back since", event.at ?? situation.now, situation.clock, (at) => change({ at }))}`;
}

/** @type {Fields<Restart>} */
function restart(event, { timetable, now }, change) {
  /** @type {[string, string][]} */
  const choices = underWay(timetable, now).map((visit) => {
    const { name } = timetable.jobOf(visit);
    return [name, `${name} on ${resourceText(timetable, visit)}`];
  });
  const none = choices.length ? "Choose" : "Nothing is under way then";
  return html`<label class="field">
      Work ${select([["", none], ...choices], event.job, (job) => change({ job }))}
    </label>
    <p class="hint">The step is done again in full, on any resource that the job may use.</p>`;
}

/** @type {Fields<Overran>} */
function overran(event, { timetable, clock, now }, change) {
  const started = timetable.routes
    .flat()
    .filter((visit) => hasStarted(visit, now))
    .sort((a, b) => b.end - a.end)
    .slice(0, MOST_STARTED);
  const chosen = timetable.visitOf(event.job, event.step);
  /** @type {[string, string][]} */
  const choices = started.map((visit, i) => [
    String(i),
    `${timetable.jobOf(visit).name} on ${resourceText(timetable, visit)}`,
  ]);
  /** @param {string} index */
  function choose(index) {
    const visit = index ? started[Number(index)] : undefined;
    change({
      job: visit ? timetable.jobOf(visit).name : "",
      step: visit?.step ?? 0,
      end: visit && Math.max(visit.end, now),
    });
  }
  const index = chosen ? started.indexOf(chosen) : -1;
  return html`<label class="field">
      Work
      ${select([["", started.length ? "Choose" : "Nothing has started by then"], ...choices], index < 0 ? "" : String(index), choose)}
    </label>
    ${timeField("Really ends at", event.end, clock, (end) => change({ end }))}
    ${chosen ? html`<p class="hint">The plan had it end at ${clock.at(chosen.end)}.</p>` : nothing}`;
}

/** @type {Fields<Order>} */
function order(event, { request, clock }, change) {
  const model = request.jobs.find(({ name }) => name === event.like);
  const durations = event.durations ?? model?.durations ?? [];
  /** @type {(machine: string, step: number) => unknown} */
  const duration = (machine, step) =>
    model?.skips?.includes(machine)
      ? nothing
      : html`<label class="field">
          <span class="clipped">${machine}</span>
          <input
            type="number"
            min="0"
            step="any"
            required
            .value=${String(durations[step])}
            @change=${withValue((text) => text && change({ durations: durations.with(step, Number(text)) }))}
          />
        </label>`;
  return html`<label class="field">
      Name <input required .value=${event.name} @input=${withValue((name) => change({ name }))} />
    </label>
    <label class="field">
      Made like
      ${select(named(request.jobs.map(({ name }) => name)), event.like, (like) => change({ like, durations: undefined }))}
    </label>
    ${timeField("Needed by", event.dueAt, clock, (dueAt) => change({ dueAt }), false)}
    <label class="inline-field">
      <input type="checkbox" .checked=${live(event.firm)} @change=${() => change({ firm: !event.firm })} />
      Even if others are late
    </label>
    ${
      event.firm || goalsOf(request).some(needsDueTimes)
        ? nothing
        : html`<p class="hint">This run's goal ignores due times, so the order gets no priority.</p>`
    }
    <div class="durations" role="group" aria-label="Durations">${request.machines.map(duration)}</div>`;
}

/** @type {Fields<Cancel>} */
function cancel(event, { timetable, now }, change) {
  const waiting = timetable.schedule.sequence.filter((_, i) => !timetable.routes[i]?.some((v) => hasStarted(v, now)));
  const none = waiting.length ? "Choose" : "Every job has started by then";
  return html`<label class="field">
    Order ${select([["", none], ...named(waiting)], event.job, (job) => change({ job }))}
  </label>`;
}

/** @type {{ [K in Happening["kind"]]: { name: string, fields: Fields<Extract<Happening, { kind: K }>>, blank: (situation: Situation) => Happening, ofCrews?: boolean } }} */
export const KINDS = {
  down: {
    name: "A machine is down",
    fields: down,
    blank: ({ timetable }) => ({ kind: "down", resource: timetable.lanes[0]?.name ?? "" }),
  },
  up: {
    name: "A machine is back early",
    fields: up,
    blank: (situation) => ({ kind: "up", resource: closedNow(situation)[0] ?? "" }),
  },
  away: {
    name: "Someone is away",
    fields: away,
    blank: ({ timetable }) => ({ kind: "away", crew: timetable.crews[0]?.crew ?? "" }),
    ofCrews: true,
  },
  back: {
    name: "Someone is back early",
    fields: back,
    blank: (situation) => ({ kind: "back", crew: shortNow(situation)[0] ?? "" }),
    ofCrews: true,
  },
  overran: { name: "A job overran", fields: overran, blank: () => ({ kind: "overran", job: "", step: 0 }) },
  restart: { name: "Work must start again", fields: restart, blank: () => ({ kind: "restart", job: "" }) },
  order: {
    name: "An order came in",
    fields: order,
    blank: ({ request }) => ({ kind: "order", name: "", like: request.jobs[0]?.name ?? "", firm: true }),
  },
  cancel: { name: "An order was cancelled", fields: cancel, blank: () => ({ kind: "cancel", job: "" }) },
};
