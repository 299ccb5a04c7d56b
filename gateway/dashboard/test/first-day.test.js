// A planner's first day with other programs than ours: LibreOffice saves the workbook, and Firefox shows the page.
import assert from "node:assert/strict";
import { pageTest } from "./support/browser.js";
import { drag } from "./support/chart.js";
import { api, OPEN } from "./support/gateways.js";
import {
  asRead,
  button,
  cells,
  link,
  openTable,
  goal,
  runId,
  sees,
  solve,
  startAt,
  tab,
  type,
  upload,
} from "./support/planner.js";
import { launchFirefox, savedByLibreOffice } from "./support/programs.js";

/** LibreOffice makes formulas and date cells of these. */
const orders = (day) =>
  [
    "Order,Knead (min),Bake (min),Cool (min),Due",
    `Rye ${day},20,=25*2,30,2031-03-0${day} 09:00`,
    `Bap ${day},15,20,=C3/2,2031-03-0${day} 07:30`,
    `Spelt ${day},25,45,30,2031-03-0${day} 12:00`,
  ].join("\n");

pageTest(
  "a first day in Firefox: drop a LibreOffice workbook, edit, solve, move a job, and drop the next",
  async (page) => {
    const [monday, tuesday] = await savedByLibreOffice([orders(3), orders(4)]);
    await page.goto(OPEN);
    await upload(page, "monday.xlsx", monday);
    await sees(page, "Knead → Bake → Cool");
    await startAt(page, "2031-03-03T06:00");
    await type(page, "Bake of Spelt 3", "0:50");
    await openTable(page, "Shifts");
    await button(page, "Add a shift").click();
    await type(page, "To of shift 1", "14:00");
    await page.reload();
    assert.deepEqual(await asRead(page), [
      ["Rye 3", "20", "50", "30", "2031-03-03 09:00"],
      ["Bap 3", "15", "20", "10", "2031-03-03 07:30"],
      ["Spelt 3", "25", "50", "30", "2031-03-03 12:00"],
    ]);
    await goal(page).selectOption("tardiness");
    await solve(page);
    await link(page, "Compare").waitFor();
    await sees(page, "3 of 3 on time");

    const { operations } = await api(`runs/${runId(page)}/schedule`);
    const last = operations.findLast(({ machine }) => machine === "Knead");
    await drag(page, ["Knead", last.start + 5], ["Knead", 1]);
    await sees(page, `${last.job} now runs on Knead first`);
    await tab(page, "Work lists");
    assert.equal((await cells(page.getByRole("table", { name: "Work list of Bake" })))[0][2], last.job);

    await link(page, "New schedule").click();
    await upload(page, "tuesday.xlsx", tuesday);
    await sees(page, "Kept from the last file of this kind");
    await solve(page);
    const { shifts, objective, jobs } = await api(`runs/${runId(page)}/request`);
    assert.deepEqual([shifts[0].to, objective, jobs[1].dueAt], ["14:00", "tardiness", 1530]);
  },
  { launch: launchFirefox },
);
