// The names that a planner gives to a file's steps. A batch knows what each was called when it was read.
import { placesOf, withPlaceReferences } from "./references.js";
/** @import { RunRequest } from "../api/types.js" */

/** @typedef {[read: string, now: string][]} Renames */

/** A symbol, so that it follows a batch through its changes and stays out of the JSON. */
const RENAMES = Symbol("renames");

/** @type {(request: RunRequest & { [RENAMES]?: Renames }) => Renames} */
export const renamesOf = (request) => request[RENAMES]?.filter(([, now]) => request.machines.includes(now)) ?? [];

/** @type {(renames: Renames | undefined, step: string) => string} */
export const nameNow = (renames, step) => renames?.find(([read]) => read === step)?.[1] ?? step;

/** @type {(renames: Renames | undefined, step: string) => string} */
export const nameAsRead = (renames, step) => renames?.find(([, now]) => now === step)?.[0] ?? step;

/** @type {(steps: string[], read: (step: string) => string, now: (step: string) => string) => Renames} */
export const renamesBetween = (steps, read, now) =>
  steps.flatMap((step) => (read(step) === now(step) ? [] : [[read(step), now(step)]]));

/** @type {(request: RunRequest, old: string, name: string) => RunRequest} */
export function withStepNamed(request, old, name) {
  const now = (/** @type {string} */ step) => (step === old ? name : step);
  const named = {
    ...request,
    machines: request.machines.map(now),
    resources: request.resources?.map((resource) => ({ ...resource, name: now(resource.name) })),
    [RENAMES]: renamesBetween(request.machines, (step) => nameAsRead(renamesOf(request), step), now),
  };
  return withPlaceReferences(named, old, name);
}

/**
 * Steps may swap names, so each passes through a name that nothing has. A step whose new name is taken keeps its own.
 * @type {(request: RunRequest, renames: Renames | undefined) => RunRequest}
 */
export function withRenames(request, renames = []) {
  const own = renames.filter(([read]) => request.machines.includes(read));
  const taken = placesOf(request).filter((name) => !own.some(([read]) => read === name));
  const free = own.filter(([, now]) => !taken.includes(now));
  const passing = free.reduce((batch, [read], i) => withStepNamed(batch, read, `\0${i}`), request);
  return free.reduce((batch, [, now], i) => withStepNamed(batch, `\0${i}`, now), passing);
}
