// Remembers each kind of file by the signature of its headers: how it is read, and the line that it is for.
/** @import { Kept } from "./kept.js" */

/** @typedef {{ signature: string, profile: string, line?: Kept }} FileKind `profile` is the gateway's, or empty */

const KEY = "hiveline.profiles";
const MOST_KEPT = 50;

/** @returns {[signature: string, profile: string, line?: Kept][]} newest first */
const stored = () => JSON.parse(localStorage.getItem(KEY) ?? "[]");

/** @returns {FileKind[]} newest first */
export const knownKinds = () => stored().map(([signature, profile, line]) => ({ signature, profile, line }));

/** @param {string[]} signatures */
const others = (signatures) => stored().filter(([known]) => !signatures.includes(known));

/** @param {string[]} signatures */
export const forget = (signatures) => localStorage.setItem(KEY, JSON.stringify(others(signatures)));

/**
 * @param {string[]} signatures an answer can change which row the headers are, so a kind may have two
 * @param {Record<string, string>} answers
 * @param {Kept} line
 */
export function remember(signatures, answers, line) {
  const profile = Object.keys(answers).length ? JSON.stringify(answers) : "";
  store([...signatures.map((signature) => [signature, profile, line]), ...others(signatures)]);
}

/** @type {(kinds: FileKind[], change: (line: Kept) => Kept) => void} */
export function changeLines(kinds, change) {
  const changed = kinds.map(({ signature, profile, line }) => [signature, profile, line && change(line)]);
  store([...changed, ...others(kinds.map(({ signature }) => signature))]);
}

/**
 * Where the browser has too little room, the oldest kinds go.
 * @param {unknown[]} all
 */
function store(all) {
  for (let kept = Math.min(all.length, MOST_KEPT); kept > 0; kept >>= 1) {
    try {
      localStorage.setItem(KEY, JSON.stringify(all.slice(0, kept)));
      return;
    } catch (error) {
      console.warn("This browser has no room to remember the line.", error);
    }
  }
}
