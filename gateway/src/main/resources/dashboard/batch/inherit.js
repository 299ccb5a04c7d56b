// What a new file takes from the past: from the last file of its kind, or from the batch before it.
import { Problem } from "../api/problem.js";
import { today } from "../text/clock.js";
import { joinList } from "../text/lists.js";
import { same, saysAnything } from "./kept.js";
import { knownKinds } from "./kinds.js";
import { nameAsRead, withRenames } from "./step-names.js";
/** @import { Kept } from "./kept.js" */
/** @import { FileKind } from "./kinds.js" */
/** @import { Preview } from "./reading.js" */

/**
 * @typedef {object} Inheritance
 * @property {string} [profile] the answers that the last file of this kind got
 * @property {Record<string, string>} [lent] reading options for cells that need the line's clock or its resources
 * @property {Kept} [line]
 * @property {boolean} [ofKind] whether the line is that of the last file of this kind
 * @property {string} [signature] of the headers as they were first read
 * @property {boolean} [seen] whether the planner knows how this kind of file is read
 * @property {boolean} [statesUnit] whether the file says what its durations count
 */

/** @typedef {(options: Record<string, string>) => Promise<Preview | Problem>} Read */

const MOST_TRIED = 5;

/**
 * A file that cannot be read without answers does not tell its headers, so the latest kinds are tried on it.
 * @param {Read} read
 * @param {Kept | undefined} before the batch that was open, or that this one follows
 * @param {boolean} follows
 * @returns {Promise<{ inherited?: Inheritance, answer: Preview | Problem }>} only the answer, if the file is unreadable
 */
export async function inherit(read, before, follows) {
  const plain = await read({});
  const own = plain instanceof Problem ? undefined : plain;
  if (plain instanceof Problem && plain.status !== 400) return { answer: plain };
  const likely = own
    ? knownKinds().filter(({ signature }) => signature === own.read.signature)
    : knownKinds().slice(0, MOST_TRIED);
  for (const kind of [...likely, undefined]) {
    const { answer, inherited } = await readAs(kind, read, plain, before, follows);
    if (answer instanceof Problem) {
      if (answer.status !== 400) return { answer };
    } else if (own || !kind || answer.read.signature === kind.signature) {
      const { signature, unit } = (own ?? answer).read;
      return { answer, inherited: { ...inherited, signature, seen: Boolean(kind), statesUnit: Boolean(unit) } };
    }
  }
  return { answer: plain };
}

/**
 * @param {FileKind | undefined} kind
 * @param {Read} read
 * @param {Preview | Problem} plain
 * @param {Kept | undefined} before
 * @param {boolean} follows
 * @returns {Promise<{ inherited?: Inheritance, answer: Preview | Problem }>}
 */
async function readAs(kind, read, plain, before, follows) {
  const { profile = "", line: usual } = kind ?? {};
  const ofKind = !follows && Boolean(usual) && (saysAnything(usual) || Boolean(usual?.from.clock) || !before);
  // A run does not know what its file called its steps, but the file's kind does.
  const renamed = before?.renamed?.length
    ? before.renamed
    : usual?.renamed?.filter(([, now]) => before?.from.machines.includes(now));
  const line = ofKind ? usual : before && { ...before, renamed };
  const { start = "", zone = "" } = line?.from.clock ?? {};
  const clock = { start: start && !follows ? notBeforeToday(start) : start, zone, unit: line?.unit ?? "" };
  /** @type {Record<string, string>} */
  let lent = {};
  let answer = profile ? await read({ profile }) : plain;
  while (line && answer instanceof Problem) {
    const wanted = answer.option === "start" ? clock : answer.field?.includes(".on[") ? resourcesOf(line) : {};
    if (same(lent, { ...lent, ...wanted })) break;
    lent = { ...lent, ...wanted };
    answer = await read({ profile, ...lent });
  }
  if (answer instanceof Problem) return { answer };
  if (!line || !(ofKind || same(line.from.machines, withRenames(answer.request, renamed).machines))) {
    return Object.keys(lent).length ? { answer: plain } : { answer, inherited: { profile } };
  }
  if (!answer.request.clock && clock.unit) {
    // Another batch does not begin when the last one did, but shifts and the dates of its kind need a start.
    const timed =
      follows || ofKind || line.from.shifts?.length || line.from.crews?.some(({ shifts }) => shifts?.length);
    lent = { ...lent, ...(timed && clock), unit: (!follows && answer.read.unit) || clock.unit };
    answer = await read({ profile, ...lent });
  }
  return { answer, inherited: { profile, lent, line, ofKind } };
}

/**
 * A start that has passed becomes the same time of day today.
 * @param {string} start
 */
const notBeforeToday = (start) => (start < today() ? today() + start.slice(today().length) : start);

/** @param {Kept} line */
const resourcesOf = ({ from: { machines, resources = [] }, renamed, aside }) => ({
  resources: joinList(
    machines.flatMap((step) => {
      const names = resources.filter(({ machine }) => machine === step).map(({ name }) => name);
      return names.length && !aside?.includes(step) ? `${nameAsRead(renamed, step)}=${names.join("+")}` : [];
    }),
  ),
});
