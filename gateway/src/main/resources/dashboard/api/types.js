// The parts of the gateway's JSON that the page uses. docs/http.md, input.md and output.md define them.

/** @typedef {"Wb" | "RSb" | "RCb*" | "RCb" | "NoWait"} Rule */
/** @typedef {"makespan" | "flow-time" | "tardiness"} Objective */
/** @typedef {"QUEUED" | "RUNNING" | "COMPLETED" | "STOPPED" | "FAILED"} Status */

/**
 * @typedef {object} RunRequest
 * @property {string} [id]
 * @property {string[]} machines
 * @property {Rule[]} [blocking]
 * @property {{ name: string, durations: number[], readyAt?: number, dueAt?: number, weight?: number, family?: string }[]} jobs
 * @property {{ machine: string, from: string, to: string, duration: number }[]} [setups]
 * @property {number[]} [machinesFreeAt]
 * @property {string} [previousFamily]
 * @property {string[]} [pinned]
 * @property {string[]} [initialSequence]
 * @property {Objective} [objective]
 * @property {string} [algorithm]
 * @property {number} [seed]
 * @property {number} [timeLimitSeconds]
 * @property {number} [maxIterations]
 * @property {number} [noImprovementSeconds]
 * @property {number} [target]
 */

/**
 * @typedef {object} Summary
 * @property {string} id
 * @property {Status} status
 * @property {string} [stopReason]
 * @property {string} [submittedAt]
 * @property {number} [jobCount]
 * @property {number} [machineCount]
 * @property {Objective} [objective]
 * @property {string} [algorithm]
 * @property {number} [timeLimitSeconds]
 * @property {number} [objectiveValue]
 * @property {number} [lowerBound]
 * @property {number} [gapPercent]
 * @property {number} [elapsedSeconds]
 * @property {{ code: string, message: string }} [error]
 */

/** @typedef {{ runs: Summary[], next?: string, total: number, queued: number, running: number, backlog?: number }} RunPage */
/** @typedef {{ elapsedSeconds: number, objectiveValue: number, lowerBound: number }} Progress */
/** @typedef {{ access: "read-only" | "read-write", tokenRequired: boolean }} Access */

/**
 * @typedef {object} Schedule
 * @property {string[]} machines
 * @property {Rule[]} blocking
 * @property {Objective} objective
 * @property {string[]} sequence
 * @property {{ name: string, family?: string, start: number, end: number, dueAt?: number, lateness?: number }[]} jobs
 * @property {{ start: number, end: number, freedAt: number }[]} operations job by job, then machine by machine
 * @property {{ machine: string, job: string, from: string, to: string, start: number, end: number }[]} [setups]
 * @property {{ machine: string, busy: number, blocked: number, setup: number, idle: number }[]} machineUse
 * @property {string} bottleneck
 * @property {number} makespan
 * @property {number} objectiveValue
 * @property {number} givenOrderValue
 * @property {number} saving
 * @property {number} lowerBound
 * @property {number} gapPercent
 */

/** @typedef {{ warnings?: string[] } & (Schedule | { operations?: undefined })} Result */

export {};
