import { clockButton, giveClock } from "../batch/clock-fields.js";
import { draft } from "../batch/draft.js";
import { allResources } from "../batch/equipment.js";
import { chosenPins, frozenJobs } from "../batch/references.js";
import { answerText } from "../batch/roles.js";
import { guard, html, keyed, nothing } from "../lit.js";
import { icon } from "../shell/icons.js";
import { failure, notice } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { clockFrom } from "../text/clock.js";
import { count, number } from "../text/numbers.js";
import { Grid } from "./grid.js";
import { sheetsOf } from "./sheets.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */

const newGrid = () => new Grid((edit) => draft.edit(edit));
const state = { tab: "Jobs", allColumns: false, grid: newGrid() };

/** @param {Partial<typeof state>} change */
function show(change) {
  Object.assign(state, change);
  redraw();
}

/** Another batch opens on its jobs. */
export const resetEditor = () => Object.assign(state, { tab: "Jobs", allColumns: false, grid: newGrid() });

/**
 * The batch as tables that can be typed in.
 * @param {RunRequest} request
 */
export function editor(request) {
  const checked = draft.checked?.request;
  const sheets = sheetsOf(request, state.allColumns, checked);
  const [jobs] = sheets;
  const offered = sheets.filter(({ idle }) => !idle);
  const sheet = offered.find(({ name }) => name === state.tab) ?? jobs;
  const { history, waiting } = draft;
  const columns = html`<button type="button" @click=${() => show({ allColumns: !state.allColumns })}>
    ${state.allColumns ? "Fewer" : "More"} columns
  </button>`;
  return html`<div class="stack editor">
    <div class="row screen-only">
      <div class="tabs" role="group" aria-label="Tables">
        ${offered.map(
          ({ name, size }) =>
            html`<button
              type="button"
              aria-pressed=${name === sheet.name}
              @click=${() => show({ tab: name, grid: newGrid() })}
            >
              ${name}${size(request) ? html` <span class="count">${number(size(request))}</span>` : nothing}
            </button>`,
        )}
      </div>
      <div class="segments push" role="group" aria-label="History">
        <button type="button" aria-disabled=${!history.canUndo && !waiting.length} @click=${() => draft.travel(-1)}>
          ${icon("undo")}Undo
        </button>
        <button type="button" aria-disabled=${!history.canRedo} @click=${() => draft.travel(1)}>
          ${icon("redo")}Redo
        </button>
      </div>
    </div>
    <div class="stack faults">${faults()}</div>
    ${keyed(
      sheet.name,
      guard([request, sheet === jobs || checked, state.allColumns, state.grid, state.grid.row], () =>
        state.grid.render(sheet, request, sheet.hidesColumns ? columns : nothing),
      ),
    )}
    ${startingState(checked ?? request, request, clockFrom(request.clock))}
  </div>`;
}

/** Ctrl+Z and Ctrl+Y, or Ctrl+Shift+Z, anywhere but in a field that has its own undo. */
export function acceptUndoKeys() {
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || !document.querySelector(".editor")) return;
    if (event.target instanceof HTMLInputElement && !event.target.closest(".grid")) return;
    event.preventDefault();
    draft.travel(key === "z" && !event.shiftKey ? -1 : 1);
  });
}

function faults() {
  const { refused, delay, fault } = draft;
  const unstarted = fault?.option === "start" ? html`<div class="row">${clockButton()}</div>` : nothing;
  return [
    refused ? refusal(refused) : nothing,
    delay ? failure("Your edit is kept, but not made yet", { problem: delay, retry: () => draft.refresh() }) : nothing,
    fault ? notice("danger", "This batch cannot be solved yet", [html`<p>${fault.message}</p>`, unstarted]) : nothing,
  ];
}

/**
 * A cell that can be read in two ways raises the question that it would in a file, and the answer holds for both.
 * @param {NonNullable<typeof draft.refused>} refused
 */
function refusal({ edit, fault: { message, option = "", choices } }) {
  /** @param {() => unknown} answer */
  const again = (answer) => () => {
    answer();
    draft.edit(edit);
  };
  const answers = choices.map(
    (choice) =>
      html`<button type="button" @click=${again(() => draft.answer({ [option]: choice }))}>
        ${answerText(option, choice)}
      </button>`,
  );
  const ways = option === "start" ? [clockButton(again(giveClock))] : answers;
  return notice("danger", "Nothing was changed", [
    html`<p>${message}</p>`,
    ways.length ? html`<div class="row">${ways}</div>` : nothing,
  ]);
}

/**
 * What the request says that no table shows.
 * @type {(checked: RunRequest, request: RunRequest, clock: Clock) => unknown} the gateway fills in how the line starts
 */
function startingState(checked, request, clock) {
  const { machines, machinesFreeAt = [], previousFamily, resources = [] } = checked;
  const free = allResources(checked).flatMap(({ name, machine, freeAt = machinesFreeAt[machines.indexOf(machine)] }) =>
    freeAt ? `${name} ${clock.at(freeAt)}` : [],
  );
  const { initialSequence = [], now, started = [] } = request;
  const ran = resources.flatMap(({ name, previousFamily: own }) => (own ? `${own} on ${name}` : []));
  const [pinned, frozen] = [chosenPins(request), frozenJobs(request)];
  const waits = request.jobs.filter((job) => job.waits?.length).length;
  const facts = [
    free.length && `Free from: ${free.join(", ")}.`,
    ran.length && `Last ran: ${ran.join(", ")}.`,
    previousFamily && `The line is set up for ${previousFamily}.`,
    now && `It is re-planned from ${clock.at(now)}, with ${count(started.length, "operation")} started.`,
    request.overtaking && "Jobs may overtake each other.",
    waits && `Waits of their own are set for ${count(waits, "job")}.`,
    initialSequence.length && `The search starts from a given order of ${count(initialSequence.length, "job")}.`,
    pinned.length && `These jobs are pinned: ${pinned.join(", ")}.`,
    frozen.length && `A freeze holds these jobs: ${frozen.join(", ")}.`,
  ].filter(Boolean);
  const unpin = () => draft.edit({ kind: "unpin" });
  return facts.length
    ? html`<p class="muted">
        ${facts.join(" ")}
        ${pinned.length || frozen.length ? html`<button type="button" class="link" @click=${unpin}>Unpin them</button>` : nothing}
      </p>`
    : nothing;
}
