// The routes of docs/http.md.
import { call } from "./http.js";
/** @import { Access, Result, RunPage, RunRequest, Summary } from "./types.js" */
/** @import { Preview } from "../batch/reading.js" */

/** @typedef {{ file: File, setups?: File }} Files */

/** A poll that takes longer than this counts as a lost connection. */
const PATIENCE_MILLIS = 10_000;
const patiently = () => ({ signal: AbortSignal.timeout(PATIENCE_MILLIS) });

/** @param {string} id */
export const runPath = (id) => `runs/${encodeURIComponent(id)}`;

/** @type {(bearer?: string) => Promise<Access>} */
export const getAccess = async (bearer) => (await call("access", patiently(), bearer)).json();

/** @type {(query: Record<string, string>) => Promise<RunPage>} */
export const getRuns = async (query) => (await call(`runs?${new URLSearchParams(query)}`, patiently())).json();

/** @type {(id: string) => Promise<RunRequest>} */
export const getRequest = async (id) => (await call(`${runPath(id)}/request`)).json();

/** @type {(id: string, signal: AbortSignal) => Promise<Result>} */
export const getResult = async (id, signal) => (await call(`${runPath(id)}/schedule`, { signal })).json();

/** @type {(id: string, query: Record<string, string>) => Promise<Blob>} */
export const getExport = async (id, query) =>
  (await call(`${runPath(id)}/schedule?${new URLSearchParams(query)}`)).blob();

/** @type {(name: string) => Promise<File>} */
export const getExample = async (name) => new File([await (await call(`examples/${name}`)).blob()], name);

/** @type {(id: string) => Promise<Summary>} */
export const postStop = async (id) => (await call(`${runPath(id)}/stop`, { method: "POST" })).json();

/** @type {(files: Files, options: Record<string, string>) => Promise<Preview>} */
export const postPreview = async (files, options) => (await call("preview", upload(files, options))).json();

/** @type {(files: Files, options: Record<string, string>) => Promise<{ id: string }>} */
export const postRun = async (files, options) => (await call("runs", upload(files, options))).json();

/**
 * @param {Files} files
 * @param {Record<string, string>} options empty ones are left out
 */
function upload({ file, setups }, options) {
  const body = new FormData();
  for (const [name, value] of Object.entries(options)) if (value) body.set(name, value);
  body.set("file", file);
  if (setups) body.set("setups", setups);
  return { method: "POST", body };
}
