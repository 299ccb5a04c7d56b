import { getHistory, postEvents } from "../api/gateway.js";
import { pause } from "../api/pause.js";
import { Problem } from "../api/problem.js";
/** @import { LineEvent, LiveStatus } from "../api/types.js" */

const POLL_MILLIS = 150;
const PATIENCE_MILLIS = 8000;

/** @type {Map<string, string>} the ids of events whose answer was lost, so that a second tap is a repeat */
const unanswered = new Map();

const newId = () => `page-${crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36)}`;

/**
 * Sends an event, and waits for the line to take it.
 * @param {string} line
 * @param {LiveStatus | undefined} status on a line that follows its events' times, the event happens at its now
 * @param {LineEvent} event
 * @returns {Promise<string>} what the line made of it
 * @throws {Problem} if the gateway or the line refuses it
 */
export async function send(line, status, event) {
  const key = JSON.stringify([line, event]);
  const id = unanswered.get(key) ?? newId();
  unanswered.set(key, id);
  await postEvents(line, { id, at: status?.time === "events" ? status.now : undefined, ...event });
  unanswered.delete(key);
  for (const end = performance.now() + PATIENCE_MILLIS; performance.now() < end; await pause(POLL_MILLIS)) {
    const { entries = [] } = await getHistory(line).catch(() => ({ entries: [] }));
    const entry = entries.find((each) => each.kind === "event" && each.event === id);
    if (entry?.refused) throw new Problem(409, { detail: entry.summary });
    if (entry) return entry.summary;
  }
  return "The event is stored. The line has not answered yet, and will take it when it does.";
}
