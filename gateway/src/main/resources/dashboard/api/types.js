// The gateway's JSON. The documents are typed from the .avsc files by dashboard/generate-types.js.

/** @import * as Documents from "#documents" */

/** @typedef {"Wb" | "RSb" | "RCb*" | "RCb" | "NoWait"} Rule */
/** @typedef {NonNullable<Documents.Request["objective"]>} Objective */
/** @typedef {Documents.RunStatus} Status */
/** @typedef {{ from: number, to: number }} Stretch */
/** @typedef {{ start?: string, unit?: string, zone?: string }} LineClock */
/** @typedef {Documents.ResourceOrder[]} Plan */
/** @typedef {Documents.Transition} Transition */
/** @typedef {Documents.Resource} Resource */
/** @typedef {Documents.Job} Job */
/** @typedef {NonNullable<Job["on"]>[number]} Choice */
/** @typedef {Documents.Crew} Crew */
/** @typedef {Documents.CrewUse} CrewUse */
/** @typedef {Documents.CrewTask} CrewTask */
/** @typedef {NonNullable<Documents.Request["locks"]>[number]} Lock */
/** @typedef {Omit<Documents.Request, "blocking" | "clock"> & { blocking?: Rule[], clock?: LineClock }} RunRequest */

/**
 * @typedef {object} Summary
 * @property {string} id
 * @property {Status} status
 * @property {string} [stopReason]
 * @property {string} [submittedAt]
 * @property {string} [finishedAt]
 * @property {string} [line]
 * @property {string} [replan]
 * @property {boolean} [draft]
 * @property {boolean} [feasible]
 * @property {number} [jobCount]
 * @property {number} [machineCount]
 * @property {Objective} [objective]
 * @property {string[]} [goals]
 * @property {number[]} [goalValues]
 * @property {string} [algorithm]
 * @property {number} [timeLimitSeconds]
 * @property {number} [workers]
 * @property {number} [searching]
 * @property {number} [objectiveValue]
 * @property {number} [lowerBound]
 * @property {number} [gapPercent]
 * @property {number} [elapsedSeconds]
 * @property {{ code: string, message: string }} [error]
 */

/** @typedef {{ runs: Summary[], next?: string, total: number, queued: number, running: number, backlog?: number }} RunPage */
/** @typedef {{ line: string, runs: number, plan?: Summary, pending?: Summary, live?: LiveStatus }} Line */
/** @typedef {Documents.LiveStatus} LiveStatus */
/** @typedef {Documents.Work} Work */
/** @typedef {Documents.LineHistoryEntry} HistoryEntry */
/** @typedef {Documents.LineEvent} LineEvent */
/** @typedef {{ elapsedSeconds: number, objectiveValue: number, lowerBound: number, goalValues?: number[] }} Progress */
/** @typedef {{ access: "read-only" | "events" | "read-write", tokenRequired: boolean, lines?: string[] }} Access */

/** @typedef {Documents.ScheduledJob} ScheduledJob */
/** @typedef {Documents.ScheduledSetup} ScheduledSetup */
/** @typedef {Documents.MachineUse & { closedTime?: number }} Use */
/** @typedef {Documents.Move} Move */
/** @typedef {Documents.Totals} Totals */
/** @typedef {Documents.Operation} Operation */
/** @typedef {"machines" | "sequence" | "jobs" | "operations" | "bottleneck" | "makespan" | "objectiveValue" | "lowerBound" | "gapPercent" | "totals"} Scheduled */
/** @typedef {Omit<Documents.Result, "machineUse"> & Required<Pick<Documents.Result, Scheduled>> & { blocking: Rule[], objective: Objective, machineUse: Use[] }} Schedule */
/** @typedef {{ warnings?: string[] } & (Schedule | { operations?: undefined })} Result */

/** @typedef {Documents.Comparison} Comparison */
/** @typedef {Documents.Explanation} Explanation */
/** @typedef {Documents.Ranking & { objective: Objective }} WhatIf */

export {};
