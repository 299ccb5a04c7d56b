// The one place that knows where the gateway serves lit-html.
export { html, nothing, render, svg } from "./lib/lit-html/lit-html.js";
export { guard } from "./lib/lit-html/directives/guard.js";
export { keyed } from "./lib/lit-html/directives/keyed.js";
export { live } from "./lib/lit-html/directives/live.js";
export { repeat } from "./lib/lit-html/directives/repeat.js";
