/** @import { LiveStatus, RunRequest } from "../api/types.js" */

/**
 * A live line's steps. Its status names only each resource's own step, so the request of its plan knows better.
 * @type {(live: LiveStatus, request: RunRequest | undefined) => string[]}
 */
export function lineSteps({ resources }, request) {
  const own = [...new Set(resources.map(({ machine }) => machine))];
  const returns = request?.resources?.some(({ also }) => also?.length);
  return request && returns ? request.machines : own;
}
