import { getLine, postPreview, postRun } from "../api/gateway.js";
import { Problem } from "../api/problem.js";
import { RunNamer } from "../api/run-namer.js";
import { send } from "../lines/send.js";
import { redraw } from "../shell/redraw.js";
import { go, lineLink, runLink } from "../shell/routes.js";
import { withFittingGoals } from "./fitting.js";
import { History } from "./history.js";
import { same, wholeLine } from "./kept.js";
import { changeLines, forget, knownKinds, remember } from "./kinds.js";
import { Base, optionsOf } from "./layers.js";
import { kindsOf, remembered, revised } from "./memory.js";
import { uploadAfter } from "./next-batch.js";
import { asOrders } from "./orders.js";
import { loadDraft, saveDraft } from "./store.js";
import { asUpload } from "./upload.js";
/** @import { Files } from "../api/gateway.js" */
/** @import { RunRequest } from "../api/types.js" */
/** @import { CellFault } from "../editor/cells.js" */
/** @import { Edit } from "../editor/edits.js" */
/** @import { Kept } from "./kept.js" */
/** @import { Layers, Overlay } from "./layers.js" */
/** @import { After } from "./next-batch.js" */
/** @import { Preview } from "./reading.js" */

/** @typedef {{ timeLimitSeconds?: string, workers?: string, name?: string, lineName?: string }} Choices about the run, and not the batch */
/** @typedef {{ states: Layers[], at: number, waiting: Edit[], before?: Kept, after?: After }} Saved */
/** @typedef {Partial<Files> & { edited?: RunRequest }} SavedFiles what version 0.2 kept */

const KEY = "hiveline.draft";

/** The batch that is being prepared in this tab: its layers with their history, and what the gateway makes of them. */
class Draft {
  /** @type {History<Layers>} */
  history = new History();
  /** @type {Edit[]} edits whose cells the gateway has yet to read */
  waiting = [];
  /** @type {After | undefined} */
  after;
  /** @type {Choices} */
  choices = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  /** @type {Base | undefined} the last reading that worked */
  base;
  /** @type {RunRequest | undefined} the batch with every layer on it, which is what is shown and what is sent */
  request;
  /** @type {Preview | undefined} what the gateway made of it when it last checked */
  checked;
  /** @type {string[]} edits that do not fit the file as it is read now */
  unapplied = [];
  /** @type {string[]} terms that were asked for, and that need due times */
  idleGoals = [];
  /** @type {Problem | undefined} why the file cannot be read as answered */
  unreadable;
  /** @type {Problem | undefined} why the waiting edits wait */
  delay;
  /** @type {{ edit: Edit, fault: CellFault } | undefined} the last edit, if it was not made */
  refused;
  /** @type {Problem | undefined} why the batch cannot be solved */
  fault;
  /** @type {Problem | undefined} why the gateway did not take the run */
  refusal;
  /** Whether the reading is older than the answers. */
  stale = false;
  sending = false;
  /** @type {Kept | undefined} */
  #before;
  /** @type {string[] | undefined} the goals as they were asked for */
  #ranked;
  #turn = 0;
  #composed = Promise.resolve();
  #namer = new RunNamer();

  get layers() {
    return this.history.current;
  }

  /** The reading options in force, whether answered or inherited. */
  get options() {
    return /** @type {Record<string, string>} */ (this.layers ? optionsOf(this.layers) : {});
  }

  /** The kinds of file whose line changes with this batch, which is a run's. */
  get revisedKinds() {
    return this.layers?.ofRun && this.base ? kindsOf(knownKinds(), this.base.request) : [];
  }

  /** @param {Choices} change */
  choose(change) {
    this.choices = { ...this.choices, ...change };
    this.refusal = undefined;
    this.#namer.forget();
    sessionStorage.setItem(KEY, JSON.stringify(this.choices));
    redraw();
  }

  /** @param {Partial<Layers>} change */
  change(change) {
    if (this.layers) this.history.push({ ...this.layers, ...change });
    return this.refresh();
  }

  /** @param {Record<string, string>} answers */
  answer(answers) {
    // The gateway would turn a table into minutes once it has a start.
    const unit = answers.start && !this.options.unit && this.base?.unit;
    return this.change({ answers: { ...this.layers?.answers, ...(unit && { unit }), ...answers } });
  }

  /** @param {Edit} edit */
  edit(edit) {
    this.waiting = [
      ...this.waiting,
      { ...edit, unit: this.layers?.inherited?.statesUnit ? this.base?.unit : undefined },
    ];
    return this.refresh();
  }

