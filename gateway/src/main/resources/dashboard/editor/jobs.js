import { atUsualDuration, withChoicesAt } from "../batch/equipment.js";
import { withJobReferences } from "../batch/references.js";
import { spelling } from "../batch/upload.js";
import { LENGTH, NUMBER, oneOf, several, TEXT, time } from "./cells.js";
import { filled, freshName, over } from "./sheet.js";
/** @import { Choice, Job, RunRequest } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */
/** @import { Kind } from "./cells.js" */
/** @import { Field, Sheet } from "./sheet.js" */

const jobs = over("jobs");
const NOTE = "note\t";

/**
 * As in a sheet, a family takes the spelling that the batch has for it already.
 * @type {(request: RunRequest) => Kind<string>}
 */
export const family = ({ jobs: all, setups = [] }) => ({
  ...TEXT,
  read(text) {
    const known = [...all.flatMap((job) => job.family ?? []), ...setups.flatMap(({ from, to }) => [from, to])];
    return known.includes(text) ? text : (known.find((name) => spelling(name) === spelling(text)) ?? text);
  },
});

/**
 * @param {RunRequest} request
 * @param {Clock} clock
 * @param {boolean} all whether to offer the columns that no job uses
 * @returns {Sheet}
 */
export function jobSheet(request, clock, all) {
  /** @param {(job: Job) => unknown} has */
  const used = (has) => all || request.jobs.some(has);
  const notes = [...new Set(request.jobs.flatMap((job) => Object.keys(job.notes ?? {})))];
  const resources = request.resources?.map(({ name }) => name) ?? [];
  const own = [
    NAME,
    ...request.machines.map(duration),
    used((job) => job.family) && FAMILY,
    used((job) => job.readyAt) && jobs.field("Ready", "readyAt", time(clock, "ready"), ""),
    jobs.field("Due", "dueAt", time(clock, "due"), ""),
    used((job) => job.deadline != null) && jobs.field("Deadline", "deadline", time(clock, "deadline"), ""),
    used(({ weight = 1 }) => weight !== 1) && jobs.field("Weight", "weight", NUMBER, "1"),
    (used(({ size = 1 }) => size !== 1) || request.resources?.some(({ capacity }) => capacity != null)) &&
      jobs.field("Size", "size", NUMBER, "1"),
    resources.length > 0 &&
      used((job) => job.on?.length) &&
      jobs.field("Only on", "on", several(choice(resources, request.machines)), "any"),
    used((job) => job.follows?.length) && jobs.field("After", "follows", several(TEXT), ""),
  ].filter((field) => !!field);
  /** @param {Field} field */
  const apart = (field) =>
    own.some(({ heading }) => heading === field.heading) ? { ...field, heading: `${field.heading} (note)` } : field;
  return {
    name: "Jobs",
    noun: "job",
    hidesColumns: true,
    hint: "Type in a cell, or paste a block from a spreadsheet. An empty duration skips that step.",
    fields: [...own, ...(notes.length || !all ? notes : ["Note"]).map(note).map(apart)],
    extra: (id) => (id.startsWith(NOTE) ? note(id.slice(NOTE.length)) : undefined),
    ...jobs.rows,
    add: (current, id) =>
      jobs.append(current, id, {
        name: freshName(
          "Job",
          current.jobs.map(({ name }) => name),
        ),
        durations: current.machines.map(() => 0),
      }),
    remove: (current, row) =>
      withJobReferences(jobs.rows.remove(current, row), jobs.item(current, row).name, undefined),
  };
}

/** @type {Field} */
const NAME = {
  heading: "Job",
  names: true,
  look: "text",
  text: (request, row) => jobs.item(request, row).name,
  set(request, row, text) {
    const old = jobs.item(request, row).name;
    const named = jobs.change(request, row, { name: filled(text) });
    // While two rows share a name, as in the middle of a paste, it is not known which of them others refer to.
    const shared = named.jobs.some(({ name }, other) => other !== row && (name === old || name === text));
    return shared ? named : withJobReferences(named, old, text);
  },
};

/** @type {Field} */
const FAMILY = {
  ...jobs.field("Family", "family", TEXT, ""),
  set: (request, row, text, reader) =>
    jobs.change(request, row, { family: text ? family(request).read(text, reader) : undefined }),
};

/** @type {(machine: string, step: number) => Field} */
const duration = (machine, step) => ({
  id: `step\t${machine}`,
  heading: machine,
  look: "figure",
  empty: "skips",
  text(request, row) {
    const { skips, durations } = jobs.item(request, row);
    return skips?.includes(machine) ? "" : LENGTH.write(durations[step] ?? 0);
  },
  set(request, row, text, reader) {
    const { skips = [], durations, on } = jobs.item(request, row);
    const skipped = /^(|-|–|skips?)$/i.test(text);
    const others = skips.filter((name) => name !== machine);
    return jobs.change(request, row, {
      durations: durations.with(step, skipped ? 0 : LENGTH.read(text, reader)),
      // The typed duration holds on every resource of the step, so none may keep one of its own.
      on: on && withChoicesAt(request, on, machine, skipped ? () => [] : atUsualDuration),
      skips: skipped ? [...others, machine] : others.length ? others : undefined,
    });
  },
});

/**
 * A resource, after "@" the one step for which it holds, and after "=" the job's own duration there.
 * @type {(resources: string[], steps: string[]) => Kind<Choice>}
 */
const choice = (resources, steps) => ({
  write: ({ resource, machine, duration: own }) =>
    `${resource}${machine == null ? "" : `@${machine}`}${own == null ? "" : `=${NUMBER.write(own)}`}`,
  read(text, reader) {
    const [, place = text, own] = (!resources.includes(text) && /^(.*?)\s*=\s*([\d.,]+)$/.exec(text)) || [];
    const [, name = place, step] = (!resources.includes(place) && /^(.*\S)\s*@\s*(.+)$/.exec(place)) || [];
    return {
      resource: oneOf(resources, "a resource").read(name, reader),
      machine: step === undefined ? undefined : oneOf(steps, "a step").read(step, reader),
      duration: own ? LENGTH.read(own, reader) : undefined,
    };
  },
});

/** @type {(name: string) => Field} */
const note = (name) => ({
  id: NOTE + name,
  heading: name,
  look: "text",
  text: (request, row) => new Map(Object.entries(jobs.item(request, row).notes ?? {})).get(name) ?? "",
  set(request, row, text) {
    const notes = Object.entries({ ...jobs.item(request, row).notes, [name]: text }).filter(([, value]) => value);
    return jobs.change(request, row, { notes: Object.fromEntries(notes) });
  },
});
