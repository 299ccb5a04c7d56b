import { postWhatIf } from "../api/gateway.js";
import { html, nothing } from "../lit.js";
import { select, withForm } from "../shell/fields.js";
import { icon } from "../shell/icons.js";
import { Lookup } from "../shell/lookup.js";
import { failure, loading, notice, warningList } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { DASH, table } from "../shell/table.js";
import { exactly } from "../text/clock.js";
import { percent, seconds } from "../text/numbers.js";
import { amountText, goalsOf, goalValuesOf, measureOf, valueText } from "../text/goals.js";
import { TOTALS } from "./measures.js";
/** @import { WhatIf } from "../api/types.js" */
/** @import { Timetable } from "../gantt/timetable.js" */
/** @import { RunPage } from "../run/page.js" */
/** @import { Column } from "../shell/table.js" */
/** @import { Clock } from "../text/clock.js" */

const LIMITS = [0.2, 1, 5, 15, 30];

/** Which change to the line would help most. */
export class WhatIfView {
  #page;
  #limit = "1";
  /** @type {{ timeLimitSeconds: string } | undefined} */
  #asked;
  /** @type {Lookup<WhatIf>} */
  #answer = new Lookup();

  /** @param {RunPage} page */
  constructor(page) {
    this.#page = page;
  }

  /** @param {Timetable} timetable */
  render(timetable) {
    const asked = this.#asked;
    const answer = asked && this.#answer.of([asked], () => postWhatIf(this.#page.id, asked));
    const waiting = Boolean(answer && !answer.value && !answer.problem);
    const ask = withForm(() => {
      if (!waiting) this.#asked = { timeLimitSeconds: this.#limit };
      redraw();
    });
    const limits = LIMITS.map((limit) => /** @type {const} */ ([String(limit), seconds(limit)]));
    return html`<section class="card stack">
      <div>
        <h2>What would help most?</h2>
        <p class="muted">
          Hiveline solves this batch again for each change to the line: one more resource at a step, one more place to
          wait, or a buffer. ${timetable.crews.length ? "It also tries one more member of each crew." : nothing}
          ${timetable.lanes.some(({ oven }) => oven) ? "It also tries each oven with room for one more job." : nothing}
          The plan itself stays as it is.
        </p>
      </div>
      <form class="row filters screen-only" @submit=${ask}>
        <label class="inline-field">
          Search each for ${select(limits, this.#limit, (limit) => (this.#limit = limit))}
        </label>
        <button class="primary" aria-disabled=${waiting}>${icon("play")}Try the changes</button>
      </form>
      ${waiting ? loading("The workers are solving each change") : nothing}
      ${answer?.problem ? failure("The changes were not tried", answer) : nothing}
      ${answer?.value ? ranking(answer.value, timetable, this.#page.clock) : nothing}
    </section>`;
  }
}

/** @typedef {Pick<WhatIf, "objectiveValue" | "goalValues" | "makespan" | "totals" | "feasible"> & Partial<WhatIf["changes"][number]>} Row */

/** @type {(answer: WhatIf, timetable: Timetable, clock: Clock) => unknown} */
function ranking(answer, timetable, clock) {
  const run = timetable.schedule;
  const { status, objectiveValue, changes, warnings = [] } = answer;
  const goals = goalsOf(answer);
  const [first] = goals;
  const most = Math.max(...changes.map(({ saving }) => saving));
  /** @type {Row[]} */
  const rows = [{ ...answer, text: "The line as it is" }, ...changes];
  /** @type {(heading: string, cell: (row: Row) => unknown) => Column<Row>} */
  const figure = (heading, cell) => ({
    heading,
    look: "figure",
    cell: (row) => (row.searched === false ? DASH : cell(row)),
  });
  /** @type {(Column<Row> | false)[]} */
  const columns = [
    { heading: "Change", look: "name prose", cell: (row) => changeName(row, timetable) },
    { heading: "Saves", look: "figure", cell: (row, i) => (i ? saved(row, answer, clock) : DASH) },
    most > 0 && {
      heading: html`<span class="unseen">Share</span>`,
      look: "share desk-only",
      cell: ({ saving = 0 }) => html`<i class="gain" .style=${`width:${(100 * Math.max(0, saving)) / most}%`}></i>`,
    },
    ...goals
      .filter((level) => level !== "makespan")
      .map((level) =>
        figure(measureOf(level), (row) => valueText(level, goalValuesOf(answer, row).get(level) ?? 0, clock)),
      ),
    figure("Last job ends", ({ makespan }) => clock.at(makespan)),
    ...TOTALS.map(({ key, name }) => figure(name, ({ totals }) => (totals ? clock.span(totals[key]) : DASH))),
    rows.some(({ feasible }) => feasible === false) &&
      figure("Limits", ({ feasible }) =>
        feasible === false ? html`<span class="late-text">Some are broken</span>` : "All are kept",
      ),
  ];
  const short = html`<p>Some searches ended early or never began, so a change may save more than it shows.</p>`;
  return html`${status === "STOPPED" || changes.some(({ searched }) => searched === false) ? notice("warning", "This study was cut short", short) : nothing}
    ${warningList(warnings)}
    <p role="status">
      ${measureOf(first)} as the line is:
      <strong>${valueText(first, objectiveValue, clock)}</strong
      >${answer.feasible === false ? ", with limits broken" : ""}.
      ${
        objectiveValue === run.objectiveValue
          ? nothing
          : `The run itself has ${valueText(first, run.objectiveValue, clock)}. The study searched the unchanged line again, and measures every saving from the plan that it found.`
      }
    </p>
    ${changes.length ? table("Changes to the line", columns, rows, "study") : html`<p>This line has nothing to change.</p>`}
    <p class="hint">
      Savings do not add up: each row is the line with that one change. “About” marks a saving between plans that are
      not proven the best.
    </p>`;
}

/**
 * A step that is only a position in each job's route has no name that a planner knows.
 * @type {(row: Row, timetable: Timetable) => string | undefined}
 */
function changeName({ kind, machine, text }, { names, lanes, schedule }) {
  if (kind !== "resource" || !names.byPosition) return text;
  const models = lanes.filter(
    ({ name, step, steps }) => name === machine || (steps.length === 1 && schedule.machines[step] === machine),
  );
  return `One more resource like ${models.map(({ name }) => name).join(" or ")}`;
}

/** @type {(row: Row, answer: WhatIf, clock: Clock) => unknown} */
function saved(row, answer, clock) {
  const { searched, saving = 0, savingPercent = 0, proven } = row;
  if (searched === false) return html`<span class="muted">not tried</span>`;
  if (saving > 0) {
    return html`<strong>${proven ? "" : "about "}${valueText(goalsOf(answer)[0], saving, clock)}</strong>
      <span class="hint">${percent(savingPercent)}</span>`;
  }
  const base = goalValuesOf(answer, answer);
  const [level, value = 0] = [...goalValuesOf(answer, row)].find(([own, found]) => found !== base.get(own)) ?? [];
  const gain = level ? exactly((base.get(level) ?? 0) - value) : 0;
  return level && gain > 0
    ? html`<strong>about ${amountText(level, gain, clock)}</strong>`
    : html`<span class="muted">nothing</span>`;
}
