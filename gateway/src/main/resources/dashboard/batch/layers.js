// A batch is one document of layers: the file, the answers on how to read it, what it inherits, and the edits.
import { postPreview } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { CellReader } from "../editor/cell-reader.js";
import { applyEdit } from "../editor/edits.js";
import { withRowIds } from "../editor/sheet.js";
import { withRanking } from "./fitting.js";
import { inherit } from "./inherit.js";
import { same, withKept } from "./kept.js";
import { asUpload } from "./upload.js";
/** @import { Files } from "../api/gateway.js" */
/** @import { RunRequest } from "../api/types.js" */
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
 */

/** @param {Layers} layers */
export const optionsOf = ({ inherited, answers }) => ({
  profile: inherited?.profile ?? "",
  ...inherited?.lent,
  ...answers,
});

/** The layers beneath the edits, as the gateway read them. */
export class Base {
  /** @type {WeakMap<Edit, { before: RunRequest, outcome: Outcome }>} */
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
    const { line } = layers.inherited ?? {};
    const { read } = preview;
    const own = withRanking(preview.request);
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
   * Lays edits over this reading. Those that no longer fit are named among the faults, and change nothing.
   * @param {Edit[]} edits
   * @returns {Promise<Outcome[]>} one per edit
   * @throws {Problem} if the gateway is needed for a cell and does not answer
   */
  async with(edits) {
    for (;;) {
      let { request } = this;
      const outcomes = edits.map((edit) => {
        const known = this.#applied.get(edit);
        const outcome = known?.before === request ? known.outcome : applyEdit(request, edit, this.#cells);
        if (this.#cells.complete) this.#applied.set(edit, { before: request, outcome });
        request = outcome.request;
        return outcome;
      });
      if (this.#cells.complete) return outcomes;
      await this.#cells.ask();
    }
  }
}
