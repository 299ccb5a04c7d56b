// The form in which a planner tells a live line what has happened. Its fields are left alone while the page redraws.
import { Problem } from "../api/problem.js";
import { html, keyed, nothing, repeat } from "../lit.js";
import { withForm } from "../shell/fields.js";
import { redraw } from "../shell/redraw.js";
import { toTheMinute } from "./times.js";
/** @import { LineEvent, LiveStatus, RunRequest, Work } from "../api/types.js" */

/** @typedef {{ live: LiveStatus, request: RunRequest | undefined }} Situation */
/** @typedef {(field: string) => string | undefined} Typed */
/** @typedef {{ name: string, fields: (situation: Situation) => unknown, event: (typed: Typed, situation: Situation) => LineEvent, ofCrews?: boolean }} Kind */

/** @type {(label: string, name: string, choices: [value: string, label: string][]) => unknown} */
const choice = (label, name, choices) =>
  html`<label class="field">
    ${label}
    <select name=${name} required>
      <option value="">Choose</option>
      ${repeat(
        choices,
        ([value]) => value,
        ([value, text]) => html`<option value=${value}>${text}</option>`,
      )}
    </select>
  </label>`;

/** @type {(label: string, name: string, type: string, required?: boolean) => unknown} */
const input = (label, name, type, required = false) =>
  html`<label class="field">
    ${label}
    <input
      name=${name}
      type=${type}
      step=${type === "number" ? "any" : nothing}
      min=${type === "number" ? 0 : nothing}
      ?required=${required}
    />
  </label>`;

const TIME = "datetime-local";

/** @type {(names: string[]) => [string, string][]} */
const named = (names) => [...new Set(names)].map((name) => [name, name]);

/** @param {Situation} situation */
const openJobs = ({ live, request }) =>
  named([...(request?.jobs.map(({ name }) => name) ?? []), ...live.waiting.map(({ job }) => job)]);

/** @param {Situation} situation */
const resources = ({ live }) => named(live.resources.map(({ name }) => name));

/** @param {Work} work */
const keyOf = ({ job, machine }) => JSON.stringify([job, machine]);

/** @param {Situation} situation */
const underWay = ({ live }) =>
  choice(
    "Work",
    "work",
    live.running.map((work) => [keyOf(work), `${work.job} on ${work.resource}`]),
  );

/** @type {(typed: Typed, situation: Situation) => Work} */
function chosenWork(typed, { live }) {
  const work = live.running.find((each) => keyOf(each) === typed("work"));
  if (!work) throw new Problem(409, { detail: "That work is no longer under way." });
  return work;
}

/** @type {(typed: Typed, situation: Situation) => LineEvent} */
function order(typed, situation) {
  const { live, request } = situation;
  const name = typed("name");
  if (openJobs(situation).some(([open]) => open === name)) {
    throw new Problem(409, { detail: `There is a job named ${name} already.` });
  }
  const own = { name, dueAt: typed("due"), deadline: typed("firm") && typed("due") };
  const [source, what] = JSON.parse(typed("like") ?? "[]");
  if (source === "product") {
    const quantity = typed("quantity");
    return { type: "order", jobs: [{ ...own, product: what, quantity: quantity ? Number(quantity) : undefined }] };
  }
  const { family, size, skips, on, waits, durations } = request?.jobs.find((job) => job.name === what) ?? {};
  const given = live.machines.map((step) => typed(`step ${step}`));
  if (!name) throw new Problem(400, { detail: "Give the new order a name." });
  if (!durations && !given.every(Boolean)) throw new Problem(400, { detail: "Give a duration for each step." });
  const lengths = given.map((text, step) => (text ? Number(text) : (durations?.[step] ?? 0)));
  const choices = given.some(Boolean) ? on?.map(({ resource, machine }) => ({ resource, machine })) : on;
  const room = typed("size") ? Number(typed("size")) : size;
  return {
    type: "order",
    jobs: [{ ...own, family: typed("family") ?? family, size: room, skips, waits, on: choices, durations: lengths }],
  };
}

/** @param {Situation} situation */
const orderFields = ({ live, request }) => [
  live.products.length
    ? [
        choice(
          "Product",
          "like",
          live.products.map((product) => [JSON.stringify(["product", product]), product]),
        ),
        input("Quantity", "quantity", "number"),
        input("Name, if you like", "name", "text"),
      ]
    : [
        input("Name", "name", "text", true),
        choice("Made like", "like", [
          ...(request?.jobs ?? []).map(
            ({ name }) => /** @type {[string, string]} */ ([JSON.stringify(["job", name]), name]),
          ),
          ['["own"]', "No other job"],
        ]),
        html`<details class="whole" ?open=${!request}>
          <summary>Its own family and durations</summary>
          <div class="news-fields">
            ${input("Family", "family", "text")}
            ${request?.resources?.some(({ capacity }) => capacity != null) ? input("Size in an oven", "size", "number") : nothing}
            ${live.machines.map((step) => input(`${step}, in ${live.unit}`, `step ${step}`, "number"))}
          </div>
        </details>`,
      ],
  input("Due", "due", TIME),
  html`<label class="inline-field whole"><input type="checkbox" name="firm" /> Even if others are late</label>`,
];

