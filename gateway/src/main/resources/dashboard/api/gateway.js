// The routes of docs/http.md.
import { call } from "./http.js";
/** @import { Access, Comparison, Explanation, HistoryEntry, Line, LineEvent, Result, RunPage, RunRequest, Schedule, Summary, WhatIf } from "./types.js" */
/** @import { Preview } from "../batch/reading.js" */

/** @typedef {{ file: File, setups?: File }} Files */

/** A poll that takes longer than this counts as a lost connection. */
const PATIENCE_MILLIS = 10_000;
const patiently = () => ({ signal: AbortSignal.timeout(PATIENCE_MILLIS) });

/** @param {string} id */
export const runPath = (id) => `runs/${encodeURIComponent(id)}`;

/** @param {Record<string, string>} query empty values are left out */
const search = (query) => `?${new URLSearchParams(Object.entries(query).filter(([, value]) => value))}`;

/** @param {RunRequest} request */
const json = (request) => ({
  method: "POST",
  body: JSON.stringify({ ...request, id: undefined, replaces: undefined }),
});

/** @type {(bearer?: string) => Promise<Access>} */
export const getAccess = async (bearer) => (await call("access", patiently(), bearer)).json();

/** @type {(query: Record<string, string>) => Promise<RunPage>} */
export const getRuns = async (query) => (await call(`runs${search(query)}`, patiently())).json();

/** @type {(id: string) => Promise<RunRequest>} */
export const getRequest = async (id) => (await call(`${runPath(id)}/request`)).json();

/** @type {(id: string, signal?: AbortSignal) => Promise<Result>} */
export const getResult = async (id, signal) => (await call(`${runPath(id)}/schedule`, { signal })).json();

/** @type {(id: string, query: Record<string, string>) => Promise<Blob>} */
export const getExport = async (id, query) => (await call(`${runPath(id)}/schedule${search(query)}`)).blob();

/** @type {(name: string) => Promise<File>} */
export const getExample = async (name) => new File([await (await call(`examples/${name}`)).blob()], name);

/** @type {(id: string) => Promise<Summary>} */
export const postStop = async (id) => (await call(`${runPath(id)}/stop`, { method: "POST" })).json();

/** @type {(files: Files, options: Record<string, string>) => Promise<Preview>} */
export const postPreview = async (files, options) => (await call("preview", upload(files, options))).json();

/** @type {(files: Files, options: Record<string, string>) => Promise<{ id: string }>} */
export const postRun = async (files, options) => (await call("runs", upload(files, options))).json();

/** @type {(request: RunRequest) => Promise<Schedule>} */
export const postEvaluate = async (request) => (await call("evaluate", json(request))).json();

/** @type {(request: RunRequest, query: Record<string, string>) => Promise<Blob>} */
export const postExport = async (request, query) => (await call(`evaluate${search(query)}`, json(request))).blob();

/** @type {(id: string, request: RunRequest, options: Record<string, string>) => Promise<{ id: string }>} */
export const postReplan = async (id, request, options) =>
  (await call(`${runPath(id)}/replan`, upload({ file: new File([json(request).body], "batch.json") }, options))).json();

/** @type {(id: string, other: string) => Promise<Comparison>} */
export const getComparison = async (id, other) =>
  (await call(`${runPath(id)}/compare${search({ with: other })}`)).json();

/** @type {(id: string, job: string) => Promise<Explanation>} */
export const getExplanation = async (id, job) => (await call(`${runPath(id)}/explain${search({ job })}`)).json();

/** @type {(request: RunRequest, job: string) => Promise<Explanation>} */
export const postExplanation = async (request, job) => (await call(`explain${search({ job })}`, json(request))).json();

/** @type {(id: string, query: Record<string, string>) => Promise<WhatIf>} */
export const postWhatIf = async (id, query) =>
  (await call(`${runPath(id)}/what-if${search(query)}`, { method: "POST" })).json();

/** @type {() => Promise<{ lines?: Line[] }>} */
export const getLines = async () => (await call("lines", patiently())).json();

/** @param {string} line */
const linePath = (line) => `lines/${encodeURIComponent(line)}`;

/** @type {(line: string) => Promise<Line>} */
export const getLine = async (line) => (await call(linePath(line), patiently())).json();

/** @type {(line: string) => Promise<Result>} */
export const getLineResult = async (line) => (await call(`${linePath(line)}/schedule`)).json();

/** @type {(line: string) => Promise<RunRequest>} */
export const getLineRequest = async (line) => (await call(`${linePath(line)}/request`)).json();

/** @type {(line: string) => Promise<{ entries: HistoryEntry[] }>} */
export const getHistory = async (line) => (await call(`${linePath(line)}/history`, patiently())).json();

/** @type {(line: string, request: RunRequest) => Promise<unknown>} */
export const putLine = (line, request) => call(linePath(line), { ...json(request), method: "PUT" });

/** @type {(line: string) => Promise<unknown>} */
export const deleteLine = (line) => call(linePath(line), { method: "DELETE" });

/** @type {(line: string, events: LineEvent[]) => Promise<unknown>} */
export const postEvents = (line, events) =>
  call(`${linePath(line)}/events`, { method: "POST", body: JSON.stringify(events) });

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
