import { html, nothing } from "../lit.js";
import { chip } from "../run/job-order.js";
import { notesOf } from "../text/words.js";
import { boardOf, stateAt } from "./board.js";
import { onClock, when } from "./times.js";
/** @import { LineEvent, LiveStatus, Work } from "../api/types.js" */
/** @import { LinePlan } from "./watch.js" */

/** @typedef {(event: LineEvent) => (click: MouseEvent) => unknown} Tell makes the handler that sends an event */

/**
 * What each resource of a live line does now and next, as the floor has reported it, with an operator's buttons.
 * @param {LiveStatus} live
 * @param {LinePlan | undefined} plan
 * @param {Tell | undefined} tell absent for someone who may only look
 */
export function liveBoard(live, plan, tell) {
  const { timetable } = plan ?? {};
  const at = (/** @type {string} */ iso) => when(iso, live.now);
  const now = plan && onClock(live.now, plan.clock);

  /** @param {string} name */
  function job(name) {
    const position = timetable?.positions.get(name);
    return html`${timetable && position !== undefined ? chip(timetable, position) : nothing} <bdi>${name}</bdi>`;
  }

  /** @param {Work | undefined} work */
  function notes(work) {
    const position = work && timetable?.positions.get(work.job);
    const text = timetable && position !== undefined ? notesOf(timetable.jobOf({ position })) : "";
    return text ? html`<p class="hint">${text}</p>` : nothing;
  }

  /**
   * Only the plan knows of holds, setups and closed time.
   * @type {(resource: string) => [tone: string, word: string, job?: string]}
   */
  function idle(resource) {
    const row = timetable?.rows.get(resource);
    if (!timetable || row === undefined || now === undefined) return ["neutral", "Free"];
    const { tone, word, visit } = stateAt(timetable, row, now);
    if (word !== "Working") return [tone, word, visit && timetable.jobOf(visit).name];
    return live.progress === "reported" && !visit?.started ? ["warning", "Due to start"] : ["neutral", "Free"];
  }

  /** @type {(label: string, about: string, event: LineEvent, look?: string) => unknown} */
  const tap = (label, about, event, look = "") =>
    html`<button type="button" class=${look} aria-label=${`${label}: ${about}`} @click=${tell?.(event)}>
      ${label}
    </button>`;

  /** @type {(type: "started" | "finished", label: string, work: Work, look: string) => unknown} */
  const report = (type, label, { job: name, machine, resource }, look) =>
    tap(label, `${name} on ${resource}`, { type, job: name, machine, resource }, look);

  const tiles = live.resources.map(({ name }) => {
    const running = live.running.filter(({ resource }) => resource === name);
    const next = live.next.find(({ resource }) => resource === name);
    const down = live.down.find(({ resource, from }) => resource === name && Date.parse(from) <= Date.parse(live.now));
    const [tone, word, held] = down ? ["danger", "Down"] : running.length ? ["good", "Working"] : idle(name);
    return html`<li class="card ${down ? "danger down" : ""}" aria-label=${name}>
      <h2><bdi>${name}</bdi> <span class="badge ${tone}">${word}</span></h2>
      ${down ? html`<p>since ${at(down.from)}, until ${down.until ? at(down.until) : "further notice"}</p>` : nothing}
      ${running.map(
        (work) =>
          html`<p class="current">${job(work.job)}</p>
            <p>${work.end ? `${at(work.start)} to ${at(work.end)}` : "is paused"}</p>
            ${notes(work)}`,
      )}
      ${held ? html`<p class="current">${job(held)}</p>` : nothing}
      <p class="next ${running.length ? "muted" : ""}">
        ${next ? html`Next: ${job(next.job)} at ${at(next.start)}` : "No more work in this plan"}
      </p>
      ${running.length ? nothing : notes(next)}
      ${
        tell
          ? html`<div class="row taps screen-only">
              ${running.map((work) => report("finished", "Finished", work, "primary"))}
              ${next && !running.length && !down ? report("started", "Started", next, "primary") : nothing}
              ${down ? tap("Up again", name, { type: "up", on: [name] }) : tap("Down", name, { type: "down", on: [name] })}
            </div>`
          : nothing
      }
    </li>`;
  });
  return boardOf(tiles);
}
