import { getExample } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { html, nothing } from "../lit.js";
import { notice } from "../shell/notices.js";
import { redraw } from "../shell/redraw.js";
import { draft } from "./draft.js";
/** @import { Files } from "../api/gateway.js" */

/** @type {{ name: string, story: string, files: () => Promise<Files>, goals?: string[] }[]} */
const EXAMPLES = [
  {
    name: "Bottling line",
    story: "Soft drinks from blending to pallets, with few places to wait. Start here.",
    files: async () => ({ file: await getExample("bottling.csv") }),
  },
  {
    name: "Brewery",
    story: "Several tanks, day shifts and a weekend. A tank is held until its beer has left.",
    files: async () => ({ file: await getExample("brewery.json") }),
  },
  {
    name: "Dairy",
    story: "Due times, cleaning between flavours, and milk that must not wait.",
    files: async () => ({ file: await getExample("dairy.csv"), setups: await getExample("dairy-setups.csv") }),
    goals: ["tardiness"],
  },
  {
    name: "Paint shop",
    story: "Colour changes cost time, and wet paint goes straight to the oven.",
    files: async () => ({ file: await getExample("paint-shop.json") }),
  },
  {
    name: "Metal shop",
    story: "Operators and a setter, a furnace that takes loads, and a washer that parts visit twice.",
    files: async () => ({ file: await getExample("metal-shop.json") }),
  },
  {
    name: "A large batch",
    story: "Taillard's benchmark ta111: 500 jobs on 20 machines.",
    files: async () => ({ file: new File(["ta111"], "ta111") }),
  },
];

/** @type {Problem | undefined} */
let failure;

/** @param {(typeof EXAMPLES)[number]} example */
async function pick({ files, goals }) {
  try {
    draft.open(await files(), { edits: goals ? [{ kind: "set", values: { goals } }] : [] });
    failure = undefined;
  } catch (error) {
    failure = Problem.of(error);
    redraw();
  }
}

export const examples = () =>
  html`<section class="card stack">
    <h2>Or start from an example, and make it your own</h2>
    ${failure ? notice("danger", "The example did not load", html`<p>${failure.message}</p>`) : nothing}
    <div class="examples">
      ${EXAMPLES.map(
        (example) =>
          html`<button type="button" @click=${() => pick(example)}>
            <strong>${example.name}</strong><span class="hint">${example.story}</span>
          </button>`,
      )}
    </div>
  </section>`;
