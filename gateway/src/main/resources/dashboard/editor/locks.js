// The sheet of jobs that come first on a resource.
import { oneOf, several } from "./cells.js";
import { over } from "./sheet.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Sheet } from "./sheet.js" */

const locks = over("locks");

/**
 * A step that lists no resources is one itself.
 * @param {RunRequest} request
 */
const resourcesOf = ({ machines, resources = [] }) =>
  machines.flatMap((step) => {
    const own = resources.filter(({ machine }) => machine === step).map(({ name }) => name);
    return own.length ? own : [step];
  });

/** @type {(request: RunRequest) => Sheet} */
export function lockSheet(request) {
  const names = request.jobs.map(({ name }) => name);
  const jobs = locks.field("Jobs", "jobs", several(oneOf(names, "a job")));
  return {
    name: "Locks",
    noun: "lock",
    hint: "After started work, these jobs come first on the resource, in this order. A pin in the chart makes a lock.",
    fields: [
      locks.field("Resource", "resource", oneOf(resourcesOf(request), "a resource")),
      {
        ...jobs,
        // What the planner types is no part of a freeze.
        set: (current, row, text, reader) =>
          locks.change(jobs.set(current, row, text, reader), row, { frozen: undefined }),
      },
    ],
    ...locks.rows,
    add(current, id) {
      const all = resourcesOf(current);
      const resource = all.find((name) => !current.locks?.some((lock) => lock.resource === name)) ?? all[0] ?? "";
      return locks.append(current, id, { resource, jobs: current.jobs.slice(0, 1).map(({ name }) => name) });
    },
  };
}
