// The gateways that DashboardIT starts.
import assert from "node:assert/strict";

function fromEnvironment(name) {
  assert.ok(process.env[name], `${name} is not set. DashboardIT sets it: see docs/dashboard.md.`);
  return process.env[name];
}

/** The real `up`, with one worker and no token. */
export const OPEN = fromEnvironment("DASHBOARD_URL");

/** The address of its Kafka. */
export const broker = () => fromEnvironment("DASHBOARD_KAFKA");

/** Kills it, and returns when another has started on its data and its ports. */
export const restart = () => fetch(fromEnvironment("DASHBOARD_RESTART_URL"), { method: "POST" });

/** A gateway with tokens, topics of its own and no worker. */
export const guarded = () => ({
  url: fromEnvironment("DASHBOARD_GUARDED_URL"),
  writer: fromEnvironment("DASHBOARD_WRITE_TOKEN"),
  reader: fromEnvironment("DASHBOARD_READ_TOKEN"),
  /** For the events of the line Kiln, and of Kiln and Glaze. */
  oneLine: fromEnvironment("DASHBOARD_ONE_LINE_TOKEN"),
  twoLines: fromEnvironment("DASHBOARD_TWO_LINES_TOKEN"),
});

/** The example brewery as an Excel file. */
export const workbook = () => fromEnvironment("DASHBOARD_WORKBOOK");

export async function api(route, init) {
  const response = await fetch(`${OPEN}/v1/${route}`, init);
  assert.ok(response.ok, await response.clone().text());
  return response.json();
}

/** Submits as another client would, and returns the run's id. */
export const submit = async (body, options = {}) =>
  (await api(`runs?${new URLSearchParams(options)}`, { method: "POST", body })).id;

export const stop = (id) => api(`runs/${encodeURIComponent(id)}/stop`, { method: "POST" });

export const result = (id) => api(`runs/${encodeURIComponent(id)}/schedule`);

export const linkTo = (id, base = OPEN) => `${base}/#/runs/${encodeURIComponent(id)}`;
