// The sheet of jobs that come first on a resource.
import { allResources } from "../batch/equipment.js";
import { oneOf, several } from "./cells.js";
import { over } from "./sheet.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Sheet } from "./sheet.js" */

const locks = over("locks");

/** @param {RunRequest} request */
const resourcesOf = (request) => allResources(request).map(({ name }) => name);

/** @type {(request: RunRequest) => Sheet} */
export function lockSheet(request) {
  const names = request.jobs.map(({ name }) => name);
  const jobs = locks.field("Jobs", "jobs", several(oneOf(names, "a job")));
  const resource = locks.field("Resource", "resource", oneOf(resourcesOf(request), "a resource"));
  const steps = locks.field("At the steps", "machines", several(oneOf(request.machines, "a step")), "each job's next");
  return {
    name: "Locks",
    noun: "lock",
    hint: "After started work, these jobs come first on the resource, in this order. A pin in the chart makes a lock.",
    fields: [
      {
        ...resource,
        set: (current, row, text, reader) =>
          locks.change(resource.set(current, row, text, reader), row, { machines: undefined }),
      },
      {
        ...jobs,
        // What the planner types is no part of a freeze, and the old steps were those of other jobs.
        set: (current, row, text, reader) =>
          locks.change(jobs.set(current, row, text, reader), row, { frozen: undefined, machines: undefined }),
      },
      ...(request.resources?.some(({ also }) => also?.length) ? [steps] : []),
    ],
    ...locks.rows,
    add(current, id) {
      const all = resourcesOf(current);
      const free = all.find((name) => !current.locks?.some((lock) => lock.resource === name)) ?? all[0] ?? "";
      return locks.append(current, id, { resource: free, jobs: current.jobs.slice(0, 1).map(({ name }) => name) });
    },
  };
}
