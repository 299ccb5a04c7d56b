// The sheets of the line itself: its steps, the resources that do them, and how long a job may take between two.
import { stepsOf, stepsOfChoice } from "../batch/equipment.js";
import {
  placesOf,
  rulesOf,
  withoutStep,
  withResourceReferences,
  withSoleResourceReferences,
} from "../batch/references.js";
import { withStepNamed } from "../batch/step-names.js";
import { CellFault, LENGTH, NUMBER, oneOf, several, TEXT, time, YES_OR_NO } from "./cells.js";
import { family } from "./jobs.js";
import { filled, freshName, over } from "./sheet.js";
/** @import { Resource, RunRequest } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */
/** @import { Kind } from "./cells.js" */
/** @import { Field, Sheet } from "./sheet.js" */

/** @type {(request: RunRequest, name: string) => string} */
function unused(request, name) {
  if (placesOf(request).includes(name)) throw new CellFault(`A step or a resource is named ${name} already.`);
  return filled(name);
}

/** @type {(request: RunRequest, row: number) => string} */
const stepAt = (request, row) => request.machines[row] ?? "";

/** @type {(heading: string, key: "places" | "minWait" | "maxWait", kind: Kind<number>, empty: string) => Field} */
const transition = (heading, key, kind, empty) => ({
  heading,
  empty,
  look: "figure",
  text(request, row) {
    const value = request.transitions?.find(({ after }) => after === stepAt(request, row))?.[key];
    return value == null ? "" : kind.write(value);
  },
  set(request, row, text, reader) {
    if (row === request.machines.length - 1) throw new CellFault("Nothing comes after the last step.");
    const after = stepAt(request, row);
    const { transitions = [] } = request;
    const own = {
      ...transitions.find((other) => other.after === after),
      after,
      [key]: text ? kind.read(text, reader) : undefined,
    };
    const says = (own.places ?? own.minWait ?? own.maxWait) != null;
    return {
      ...request,
      transitions: [...transitions.filter((other) => other.after !== after), ...(says ? [own] : [])],
    };
  },
});

/** @type {Sheet} */
export const stepSheet = {
  name: "Steps",
  noun: "step",
  hint: "The steps in line order. Places and waits are those between a step and the next.",
  fields: [
    {
      heading: "Step",
      names: true,
      look: "text",
      text: stepAt,
      set: (request, row, text) => withStepNamed(request, stepAt(request, row), unused(request, text)),
    },
    transition("Places to wait", "places", NUMBER, "by the rule"),
    transition("Least wait", "minWait", LENGTH, "none"),
    transition("Longest wait", "maxWait", LENGTH, "any"),
    {
      heading: "May pause when closed",
      text: (request, row) => (request.neverPauses?.includes(stepAt(request, row)) ? "no" : "yes"),
      set(request, row, text, reader) {
        const pauses = YES_OR_NO.read(text, reader);
        const others = request.neverPauses?.filter((name) => name !== stepAt(request, row)) ?? [];
        return { ...request, neverPauses: pauses ? others : [...others, stepAt(request, row)] };
      },
    },
  ],
  size: ({ machines }) => machines.length,
  id: stepAt,
  find: ({ machines }, id) => machines.indexOf(id),
  add: (request) => ({
    ...request,
    machines: [...request.machines, freshName("Step", placesOf(request), request.machines.length + 1)],
    blocking: [...rulesOf(request), "Wb"],
    machinesFreeAt: request.machinesFreeAt?.length ? [...request.machinesFreeAt, 0] : undefined,
    jobs: request.jobs.map((job) => ({ ...job, durations: [...job.durations, 0] })),
  }),
  remove(request, row) {
    if (request.machines.length === 1) throw new CellFault("A line needs at least one step.");
    return withoutStep(request, stepAt(request, row));
  },
};

const resources = over("resources");

/**
 * A resource may have its step's name. What refers to that name then means the step, unless it can only mean a resource
 * or has covered the resource's other steps too. A step that loses such a resource is one itself again.
 * @type {(request: RunRequest, resource: Resource, to: string | undefined) => RunRequest}
 */
function withReferences(request, { name, also }, to) {
  if (!request.machines.includes(name)) return withResourceReferences(request, name, to);
  if (to === undefined) return request;
  return (also?.length ? withResourceReferences : withSoleResourceReferences)(request, name, to);
}

