import { clockFrom } from "../text/clock.js";
import { absenceSheet, crewSheet, rosterSheet } from "./crews.js";
import { closedSheet, setupSheet, shiftSheet } from "./hours.js";
import { jobSheet } from "./jobs.js";
import { lockSheet } from "./locks.js";
import { ageSheet, resourceSheet, stepSheet } from "./steps.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Sheet } from "./sheet.js" */

/**
 * The editor's tables.
 * @param {RunRequest} request
 * @param {boolean} allColumns whether to offer the columns that no row uses
 * @param {RunRequest} [checked] as the gateway completed it
 * @returns {[Sheet, ...Sheet[]]}
 */
export function sheetsOf(request, allColumns, checked) {
  const clock = clockFrom(request.clock);
  return [
    jobSheet(request, clock, allColumns),
    stepSheet,
    resourceSheet(request, clock, allColumns, checked),
    crewSheet(request),
    rosterSheet(request),
    absenceSheet(request, clock),
    shiftSheet(request),
    closedSheet(request, clock),
    setupSheet(request),
    ageSheet(request),
    lockSheet(request),
  ];
}
