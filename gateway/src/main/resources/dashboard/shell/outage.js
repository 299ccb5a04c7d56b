import { html, nothing } from "../lit.js";
import { feed } from "../runs/feed.js";
import { notice } from "./notices.js";

/** Says so when the gateway, or Kafka behind it, is out of reach. */
export function outage() {
  const { problem, page } = feed;
  if (problem?.status === 0 || (problem?.passing && !problem.code)) {
    return banner(
      "Disconnected from the gateway",
      "What you see may be out of date. Accepted runs are safe, and this page reconnects by itself.",
    );
  }
  if (problem) return banner("The gateway cannot answer just now", `${problem.message} This page keeps trying.`);
  if (page && page.backlog == null) {
    return banner(
      "The gateway cannot reach Kafka",
      "Accepted runs are safe. New ones are refused until Kafka is back.",
    );
  }
  return nothing;
}

/** @type {(title: string, text: string) => unknown} */
const banner = (title, text) =>
  html`<div class="outage screen-only">${notice("danger", title, html`<p>${text}</p>`)}</div>`;