/**
 * An empty cell shows what the resource inherits, from its step or from the run before.
 * @type {(field: Field, checked: RunRequest | undefined) => Field}
 */
const inheriting = (field, checked) => ({
  ...field,
  inherited(request, row) {
    if (!checked) return "";
    const { name, machine } = resources.item(request, row);
    const own = checked.resources?.find((resource) => resource.name === name);
    const freeAt = (own?.freeAt ?? checked.machinesFreeAt?.[checked.machines.indexOf(machine)]) || undefined;
    const previousFamily = own?.previousFamily ?? checked.previousFamily;
    return field.text({ ...checked, resources: [{ name, machine, freeAt, previousFamily }] }, 0);
  },
});

/**
 * The columns of an oven, and of a resource at several steps.
 * @type {(request: RunRequest, all: boolean) => Field[]}
 */
function shopFields(line, all) {
  /** @param {(resource: Resource) => unknown} has */
  const used = (has) => all || line.resources?.some(has);
  const ovens = used(({ capacity, mixesFamilies }) => capacity != null || mixesFamilies);
  return [
    used(({ also }) => also?.length) &&
      resources.field("Also serves", "also", several(oneOf(line.machines, "a step")), ""),
    ovens && resources.field("Capacity", "capacity", NUMBER, "one job"),
    ovens && resources.field("Mixes families", "mixesFamilies", YES_OR_NO, "no"),
  ].filter((field) => !!field);
}

/** @type {(request: RunRequest, clock: Clock, allColumns: boolean, checked?: RunRequest) => Sheet} */
export const resourceSheet = (line, clock, allColumns, checked) => ({
  name: "Resources",
  noun: "resource",
  hint: "The tanks, ovens or benches of a step that has several: list them all. A step with none listed has one. Further columns make one an oven, or let it serve more steps.",
  hidesColumns: true,
  fields: [
    {
      ...resources.field("Resource", "name", TEXT),
      look: "text",
      set(request, row, text) {
        const name = unused(request, text);
        return withReferences(resources.change(request, row, { name }), resources.item(request, row), name);
      },
    },
    resources.field("Step", "machine", oneOf(line.machines, "a step")),
    inheriting(resources.field("Free from", "freeAt", time(clock, "ready"), "the start"), checked),
    inheriting(resources.field("Last ran", "previousFamily", family(line), ""), checked),
    resources.field("Set up for", "setUpFor", family(line), "what it last ran"),
    ...shopFields(line, allColumns),
  ],
  ...resources.rows,
  add(request, id) {
    const { name = "", machine = stepAt(request, 0) } = request.resources?.at(-1) ?? {};
    const stem = /^(.+) \d+$/.exec(name)?.[1] ?? machine;
    return resources.append(request, id, { name: freshName(stem, placesOf(request), 1), machine });
  },
  remove(request, row) {
    const resource = resources.item(request, row);
    const { name } = resource;
    // Without its last choice at a step, a job would be free to use any resource there.
    const tied = request.jobs.find(({ on = [] }) =>
      stepsOf(resource).some((step) => {
        const here = on.filter((choice) => stepsOfChoice(request, choice).includes(step));
        return here.length === 1 && here[0]?.resource === name;
      }),
    );
    if (tied) throw new CellFault(`${tied.name} can only run on ${name}. Change that first.`);
    if (request.started?.some((fact) => fact.resource === name)) throw new CellFault(`Work has started on ${name}.`);
    return withReferences(resources.rows.remove(request, row), resource, undefined);
  },
});

const ages = over("ages");

/** @type {(request: RunRequest) => Sheet} */
export const ageSheet = (request) => ({
  name: "Ages",
  noun: "limit on age",
  hint: "The most time from a job's end on one step to its end on a later one, nights and pauses included.",
  fields: [
    ages.field("From", "from", oneOf(request.machines, "a step")),
    ages.field("To", "to", oneOf(request.machines, "a step")),
    ages.field("At most", "max", LENGTH),
    ages.field("Families", "families", several(family(request)), "all"),
  ],
  ...ages.rows,
  add(current, id) {
    const { machines, jobs } = current;
    // A new limit is one that any job can keep.
    const max = Math.ceil(Math.max(0, ...jobs.map(({ durations }) => durations.reduce((sum, own) => sum + own, 0))));
    return ages.append(current, id, { from: machines[0] ?? "", to: machines.at(-1) ?? "", max });
  },
});
