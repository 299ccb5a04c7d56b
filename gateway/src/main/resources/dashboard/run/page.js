import { Problem } from "../api/problem.js";
import { standing } from "../lines/run-standing.js";
import { LineWatch } from "../lines/watch.js";
import { html, nothing } from "../lit.js";
import { ReplanView } from "../replan/view.js";
import { CompareView } from "../review/compare.js";
import { WhatIfView } from "../review/what-if.js";
import { WorkListView } from "../review/work-list.js";
import { notice } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { lineLink, runLink } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { clockFrom, PLAIN } from "../text/clock.js";
import { heading } from "./heading.js";
import { ScheduleView } from "./schedule.js";
import { withoutSchedule } from "./states.js";
import { Watch } from "./watch.js";
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { ClockQuery } from "./actions.js" */

/** @typedef {{ name: string, changes?: boolean, ended?: boolean, view: { render(timetable: Timetable): unknown } }} Tab */

/** The page of one run, for as long as it is open. Its views keep their state while another is shown. */
export class RunPage {
  /** @type {ClockQuery} the clock that the link lends to a run without one of its own */
  clockQuery = {};
  query = new URLSearchParams();
  #clock = { key: "", clock: PLAIN };
  /** @type {Problem | undefined} why the last action failed */
  #refusal;
  #acting = false;
  /** @type {LineWatch | undefined} */
  #lineWatch;

  /**
   * @param {string} id
   * @param {URLSearchParams} query of its link
   * @param {Timetable} [earlier] of the page that led here
   */
  constructor(id, query, earlier) {
    this.id = id;
    this.watch = new Watch(id, earlier);
    this.schedule = new ScheduleView(this);
    /** @type {Map<string, Tab>} */
    this.tabs = new Map([
      ["", { name: "Schedule", view: this.schedule }],
      ["replan", { name: "Re-plan", changes: true, ended: true, view: new ReplanView(this) }],
      ["compare", { name: "Compare", ended: true, view: new CompareView(this) }],
      ["what-if", { name: "What if", changes: true, ended: true, view: new WhatIfView(this) }],
      ["work", { name: "Work lists", view: new WorkListView(this) }],
    ]);
    this.followLink(query);
  }

  /** The run's own clock, which no link can change. */
  get ownClock() {
    const { clock } = this.watch.timetable?.schedule ?? {};
    return clock?.start ? clock : undefined;
  }

  get clock() {
    const given = this.ownClock ?? this.clockQuery;
    const horizon = this.watch.timetable?.to;
    const key = JSON.stringify([given, horizon]);
    if (key !== this.#clock.key) this.#clock = { key, clock: clockFrom(given, horizon) };
    return this.#clock.clock;
  }

  /** The clock that another run must be lent too. */
  get lentClock() {
    return this.ownClock ? {} : this.clockQuery;
  }

  get #line() {
    const name = this.watch.summary?.line;
    if (name) this.#lineWatch ??= new LineWatch(name, false);
    return this.#lineWatch?.line;
  }

  /** Whether it is known what the run's line is, if it has one. Until then, nothing is offered that depends on it. */
  get knowsLine() {
    return Boolean(!this.watch.summary?.line || this.#line || this.#lineWatch?.problem);
  }

  /** Where the run's line stands, if it is a live one. */
  get live() {
    return this.#line?.live;
  }

  get inForce() {
    return this.live?.plan === this.id;
  }

  /** The run that has taken this one's place on a line that is made only of runs. */
  get successor() {
    const newest = this.live ? undefined : (this.#line?.pending ?? this.#line?.plan);
    return Date.parse(newest?.submittedAt ?? "") > Date.parse(this.watch.summary?.submittedAt ?? "")
      ? newest?.id
      : undefined;
  }

  /** Whether a search from here must not reach the floor by itself. */
  get makesDrafts() {
    return Boolean(this.live || this.successor || this.watch.summary?.draft);
  }

  /** The key of the tab in view. */
  get shown() {
    const wanted = this.query.get("view") ?? "";
    return this.#offered().some(([key]) => key === wanted) && !(this.live && wanted === "replan") ? wanted : "";
  }

  /** @param {URLSearchParams} query */
  followLink(query) {
    const lent = { start: query.get("start") ?? "", unit: query.get("unit") ?? "minutes" };
    this.query = query;
    this.clockQuery = clockFrom(lent) === PLAIN ? {} : lent;
    this.#refusal = undefined;
  }

  /**
   * A choice goes into the link, so that a reload keeps it and a colleague sees the same.
   * @param {Record<string, string>} change
   */
  choose(change) {
    const choices = { ...Object.fromEntries(this.query), ...change };
    this.followLink(new URLSearchParams(choices));
    history.replaceState(null, "", runLink(this.id, choices));
    redraw();
  }

  /** @param {string} view */
  link(view) {
    const line = this.watch.summary?.line;
    return view === "replan" && this.live && line ? lineLink(line) : runLink(this.id, { view, ...this.clockQuery });
  }

  close() {
    this.watch.close();
    this.#lineWatch?.close();
  }

  /**
   * Makes a click handler that ignores a second click and reports a refusal.
   * @param {() => Promise<unknown>} act
   */
  action(act) {
    return async (/** @type {{ detail: number }} */ { detail: clicks }) => {
      if (this.#acting || clicks > 1) return;
      this.#acting = true;
      this.#refusal = await act().then(() => undefined, Problem.of);
      this.#acting = false;
      if (this.#refusal) scrollTo(0, 0);
      redraw();
    };
  }

  view() {
    const { watch, shown } = this;
    return html`${heading(this)}
    ${
      watch.timetable
        ? html`<nav class="tabs screen-only" aria-label="This run">
            ${this.#offered().map(
              ([key, { name }]) =>
                html`<a href=${this.link(key)} aria-current=${key === shown ? "page" : nothing}>${name}</a>`,
            )}
          </nav>`
        : nothing
    }
    ${this.#refusal ? notice("danger", "That did not work", html`<p>${this.#refusal.message}</p>`) : nothing}
    ${standing(this)}
    ${
      watch.timetable
        ? this.tabs.get(shown)?.view.render(watch.timetable)
        : html`<section class="card">${withoutSchedule(watch)}</section>`
    }`;
  }

  #offered() {
    return [...this.tabs].filter(
      ([, { changes, ended }]) => (!changes || (session.mayWrite && this.knowsLine)) && (!ended || this.watch.settled),
    );
  }
}
