// What a planner can do with a run.
import { getExport, getRequest, postRun } from "../api/gateway.js";
import { draft } from "../batch/draft.js";
import { go, NEW_LINK, runLink } from "../shell/routes.js";
import { stampedId, stem } from "../text/run-names.js";
/** @import { RunRequest, Schedule } from "../api/types.js" */

/** @typedef {Record<string, string>} ClockQuery `start` and `unit`, or nothing for plain numbers */

const LEAST_CONTINUED_SECONDS = 5;

/** @type {(id: string, request: RunRequest) => File} */
const asFile = (id, request) => new File([JSON.stringify({ ...request, id: undefined })], `${stem(id)}.json`);

/**
 * Searches on from a run's best order, as a new run that cannot end worse.
 * @param {string} id
 * @param {Schedule} schedule
 * @param {ClockQuery} clock
 */
export async function continueFrom(id, schedule, clock) {
  const request = await getRequest(id);
  // The old stop rules are met already, one pass of NEH has no more to give, and the old seed would retrace its steps.
  const file = asFile(id, {
    ...request,
    initialSequence: schedule.sequence,
    timeLimitSeconds: Math.max(request.timeLimitSeconds ?? 0, LEAST_CONTINUED_SECONDS),
    seed: Math.floor(Math.random() * 1e9),
    algorithm: request.algorithm === "neh" ? undefined : request.algorithm,
    maxIterations: undefined,
    noImprovementSeconds: undefined,
    target: undefined,
  });
  go(runLink((await postRun({ file }, { id: stampedId(id) })).id, clock));
}

/** @param {string} id */
export async function edit(id) {
  const file = asFile(id, await getRequest(id));
  await draft.clear();
  await draft.open({ file });
  go(NEW_LINK);
}

/**
 * @param {string} id
 * @param {ClockQuery} clock which the next batch shares, since its times count from the same zero
 */
export async function planNextBatch(id, clock) {
  await draft.clear();
  draft.choose({ after: { id, clock } });
  go(NEW_LINK);
}

/**
 * @param {string} id
 * @param {string} format
 * @param {ClockQuery} clock
 */
export async function download(id, format, clock) {
  const href = URL.createObjectURL(await getExport(id, format === "json" ? { format } : { format, ...clock }));
  Object.assign(document.createElement("a"), {
    href,
    download: `${id.replace(/[^\p{L}\p{N}_-]+/gu, "_")}.${format}`,
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