  /** @param {-1 | 1} direction undo or redo */
  travel(direction) {
    if (direction < 0 && this.waiting.length) this.waiting = this.waiting.slice(0, -1);
    else this.history.travel(direction);
    return this.refresh();
  }

  /** Goes back to the line that the file alone describes. A batch that follows a run stays on that run's clock. */
  dropLine() {
    const inherited = this.layers?.inherited;
    forget(this.#signatures());
    return this.change({ inherited: { ...inherited, line: undefined, lent: this.after && inherited?.lent } });
  }

  /** Goes back to how the gateway reads the file by itself, now and the next time. The clock stays. */
  forgetAnswers() {
    const { start = "", zone = "", unit = "" } = this.layers?.answers ?? {};
    forget(this.#signatures());
    const inherited = { ...this.layers?.inherited, profile: "" };
    return this.change({ answers: start ? { start, zone, unit } : {}, inherited });
  }

  /** The planner has seen how this kind of file is read. */
  confirm() {
    this.#remember();
    if (this.layers) this.history.amend({ ...this.layers, inherited: { ...this.layers.inherited, seen: true } });
    return this.refresh();
  }

  /**
   * Starts on another file, which may take the line of the batch that is open.
   * @param {Files | undefined} files
   * @param {Partial<Layers>} layers
   */
  open(files, layers = {}) {
    const { request } = this;
    this.#revise();
    // A wrong file does not make the next batch forget its line.
    const stray = this.after && !same(request?.machines, this.#before?.from.machines);
    if (request && !stray) this.#before = wholeLine(request, this.base?.unit);
    this.history = new History(files ? [{ files, answers: {}, edits: [], ...layers }] : []);
    this.waiting = [];
    this.base = this.request = this.checked = this.unreadable = this.fault = undefined;
    this.choose({ name: undefined });
    return this.refresh();
  }

  /**
   * @param {After | undefined} after the run that this batch follows, if any
   * @param {RunRequest} [request] the run's
   */
  follow(after, request) {
    this.after = after;
    if (request) this.#before = wholeLine(request);
    return this.refresh();
  }

  clear() {
    this.choices = {};
    this.request = this.#before = this.after = undefined;
    return this.open(undefined);
  }

  /** Picks up where the tab was before a reload. */
  async restore() {
    const saved = /** @type {Partial<Saved> & SavedFiles} */ ((await loadDraft()) ?? {});
    const file = saved.edited ? new File([JSON.stringify(saved.edited)], saved.file?.name ?? "") : saved.file;
    const files = file && { file, setups: saved.edited ? undefined : saved.setups };
    this.history = new History(saved.states ?? (files ? [{ files, answers: {}, edits: [] }] : []), saved.at);
    [this.waiting, this.#before, this.after] = [saved.waiting ?? [], saved.before, saved.after];
    this.refresh();
  }

  /** Stores the layers, and brings what is shown up to date with them. */
  async refresh() {
    this.refused = this.delay = undefined;
    this.choose({});
    this.#composed = this.#compose(++this.#turn);
    await Promise.all([this.#save(), this.#composed]);
  }

  /** @param {number} turn a later one takes over at any wait */
  async #compose(turn) {
    let { base, layers } = this;
    if (!layers) return;
    this.stale ||= !base?.isOf(layers);
    try {
      if (!base?.isOf(layers)) base = await Base.read(layers, this.#before, Boolean(this.after));
      const overlay = await base.with(layers.edits);
      if (turn !== this.#turn) return;
      layers = { ...layers, inherited: base.layers.inherited };
      this.history.amend(layers);
      this.#show(base, overlay);
      for (const edit of this.waiting) {
        const tried = await base.with(layers.edits, edit);
        if (turn !== this.#turn) return;
        const { fault } = tried;
        this.waiting = this.waiting.slice(1);
        if (fault) this.refused = { edit, fault };
        else {
          layers = { ...layers, edits: [...layers.edits, edit] };
          this.history.push(layers);
          this.#show(base, tried);
        }
      }
      this.#save();
      this.#check(turn);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      if (turn !== this.#turn) return;
      if (this.stale) this.unreadable = error;
      else this.delay = error;
      this.stale = false;
    }
    redraw();
  }

  /** @type {(base: Base, overlay: Overlay) => void} */
  #show(base, { outcomes, unapplied }) {
    const whole = outcomes.at(-1)?.request ?? base.request;
    const { request, idle } = withFittingGoals(whole, base.preview.request);
    [this.idleGoals, this.#ranked] = [idle, whole.goals];
    // Only the last text that was typed in a cell counts.
    const typed = new Map(outcomes.flatMap((outcome) => outcome.warnings));
    const warnings = [...base.warnings, ...typed.values()].filter(Boolean);
    if (base !== this.base) this.checked = base.preview;
    [this.base, this.unreadable, this.stale] = [base, undefined, false];
    this.request = { ...request, warnings: outcomes.length ? warnings : base.preview.warnings };
    this.unapplied = unapplied;
    redraw();
  }

  /** @param {number} turn */
  async #check(turn) {
    const answer = await this.#upload()
      .then((upload) => postPreview(...upload))
      .catch(Problem.of);
    if (turn !== this.#turn) return;
    this.fault = answer instanceof Problem && !answer.passing ? answer : undefined;
    if (!(answer instanceof Problem)) {
      this.checked = answer;
      if (this.history.states.length > 1) this.#remember();
    }
    redraw();
  }

  async solve() {
    if (this.sending) return;
    this.sending = true;
    redraw();
    for (let turn; turn !== this.#turn; await this.#composed) turn = this.#turn;
    const { layers, request, refused, waiting } = this;
    if (refused || waiting.length) {
      const why = refused ? `${refused.fault.message} Mend it, or solve without it.` : "Try it again, or undo it.";
      this.refusal = new Problem(400, { detail: `Your last edit was not made. ${why}` });
      this.refused = undefined;
    } else if (layers && request && !this.unreadable) {
      const answer = await this.#submit(request, layers.files.file.name).catch(Problem.of);
      if (answer instanceof Problem) {
        this.refusal = answer;
      } else {
        this.#remember();
        this.#revise();
        go(answer);
        this.clear();
      }
    }
    this.sending = false;
    redraw();
  }

  /** @type {(request: RunRequest, fileName: string) => Promise<string>} gives the link to go on to */
  async #submit(request, fileName) {
    const line = this.after?.line;
    if (line) {
      await send(line.name, (await getLine(line.name)).live, asOrders(request, line));
      return lineLink(line.name);
    }
    const { name = request.id ?? "", timeLimitSeconds = "", workers = "" } = this.choices;
    const run = { timeLimitSeconds, workers, line: this.#lineName() ?? "" };
    const [files, options] = await this.#upload();
    const post = (/** @type {string} */ id) => postRun(files, { ...options, ...run, id });
    return runLink((await (name.trim() ? post(name.trim()) : this.#namer.submit(fileName, post))).id);
  }

  /** A name that was cleared is no name. */
  #lineName() {
    return (this.choices.lineName ?? this.request?.line)?.trim() || undefined;
  }

  async #upload() {
    const [base, shown] = /** @type {[Base, RunRequest]} */ ([this.base, this.request]);
    const touched = Boolean(this.layers?.edits.length || base.taken.length);
    const request = { ...shown, line: this.#lineName() && shown.line };
    return this.after ? uploadAfter(this.after, request, base.request, touched) : asUpload(request, touched);
  }

  #signatures() {
    return [...new Set([this.layers?.inherited?.signature ?? [], this.base?.preview.read.signature ?? []].flat())];
  }

  #remember() {
    const { base, request } = this;
    if (!base?.preview.read.signature || !request) return;
    const { preview, layers } = base;
    // The clock and the resources are remembered with the line.
    const lent = (/** @type {string} */ option) => option === "zone" || Boolean(layers.inherited?.lent?.[option]);
    const answers = Object.entries(preview.read.profile ?? {}).filter(([option]) => !lent(option));
    const file = layers.files.setups ? { ...preview.request, setups: undefined } : preview.request;
    const signatures = this.#signatures();
    const stored = knownKinds().find(({ signature }) => signatures.includes(signature))?.line;
    remember(signatures, Object.fromEntries(answers), remembered(stored, this.#asAsked(request), file, base.unit));
  }

  #revise() {
    const { base, request, revisedKinds } = this;
    if (!base || !request || !revisedKinds.length) return;
    changeLines(revisedKinds, (line) => revised(line, base.request, this.#asAsked(request), base.unit));
  }

  /** @param {RunRequest} request */
  #asAsked(request) {
    return { ...request, line: this.#lineName(), goals: this.#ranked };
  }

  #save() {
    const { states, at } = this.history;
    return saveDraft(
      /** @satisfies {Saved} */ ({ states, at, waiting: this.waiting, before: this.#before, after: this.after }),
    );
  }
}

export const draft = new Draft();
