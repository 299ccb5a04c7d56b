// The ways in which a batch reaches the page: a chosen, dropped or pasted file, or pasted cells.
import { html } from "../lit.js";
import { go, NEW_LINK } from "../shell/routes.js";
import { session } from "../shell/session.js";
import { draft } from "./draft.js";

const MOST_BYTES = 8 * 1024 * 1024;

/**
 * Copies a file's bytes at once: a browser refuses to read a file that was saved again after it was chosen.
 * Of a file past the gateway's limit, enough is kept for the gateway to refuse it in its own words.
 * @param {File} file
 */
export const snapshot = async (file) => new File([await file.slice(0, MOST_BYTES + 1).arrayBuffer()], file.name);

/** @param {File} file */
export async function openFile(file) {
  // A dropped folder has no bytes to read, and is reported as an empty file.
  draft.open({ file: await snapshot(file).catch(() => new File([], file.name)) });
  go(NEW_LINK);
}

/** @param {string} text */
export const openCells = (text) => text.trim() && draft.open({ file: new File([text], "Pasted cells") });

/**
 * @param {unknown} face
 * @param {(file: File) => unknown} take
 * @param {string} look
 */
export function fileButton(face, take, look = "") {
  /** @param {Event} event */
  async function chosen(event) {
    const input = /** @type {HTMLInputElement} */ (event.target);
    const file = input.files?.[0];
    if (file) await take(file);
    input.value = "";
  }
  return html`<label class="button ${look}">${face}<input class="unseen" type="file" @change=${chosen} /></label>`;
}

/** A file may be dropped anywhere, and on the start page cells may be pasted anywhere. */
export function acceptDrops() {
  /** @param {boolean} over */
  const show = (over) => document.body.classList.toggle("dropping", over);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    show(Boolean(session.granted));
  });
  addEventListener("dragleave", (event) => event.relatedTarget ?? show(false));
  addEventListener("drop", (event) => {
    show(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (session.granted) openFile(file);
  });
  addEventListener("paste", ({ clipboardData, target }) => {
    if (!clipboardData || !document.querySelector(".sources") || target instanceof HTMLTextAreaElement) return;
    // Excel puts a picture of the cells on the clipboard too, so text comes first.
    const [file] = clipboardData.files;
    if (!openCells(clipboardData.getData("text/plain")) && file) openFile(file);
  });
}
