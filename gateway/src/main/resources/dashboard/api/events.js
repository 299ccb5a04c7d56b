import { runPath } from "./gateway.js";
import { call } from "./http.js";
/** @import { Progress, Summary } from "./types.js" */

/** @typedef {{ type: "status" | "result", data: Summary } | { type: "progress", data: Progress } | { type: "searching", data: { searching: number } }} RunEvent */

/**
 * A run's server-sent events, from the first, in the batches in which they arrive. EventSource cannot send the token
 * in a header, so this reads the stream itself.
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<RunEvent[]>}
 */
export async function* runEvents(id, signal) {
  const { body } = await call(`${runPath(id)}/events`, { signal, headers: { Accept: "text/event-stream" } });
  if (!body) return;
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const blocks = (unfinished + chunk.value).split(/\r?\n\r?\n/);
    unfinished = blocks.pop() ?? "";
    const events = blocks.flatMap(parse);
    if (events.length) yield events;
  }
}

/**
 * @param {string} block the lines of one event, or a heartbeat
 * @returns {RunEvent[]}
 */
function parse(block) {
  const lines = block.split(/\r?\n/);
  /** @param {string} name */
  const field = (name) => lines.flatMap((line) => (line.startsWith(name) ? [line.slice(name.length).trim()] : []));
  const [type] = field("event:");
  const known = type === "status" || type === "result" || type === "progress" || type === "searching";
  return known ? [{ type, data: JSON.parse(field("data:").join("\n")) }] : [];
}
