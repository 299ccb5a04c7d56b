import { html, nothing } from "../lit.js";
import { count, number } from "../text/numbers.js";
/** @import { RunRequest } from "../api/types.js" */

/** @typedef {RunRequest["jobs"][number]} Job */

/** More cells than this would make the page sluggish, and nobody checks them by eye. */
const MOST_CELLS = 12_000;
const MOST_SETUPS = 500;

/** @type {{ heading: string, value: (job: Job) => string | number | undefined, usual?: number }[]} */
const EXTRAS = [
  { heading: "Family", value: (job) => job.family },
  { heading: "Ready", value: (job) => job.readyAt, usual: 0 },
  { heading: "Due", value: (job) => job.dueAt },
  { heading: "Weight", value: (job) => job.weight, usual: 1 },
];

/**
 * The batch as the gateway read it.
 * @param {RunRequest} request
 */
export function tableAsRead(request) {
  const { machines, jobs } = request;
  const extras = EXTRAS.filter(({ value, usual }) => jobs.some((job) => (value(job) ?? usual) !== usual));
  const rows = jobs.map((job) => [
    job.name,
    ...job.durations,
    ...extras.map(({ value, usual }) => value(job) ?? usual),
  ]);
  const headings = ["Job", ...machines, ...extras.map(({ heading }) => html`<em>${heading}</em>`)];
  return [
    grid("The table as read", headings, rows, Math.floor(MOST_CELLS / machines.length)),
    setups(request),
    startingState(request),
  ];
}

/** @param {RunRequest} request */
function setups({ setups: list = [] }) {
  if (!list.length) return nothing;
  const rows = list.map(({ machine, from, to, duration }) => [machine, from, to, duration]);
  return html`<details>
    <summary>${count(list.length, "setup")} between families</summary>
    <div class="stack">${grid("Setups", ["Machine", "From", "To", "Duration"], rows, MOST_SETUPS)}</div>
  </details>`;
}

/** @param {RunRequest} request */
function startingState({ machines, machinesFreeAt = [], previousFamily, pinned = [], initialSequence = [] }) {
  const facts = [
    machinesFreeAt.some(Boolean) &&
      `Free from: ${machines.map((name, i) => `${name} ${number(machinesFreeAt[i] ?? 0)}`).join(", ")}.`,
    previousFamily && `The line is set up for ${previousFamily}.`,
    pinned.length && `The order opens with ${pinned.join(", ")}.`,
    initialSequence.length && `The search starts from a given order of ${count(initialSequence.length, "job")}.`,
  ].filter(Boolean);
  return facts.length ? html`<p class="muted">${facts.join(" ")}</p>` : nothing;
}

/**
 * @param {string} name
 * @param {unknown[]} headings
 * @param {(string | number | undefined)[][]} rows each opens with its own heading
 * @param {number} most rows to show
 */
function grid(name, [corner, ...headings], rows, most) {
  return html`<div class="scroller short" tabindex="0" role="region" aria-label=${name}>
      <table>
        <thead>
          <tr>
            <th scope="col">${corner}</th>
            ${headings.map((heading) => html`<th scope="col" class="figure">${heading}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.slice(0, most).map(
            ([head, ...cells]) =>
              html`<tr>
                <th scope="row">${head}</th>
                ${cells.map((cell) => html`<td class="figure">${typeof cell === "number" ? number(cell) : cell}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
    ${rows.length > most ? html`<p class="hint">These are the first ${number(most)} of ${count(rows.length, "row")}. All of them were read.</p>` : nothing}`;
}
