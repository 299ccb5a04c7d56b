// The batch that the page shows, as the gateway takes it.
import { csvFile } from "../text/lists.js";
/** @import { Files } from "../api/gateway.js" */
/** @import { RunRequest } from "../api/types.js" */

/**
 * Setups go as a table, so that the gateway matches them to families or to jobs' names as it does in a file.
 * @param {RunRequest} request
 * @param {boolean} touched whether the batch differs from what the gateway read
 * @returns {[Files, Record<string, string>]}
 */
export function asUpload(request, touched) {
  const { setups = [], jobs } = request;
  const named = new Set(setups.flatMap(({ from, to }) => [spelling(from), spelling(to)]));
  const byName =
    jobs.every(({ name, family = name }) => family === name) && jobs.some(({ name }) => named.has(spelling(name)));
  /** @param {RunRequest} batch */
  const json = (batch) => new File([JSON.stringify(batch)], "batch.json");
  if (!touched || !setups.length || !(byName || jobs.some(({ family }) => family))) {
    return [{ file: json(request) }, {}];
  }
  const rows = setups.map(({ machine, from, to, duration }) => [machine, from, to, String(duration)]);
  return [
    {
      file: json({
        ...request,
        setups: undefined,
        jobs: byName ? jobs.map((job) => ({ ...job, family: undefined })) : jobs,
      }),
      setups: csvFile([["Machine", "From", "To", "Duration"], ...rows]),
    },
    { decimal: "point" },
  ];
}

/**
 * A sheet's names are the same whatever their letter case, spacing or closing full stop.
 * @param {string} name
 */
export const spelling = (name) => name.normalize("NFKC").replace(/\s+/g, " ").toLowerCase().replace(/\.$/, "");