/** @type {(field: string) => Kind["event"]} the event for the resource or the crew that a field names */
const absence =
  (field) =>
  (typed, { live }) => {
    const from = typed("from");
    const at = from && from !== toTheMinute(live.now) ? { at: from } : {};
    return { type: "down", on: [typed(field) ?? ""], until: typed("until"), ...at };
  };

/** @type {Kind[]} */
const KINDS = [
  { name: "A new order", fields: orderFields, event: order },
  {
    name: "A new due time",
    fields: (situation) => [choice("Job", "job", openJobs(situation)), input("Due", "due", TIME, true)],
    event: (typed) => ({ type: "order", jobs: [{ name: typed("job"), dueAt: typed("due") }] }),
  },
  {
    name: "A cancellation",
    fields: (situation) => choice("Job", "job", openJobs(situation)),
    event: (typed) => ({ type: "cancel", job: typed("job") }),
  },
  {
    name: "A breakdown",
    fields: (situation) => [
      choice("Resource", "resource", resources(situation)),
      input("Down from, if not now", "from", TIME),
      input("Back at, if you know", "until", TIME),
    ],
    event: absence("resource"),
  },
  {
    name: "Someone is away",
    fields: ({ live }) => [
      choice("One member of", "crew", named(live.crews)),
      input("Away from, if not now", "from", TIME),
      input("Back at, if you know", "until", TIME),
    ],
    event: absence("crew"),
    ofCrews: true,
  },
  {
    name: "Someone is back",
    fields: ({ live }) =>
      choice(
        "One member of",
        "crew",
        named(live.crews.filter((crew) => live.down.some(({ resource }) => resource === crew))),
      ),
    event: (typed) => ({ type: "up", on: [typed("crew") ?? ""] }),
    ofCrews: true,
  },
  {
    name: "An overrun",
    fields: (situation) => [underWay(situation), input("Now expected to end", "end", TIME, true)],
    event(typed, situation) {
      const { job, machine, resource, start } = chosenWork(typed, situation);
      return { type: "started", job, machine, resource, at: start, expectedEnd: typed("end") };
    },
  },
  {
    name: "Work to do again",
    fields: underWay,
    event(typed, situation) {
      const { job, machine } = chosenWork(typed, situation);
      return { type: "interrupted", job, machine };
    },
  },
  {
    name: "A changeover is done",
    fields: (situation) => [
      choice("Resource", "resource", resources(situation)),
      input("Set up for the family", "family", "text", true),
    ],
    event: (typed) => ({ type: "set-up", resource: typed("resource"), family: typed("family") }),
  },
];

export class NewsForm {
  /** @type {Kind | undefined} */
  #kind;

  /**
   * @param {Situation} situation
   * @param {(make: () => LineEvent) => Promise<boolean>} tell says whether the line took the event
   * @param {unknown} more further buttons
   * @param {unknown} refusal why the last one was not taken
   */
  render(situation, tell, more, refusal) {
    const kind = this.#kind;
    /** @param {FormData} form */
    const submit = async (form) => {
      const typed = (/** @type {string} */ field) => String(form.get(field) ?? "").trim() || undefined;
      if (kind && (await tell(() => kind.event(typed, situation))) && this.#kind === kind) this.#choose(undefined);
    };
    return html`<section class="card stack screen-only" aria-label="What happened?">
      <h2>What happened?</h2>
      <div class="row">
        ${KINDS.filter(({ ofCrews }) => !ofCrews || situation.live.crews.length).map(
          (each) =>
            html`<button
              type="button"
              aria-pressed=${each === kind}
              @click=${() => this.#choose(each === kind ? undefined : each)}
            >
              ${each.name}
            </button>`,
        )}
        ${more}
      </div>
      ${
        kind
          ? keyed(
              kind,
              html`<form class="news-fields" aria-label=${kind.name} @submit=${withForm(submit)}>
                ${kind.fields(situation)}
                <div class="whole stack">
                  ${refusal}
                  <div class="row"><button class="primary">Tell the line</button></div>
                </div>
              </form>`,
            )
          : nothing
      }
    </section>`;
  }

  /** @param {Kind | undefined} kind */
  #choose(kind) {
    this.#kind = kind;
    redraw();
  }
}
