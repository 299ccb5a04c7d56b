// A batch that starts where a run leaves the line.
import { postPreview } from "../api/gateway.js";
import { idOf } from "../editor/sheet.js";
import { clockFrom } from "../text/clock.js";
import { asUpload } from "./upload.js";
/** @import { Files } from "../api/gateway.js" */
/** @import { RunRequest } from "../api/types.js" */
/** @import { ClockQuery } from "../run/actions.js" */

/**
 * @typedef {object} After the run that a batch follows
 * @property {string} id
 * @property {ClockQuery} clock
 * @property {string} earlier as in docs/http.md
 * @property {string[]} [jobs]
 * @property {import("./orders.js").LiveTarget} [line] present if the batch goes to a live line instead
 */

/**
 * The gateway puts the run's state over a resource's own. The planner knows better than a plan how the line stands, so
 * where they typed it, the batch is joined first and then sent with their word in it.
 * @param {After} after
 * @param {RunRequest} request as the page shows it
 * @param {RunRequest} unedited
 * @param {boolean} touched
 * @returns {Promise<[Files, Record<string, string>]>}
 * @throws {import("../api/problem.js").Problem}
 */
export async function uploadAfter(after, request, unedited, touched) {
  const [files, own] = asUpload(request, touched);
  const options = { ...own, after: after.id, earlier: after.earlier };
  if (!request.resources?.some(({ freeAt, previousFamily }) => freeAt != null || previousFamily)) {
    return [files, options];
  }
  const { request: joined, warnings = [] } = await postPreview(files, options);
  const { at } = clockFrom(joined.clock);
  /** @type {string[]} */
  const notes = [];
  const resources = joined.resources?.map((left) => {
    const { name } = left;
    const shown = request.resources?.find((resource) => resource.name === name);
    const file = unedited.resources?.find((resource) => idOf(resource) === idOf(shown));
    /** @type {<T>(given: T | undefined, read: T | undefined, inherited: T, say: (value: T) => string) => T} */
    function settle(given, read, inherited, say) {
      if (given == null || given === inherited) return inherited;
      const run = `${after.id} leaves ${name} ${say(inherited)}`;
      notes.push(
        given === read
          ? `${run}. That counts, although the file has it ${say(given)}.`
          : `${run}, but it is planned as you typed: ${say(given)}.`,
      );
      return given === read ? inherited : given;
    }
    const free = left.freeAt ?? joined.machinesFreeAt?.[joined.machines.indexOf(left.machine)] ?? 0;
    return {
      ...left,
      freeAt: settle(shown?.freeAt, file?.freeAt, free, (time) => `free from ${at(time)}`),
      previousFamily: settle(shown?.previousFamily, file?.previousFamily, left.previousFamily, (family) =>
        family ? `having last run ${family}` : "with no setup to do",
      ),
    };
  });
  return asUpload({ ...joined, resources, warnings: [...warnings, ...notes] }, false);
}
