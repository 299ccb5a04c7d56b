import { stepText } from "../gantt/own-names.js";
import { html, nothing } from "../lit.js";
import { chip } from "../run/job-order.js";
import { notice } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { listed } from "../text/lists.js";
import { notesOf } from "../text/words.js";
import { boardOf, holders, stateAt } from "./board.js";
import { crewTile, sizeAt } from "./crew-tile.js";
import { unfinishedBefore } from "./earlier-steps.js";
import { onClock, when } from "./times.js";
/** @import { CrewTask, LineEvent, LiveStatus, Work } from "../api/types.js" */
/** @import { LinePlan } from "./watch.js" */

/** @typedef {(news: LineEvent | LineEvent[]) => (click: MouseEvent) => unknown} Tell makes the handler that sends events */
/** @typedef {{ live: LiveStatus, plan: LinePlan | undefined, tell: Tell | undefined }} Floor without `tell`, one may only look */

/** What each resource and crew of a live line does now and next, as the floor has reported it, with an operator's buttons. */
export class LiveBoard {
  /** The start about which a tile is asking. */
  #asking = "";

  /** @type {(live: LiveStatus, plan: LinePlan | undefined, tell: Tell | undefined) => unknown} */
  render(live, plan, tell) {
    const floor = { live, plan, tell };
    return boardOf([
      ...live.resources.map(({ name }) => this.#tile(floor, name)),
      ...live.crews.map((name) => liveCrewTile(floor, name)),
    ]);
  }

  /** @type {(floor: Floor, name: string) => unknown} */
  #tile(floor, name) {
    const { live, tell } = floor;
    const at = (/** @type {string} */ iso) => when(iso, live.now);
    const running = loadsOf(live.running.filter(({ resource }) => resource === name));
    const next = live.next.filter(({ resource }) => resource === name);
    const [down] = outages(live, name);
    const [tone, word, held = []] = down
      ? ["danger", "Down"]
      : running.length
        ? ["good", "Working"]
        : idle(floor, name);
    const start = tell && next.length && !running.length && !down ? this.#start(floor, tell, next) : undefined;
    return html`<li class="card ${down ? "danger down" : ""}" aria-label=${name}>
      <h2><bdi>${name}</bdi> <span class="badge ${tone}">${word}</span></h2>
      ${down ? html`<p>since ${at(down.from)}, until ${down.until ? at(down.until) : "further notice"}</p>` : nothing}
      ${running.map(
        (load) =>
          html`<p class="current">${jobs(floor, namesOf(load))}</p>
            <p>${load[0].end ? `${at(load[0].start)} to ${at(load[0].end)}` : "is paused"}</p>
            ${notes(floor, load)}`,
      )}
      ${held.length ? html`<p class="current">${jobs(floor, held)}</p>` : nothing}
      <p class="next ${running.length ? "muted" : ""}">
        ${next[0] ? html`Next: ${jobs(floor, namesOf(next))} at ${at(next[0].start)}` : "No more work in this plan"}
      </p>
      ${running.length ? nothing : notes(floor, next)}
      ${
        tell
          ? html`<div class="row taps screen-only">
              ${running.map((load) => tap("Finished", about(load), tell(report("finished", load[0])), "primary"))}
              ${start?.button}
              ${down ? tap("Up again", name, tell({ type: "up", on: [name] })) : tap("Down", name, tell({ type: "down", on: [name] }))}
            </div>`
          : nothing
      }
      ${start?.question}
    </li>`;
  }

  /**
   * A start implies the job's earlier steps, so where those are not done it is no main action, and asks first. Each job
   * of a load is reported, since the line counts only those that it is told of.
   * @type {(floor: Floor, tell: Tell, load: Work[]) => { button: unknown, question?: unknown }}
   */
  #start({ live, plan }, tell, load) {
    const send = tell(load.map((work) => report("started", work)));
    const implied = load.flatMap((work) => {
      const steps =
        plan && unfinishedBefore(live, plan.timetable, work).map((visit) => stepText(plan.timetable, visit));
      return steps?.length ? `${work.job}: ${listed(steps)}` : [];
    });
    if (!implied.length) return { button: tap("Started", about(load), send, "primary") };
    const key = JSON.stringify(load.map(({ job, machine }) => [job, machine]));
    const open = this.#asking === key;
    /** @param {string} asking */
    const ask = (asking) => {
      this.#asking = asking;
      redraw();
    };
    const confirm = (/** @type {MouseEvent} */ click) => click.detail > 1 || (send(click), ask(""));
    const question = html`<p>If this has started, these count as done:</p>
      <ul>
        ${implied.map((text) => html`<li>${text}</li>`)}
      </ul>
      <div class="row taps">
        <button type="button" @click=${confirm}>Yes, it has started</button>
        <button type="button" @click=${() => ask("")}>No</button>
      </div>`;
    return {
      button: html`<button
        type="button"
        aria-label=${`Started: ${about(load)}`}
        aria-expanded=${open}
        @click=${() => ask(key)}
      >
        Started…
      </button>`,
      question: open ? notice("warning", "Earlier steps are not finished", question) : nothing,
    };
  }
}

