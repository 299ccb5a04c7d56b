// A batch is one document of layers: the file, the answers on how to read it, what it inherits, and the edits.
import { postPreview } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { CellReader } from "../editor/cell-reader.js";
import { applyEdit, rowsOf, strayRows } from "../editor/edits.js";
import { withRowIds } from "../editor/sheet.js";
import { withRanking } from "./fitting.js";
import { inherit } from "./inherit.js";
import { same, withKept } from "./kept.js";
import { asUpload } from "./upload.js";
/** @import { Files } from "../api/gateway.js" */
/** @import { RunRequest } from "../api/types.js" */
/** @import { CellFault } from "../editor/cells.js" */
/** @import { Edit, Outcome } from "../editor/edits.js" */
/** @import { Inheritance } from "./inherit.js" */
/** @import { Kept } from "./kept.js" */
/** @import { Preview } from "./reading.js" */

/**
 * @typedef {object} Layers
 * @property {Files} files
 * @property {Record<string, string>} answers reading options, the clock among them
 * @property {Inheritance} [inherited] absent until the file has been read once
 * @property {Edit[]} edits oldest first
 * @property {boolean} [ofRun] whether the file is the request of a run, whose line some kind of file may have
 */

/**
 * @typedef {object} Overlay
 * @property {Outcome[]} outcomes one per edit
 * @property {string[]} unapplied what does not fit, in words
 * @property {CellFault} [fault] why the edit on trial cannot be made
 */

/** @param {Layers} layers */
export const optionsOf = ({ inherited, answers }) => ({
  profile: inherited?.profile ?? "",
  ...inherited?.lent,
  ...answers,
});

/** The layers beneath the edits, as the gateway read them. */
export class Base {
  /** @type {WeakMap<Edit, { before: RunRequest, aside: string[], outcome: Outcome }>} */
  #applied = new WeakMap();
  #cells;

  /**
   * @param {Layers} layers
   * @param {Kept | undefined} before the batch that was open, or that this one follows
   * @param {boolean} follows
   * @throws {Problem}
   */
  static async read(layers, before, follows) {
    /** @param {Record<string, string>} more */
    const read = (more) =>
      postPreview(layers.files, { ...optionsOf(layers), ...more, ...layers.answers }).catch(Problem.of);
    const { inherited = layers.inherited, answer } = layers.inherited
      ? { answer: await read({}) }
      : await inherit(read, before, follows);
    if (answer instanceof Problem) throw answer;
    // What the gateway says of the batch itself it says anew after each edit, if it still holds.
    const { warnings = [], request } = answer;
    const again = warnings.length
      ? await postPreview(...asUpload({ ...request, warnings: undefined }, true)).catch(() => undefined)
      : undefined;
    const lasting = warnings.filter((warning) => !again?.warnings?.includes(warning));
    return new Base({ ...layers, inherited }, answer, lasting);
  }

  /**
   * @param {Layers} layers
   * @param {Preview} preview
   * @param {string[]} warnings about the file
   */
  constructor(layers, preview, warnings) {
    const { line, lent } = layers.inherited ?? {};
    const { read } = preview;
    // The resources that a file was lent are only names, and must not overrule what the line knows of them.
    const knowsMore = lent?.resources && line?.from.resources?.some(({ also, capacity }) => also?.length || capacity);
    const own = withRanking(knowsMore ? { ...preview.request, resources: undefined } : preview.request);
    this.layers = layers;
    this.preview = preview;
    this.warnings = warnings;
    /** What the batch's numbers count, if anything says so. */
    this.unit = own.clock ? (own.clock.unit ?? "minutes") : read.unit;
    const { request, taken, passed } = line ? withKept(own, this.unit, line) : { request: own, taken: [], passed: [] };
    this.request = withRowIds(request);
    this.taken = taken;
    this.passed = passed;
    this.#cells = new CellReader({ ...read.profile, ...layers.answers }, own.clock, this.unit);
  }

  /** @param {Layers} layers */
  isOf({ files, answers, inherited }) {
    const own = this.layers;
    return files === own.files && same(answers, own.answers) && inherited === own.inherited;
  }

  /**
   * Lays edits over this reading. Those that no longer fit are named among the faults, and change nothing. A row that
   * cannot be what was typed, such as a resource of a step that is gone, is set aside whole.
   * @param {Edit[]} edits
   * @param {Edit} [fresh] one more, on trial: all that does not fit in it is a fault
   * @returns {Promise<Overlay>}
   * @throws {Problem} if the gateway is needed for a cell and does not answer
   */
  async with(edits, fresh) {
    /** @type {Map<string, string>} */
    const aside = new Map();
    for (;;) {
      const outcomes = this.#apply(fresh ? [...edits, fresh] : edits, aside);
      if (!this.#cells.complete) {
        await this.#cells.ask();
        continue;
      }
      const stray = strayRows(outcomes.slice(0, edits.length));
      for (const [row, notice] of stray) aside.set(row, notice);
      if (stray.length) continue;
      const { essentials = [], faults = [] } = outcomes[edits.length] ?? {};
      const unapplied = [...aside.values(), ...outcomes.flatMap((own) => own.faults.map(({ message }) => message))];
      return {
        outcomes,
        unapplied: [...new Set(unapplied)],
        fault: essentials.find(({ fault }) => fault)?.fault ?? faults[0],
      };
    }
  }

  /** @type {(edits: Edit[], rows: Map<string, string>) => Outcome[]} */
  #apply(edits, rows) {
    let { request } = this;
    return edits.map((edit) => {
      const aside = rowsOf(edit).filter((row) => rows.has(row));
      const known = this.#applied.get(edit);
      const outcome =
        known?.before === request && same(known.aside, aside)
          ? known.outcome
          : applyEdit(request, edit, this.#cells, aside);
      if (this.#cells.complete) this.#applied.set(edit, { before: request, aside, outcome });
      request = outcome.request;
      return outcome;
    });
  }
}
