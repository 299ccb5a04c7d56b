// The sheets of the people and tools that work needs beside its resource.
import { CellFault, oneOf, several, TEXT, time, TIME_OF_DAY, WEEKDAYS, WHOLE } from "./cells.js";
import { beginning, end, firstHour, place } from "./hours.js";
import { family } from "./jobs.js";
import { filled, freshName, over, overCrews } from "./sheet.js";
/** @import { RunRequest } from "../api/types.js" */
/** @import { Clock } from "../text/clock.js" */
/** @import { Sheet } from "./sheet.js" */

const crews = over("crews");
const shifts = overCrews("shifts");
const absences = overCrews("away");

/** @param {RunRequest} request */
const namesOf = (request) => request.crews?.map(({ name }) => name) ?? [];

/** @type {(request: RunRequest) => Sheet} */
export const crewSheet = (line) => ({
  name: "Crews",
  noun: "crew",
  hint: "People or tools that work needs beside its resource, such as operators or a cleaning skid. Name the steps or resources that need each.",
  fields: [
    {
      ...crews.field("Crew", "name", TEXT),
      look: "text",
      set(request, row, text) {
        if (namesOf(request).includes(text)) throw new CellFault(`A crew is named ${text} already.`);
        return crews.change(request, row, { name: filled(text) });
      },
    },
    crews.field("Size", "size", WHOLE),
    crews.field("Works on", "work", several(place(line)), "nothing"),
    crews.field("Sets up", "setups", several(place(line)), "nothing"),
    crews.field("Each task takes", "needs", WHOLE, "1"),
    crews.field("Families", "families", several(family(line)), "all"),
  ],
  ...crews.rows,
  add: (request, id) => crews.append(request, id, { name: freshName("Crew", namesOf(request)), size: 1 }),
});

/** @type {(request: RunRequest) => Sheet} */
export const rosterSheet = (line) => ({
  name: "Rosters",
  noun: "crew shift",
  hint: "Weekly hours in which a crew has another size than its usual one. Where two overlap, the larger counts.",
  idle: !line.crews?.length,
  fields: [
    shifts.field("Crew", "crew", oneOf(namesOf(line), "a crew")),
    shifts.field("Days", "days", WEEKDAYS, "every day"),
    shifts.field("From", "from", TIME_OF_DAY),
    shifts.field("To", "to", TIME_OF_DAY),
    shifts.field("Size", "size", WHOLE),
  ],
  ...shifts.rows,
  add(request, id) {
    const { name = "", size = 1 } = request.crews?.at(-1) ?? {};
    return shifts.append(request, id, { crew: name, from: "06:00", to: "14:00", size: Math.max(1, size) });
  },
});

/** @type {(request: RunRequest, clock: Clock) => Sheet} */
export const absenceSheet = (line, clock) => ({
  name: "Absences",
  noun: "time away",
  hint: "Stretches in which some of a crew are away.",
  idle: !line.crews?.length,
  fields: [
    absences.field("Crew", "crew", oneOf(namesOf(line), "a crew")),
    beginning(absences, absences.field("From", "from", time(clock, "ready"))),
    end(absences, absences.field("To", "to", time(clock, "deadline")), clock),
    absences.field("How many", "count", WHOLE, "1"),
  ],
  ...absences.rows,
  add: (request, id) => absences.append(request, id, { crew: namesOf(request).at(-1) ?? "", ...firstHour(clock) }),
});