/**
 * Work with one start on one resource is a load.
 * @param {Work[]} running
 */
function loadsOf(running) {
  /** @type {Map<string, [Work, ...Work[]]>} */
  const loads = new Map();
  for (const work of running) {
    const load = loads.get(work.start);
    if (load) load.push(work);
    else loads.set(work.start, [work]);
  }
  return [...loads.values()];
}

/** @param {Work[]} load */
const namesOf = (load) => load.map(({ job }) => job);

/** @param {Work[]} load */
const about = (load) => `${listed(namesOf(load))} on ${load[0]?.resource}`;

/** @type {(type: "started" | "finished", work: Work) => LineEvent} a report of an end holds for the whole load */
const report = (type, { job, machine, resource }) => ({ type, job, machine, resource });

/** @type {(label: string, subject: string, act: (click: MouseEvent) => unknown, look?: string) => unknown} */
const tap = (label, subject, act, look = "") =>
  html`<button type="button" class=${look} aria-label=${`${label}: ${subject}`} @click=${act}>${label}</button>`;

/** @type {(live: LiveStatus, name: string) => LiveStatus["down"]} */
const outages = ({ down, now }, name) =>
  down.filter(({ resource, from }) => resource === name && Date.parse(from) <= Date.parse(now));

/** @type {(floor: Floor, names: string[]) => unknown} */
const jobs = ({ plan }, names) =>
  names.map((name) => {
    const position = plan?.timetable.positions.get(name);
    return html`<span class="job"
      >${plan && position !== undefined ? chip(plan.timetable, position) : nothing} <bdi>${name}</bdi></span
    > `;
  });

/** @type {(floor: Floor, load: Work[]) => unknown} */
const notes = ({ plan }, load) =>
  load.map(({ job }) => {
    const position = plan?.timetable.positions.get(job);
    const text = plan && position !== undefined ? notesOf(plan.timetable.jobOf({ position })) : "";
    return text ? html`<p class="hint">${load.length > 1 ? `${job} · ${text}` : text}</p>` : nothing;
  });

/**
 * Only the plan knows of holds, setups and closed time.
 * @type {(floor: Floor, resource: string) => [tone: string, word: string, jobs?: string[]]}
 */
function idle({ live, plan }, resource) {
  const [row, now] = [plan?.timetable.rows.get(resource), plan && onClock(live.now, plan.clock)];
  if (!plan || row === undefined || now === undefined) return ["neutral", "Free"];
  const { timetable } = plan;
  const { tone, word, visit } = stateAt(timetable, row, now);
  if (word !== "Working") return [tone, word, holders(visit, now).map((own) => timetable.jobOf(own).name)];
  return live.progress === "reported" && !visit?.started ? ["warning", "Due to start"] : ["neutral", "Free"];
}

/**
 * The floor reports work, and only the plan knows of setups.
 * @type {(floor: Floor, name: string) => unknown}
 */
function liveCrewTile({ live, plan, tell }, name) {
  const use = plan?.timetable.crews.find(({ crew }) => crew === name);
  const { tasks = [], needs = 1 } = use ?? {};
  const now = (plan && onClock(live.now, plan.clock)) ?? 0;
  /** @type {(works: Work[], task: CrewTask) => boolean} */
  const among = (works, task) =>
    !task.setup && works.some(({ job, machine }) => machine === task.machine && task.jobs.includes(job));
  const current = tasks.filter(
    (task) => among(live.running, task) || (task.setup && task.start <= now && now < task.end),
  );
  const next = tasks.find((task) => !current.includes(task) && (task.start > now || among(live.next, task)));
  const away = outages(live, name);
  const absences = away.map(
    ({ from, until }) =>
      `One is away since ${when(from, live.now)}, until ${until ? when(until, live.now) : "further notice"}`,
  );
  const taps = tell
    ? html`<div class="row taps screen-only">
        ${tap("One is away", name, tell({ type: "down", on: [name] }))}
        ${away.length ? tap("One is back", name, tell({ type: "up", on: [name] })) : nothing}
      </div>`
    : nothing;
  const size = sizeAt(use, now, plan?.timetable.schedule.makespan ?? 0);
  const at = (/** @type {number} */ time) => when(plan?.clock.dates?.write(time) ?? "", live.now);
  return crewTile({ name, needs, size, current, next }, at, { absences, taps });
}
