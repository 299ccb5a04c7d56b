// Which resources a request has, and which of them its jobs may use at which step.
/** @import { Choice, Resource, RunRequest } from "../api/types.js" */

/** @param {Resource} resource */
export const stepsOf = ({ machine, also = [] }) => [machine, ...also];

/**
 * Step by step. A step that no listed resource serves is one itself.
 * @param {RunRequest} request
 * @returns {Resource[]}
 */
export const allResources = ({ machines, resources = [] }) =>
  machines.flatMap((step) =>
    resources.some((resource) => stepsOf(resource).includes(step))
      ? resources.filter(({ machine }) => machine === step)
      : [{ name: step, machine: step }],
  );

/**
 * Whether every step sees the jobs in one order: each has one resource of its own, no oven, and no overtaking.
 * @param {RunRequest} request
 */
export const keepsOneOrder = ({ overtaking, resources = [] }) =>
  !overtaking &&
  new Set(resources.map(({ machine }) => machine)).size === resources.length &&
  !resources.some(({ also, capacity }) => also?.length || capacity != null);

/**
 * Whether that order says all of a plan. With crews, a plan also says who gets them first.
 * @param {RunRequest} request
 */
export const isPlannedBySequence = (request) => keepsOneOrder(request) && !request.crews?.length;

/** @type {(request: RunRequest, choice: Choice) => string[]} the steps for which an entry of a job's `on` holds */
export function stepsOfChoice({ resources = [] }, { resource, machine }) {
  const listed = resources.find(({ name }) => name === resource);
  return machine === undefined ? (listed ? stepsOf(listed) : [resource]) : [machine];
}

/**
 * Changes a job's choices at one step. One that holds for several steps is first made one for each.
 * @type {(request: RunRequest, on: Choice[], step: string, change: (choice: Choice) => Choice[]) => Choice[]}
 */
export const withChoicesAt = (request, on, step, change) =>
  on.flatMap((choice) => {
    const steps = stepsOfChoice(request, choice);
    const own = steps.length > 1 ? { ...choice, machine: step } : choice;
    const changed = steps.includes(step) ? change(own) : [own];
    if (changed.length === 1 && changed[0] === own) return [choice];
    return steps.flatMap((machine) => (machine === step ? changed : [{ ...choice, machine }]));
  });

/** @type {(choice: Choice) => Choice[]} the same resource, with the job's duration on the step */
export const atUsualDuration = (choice) => [choice.duration == null ? choice : { ...choice, duration: undefined }];
