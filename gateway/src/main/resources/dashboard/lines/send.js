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
 * Sends an event, or several that belong together, and waits for the line to take them.
 * @param {string} line
 * @param {LiveStatus | undefined} status on a line that follows its events' times, the event happens at its now
 * @param {LineEvent | LineEvent[]} news
 * @returns {Promise<string>} what the line made of it
 * @throws {Problem} if the gateway or the line refuses it
 */
export async function send(line, status, news) {
  const key = JSON.stringify([line, news]);
  const id = unanswered.get(key) ?? newId();
  unanswered.set(key, id);
  const at = status?.time === "events" ? status.now : undefined;
  const events = [news].flat().map((event, i) => ({ id: i ? `${id}-${i}` : id, at, ...event }));
  await postEvents(line, events);
  unanswered.delete(key);
  for (const end = performance.now() + PATIENCE_MILLIS; performance.now() < end; await pause(POLL_MILLIS)) {
    const { entries = [] } = await getHistory(line).catch(() => ({ entries: [] }));
    const taken = events.flatMap(
      (own) => entries.find(({ kind, event }) => kind === "event" && event === own.id) ?? [],
    );
    const refused = taken.find((entry) => entry.refused);
    if (refused) throw new Problem(409, { detail: refused.summary });
    if (taken.length === events.length) return taken.map(({ summary }) => summary).join(" ");
  }
  return "The event is stored. The line has not answered yet, and will take it when it does.";
}
