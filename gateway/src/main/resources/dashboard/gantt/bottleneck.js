/** @import { Schedule, Use } from "../api/types.js" */

/**
 * The gateway's bottleneck is a step. Where a resource there also serves other steps, their work is counted to it, so
 * the busiest resource stands in its place.
 * @param {Schedule} schedule
 * @param {boolean} byPosition whether the steps are only the positions in each job's route
 * @returns {{ name: string, uses: (Use & { name?: string })[] }}
 */
export function bottleneckOf({ bottleneck, resources, machineUse }, byPosition) {
  /** @type {(Use & { name?: string, also?: string[] })[]} */
  const all = resources ?? machineUse;
  const uses = all.filter(({ machine, also }) => byPosition || machine === bottleneck || also?.includes(bottleneck));
  if (!uses.some(({ also }) => also?.length)) return { name: bottleneck, uses };
  const busiest = uses.reduce((most, use) => (use.busy + use.setup > most.busy + most.setup ? use : most));
  return { name: busiest.name ?? bottleneck, uses: [busiest] };
}
