// The contract's names, in the words of the shop floor.
/** @import { Rule, Status } from "../api/types.js" */

/** @type {Record<Rule, { name: string, explain: (from: string, to: string) => string }>} */
export const RULES = {
  Wb: {
    name: "There is room to park the job",
    explain: (from) => `${from} is free as soon as it finishes.`,
  },
  RSb: {
    name: "The job waits on the machine",
    explain: (from, to) => `${from} is held until ${to} starts the job.`,
  },
  "RCb*": {
    name: "Held until the next step ends",
    explain: (from, to) => `${from} is held until ${to} finishes the job.`,
  },
  RCb: {
    name: "Held until the job leaves the next step",
    explain: (from, to) => `${from} is held until the job has left ${to}.`,
  },
  NoWait: {
    name: "The job must not wait",
    explain: (from, to) => `${to} starts the job the moment ${from} finishes.`,
  },
};

/** A gap of more percent than this tells that the bound is weak, and nothing about the schedule. */
export const TELLING_GAP = 15;

/** @param {{ notes?: Record<string, string> }} job */
export const notesOf = ({ notes = {} }) =>
  Object.entries(notes)
    .map(([name, text]) => `${name}: ${text}`)
    .join(" · ");

/** @type {Record<Status, string>} */
export const STATUSES = {
  QUEUED: "Waiting",
  RUNNING: "Solving",
  COMPLETED: "Completed",
  STOPPED: "Stopped",
  FAILED: "Failed",
};

/** @type {Partial<Record<string, string>>} */
export const STOP_REASONS = {
  OPTIMAL: "No order is better",
  TIME_LIMIT: "The search time ran out",
  ITERATION_LIMIT: "The iteration limit was reached",
  NO_IMPROVEMENT: "The schedule stopped improving",
  TARGET: "The target was reached",
  STOPPED: "Stopped on request",
  FINISHED: "The algorithm reached its end",
};

/**
 * How many are searching a run that asks for several workers.
 * @param {{ workers?: number, searching?: number }} run
 */
export const teamText = ({ workers, searching }) =>
  workers && searching ? `${searching} of ${workers} workers searching` : "";
