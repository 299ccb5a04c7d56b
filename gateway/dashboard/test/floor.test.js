// What people on the floor read: a line's board, the printed lists, and the list of runs on a phone.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { pageTest } from "./support/browser.js";
import { api, linkTo, OPEN, submit } from "./support/gateways.js";
import { BAKERY, button, eventually, link, sees } from "./support/planner.js";

const clock = { start: "2031-03-03T06:00", unit: "hours", zone: "UTC" };
const run = (request) => submit(JSON.stringify({ machines: ["Dye", "Dry"], clock, ...request }));

pageTest("a board gives the plan's date, and the real end of a closure that outlasts the plan", async (page) => {
  await run({
    line: "Dyehouse",
    closed: [{ on: ["Dye"], from: 2, to: 28 }],
    jobs: [{ name: "Wool", durations: [1, 5] }],
  });
  await page.clock.setFixedTime("2031-03-03T09:00Z");
  await page.goto(`${OPEN}/#/lines/Dyehouse`);
  await sees(page, "Newest plan, from Mon 3 Mar 06:00");
  await sees(page.getByRole("listitem").filter({ hasText: "Closed" }), "until Tue 4 Mar 10:00");
});

pageTest(
  "a list names its resource and its date on every page, and a download keeps to the chosen day",
  async (page) => {
    await page.goto(`${linkTo(await run({ jobs: [{ name: "Wool", durations: [1, 5] }] }))}?view=work`);
    await page.emulateMedia({ media: "print" });
    await sees(page.getByRole("table", { name: "Work list of Dry" }).locator("thead"), "Dry · Mon 3 Mar");
    await page.emulateMedia({ media: "screen" });

    const jobs = ["Wool", "Silk"].map((name, i) => ({ name, durations: [1, 2], readyAt: 30 * i }));
    await page.goto(`${linkTo(await run({ jobs }))}?view=work&day=2031-03-04`);
    await link(page, "Compare").waitFor();
    const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download the lists").click()]);
    const lists = await readFile(await file.path(), "utf8");
    assert.deepEqual([lists.includes("Silk"), lists.includes("Wool")], [true, false]);
  },
);

pageTest(
  "on a phone many lines leave the runs on the screen, and a search outlasts a visit to a run",
  async (page) => {
    const id = await submit(BAKERY, { id: `sought-${Date.now()}`, line: "Sought" });
    const lines = Array.from({ length: 30 }, (_, i) => ({ line: `Packing line ${i}`, runs: 1 }));
    await page.route("**/v1/lines", (route) => route.fulfill({ json: { lines } }));
    await page.goto(`${OPEN}/#/runs`);
    await link(page, "Packing line 0").waitFor();
    await page.getByLabel("Search runs").fill(id);
    const listed = () => page.getByRole("rowheader").getByRole("link").allInnerTexts();
    await eventually(listed, [id]);
    assert.ok((await link(page, id).boundingBox()).y < 700);
    await link(page, id).click();
    await sees(page, (await api(`runs/${id}`)).line);
    await page.goBack();
    assert.equal(await page.getByLabel("Search runs").inputValue(), id);
    await eventually(listed, [id]);
  },
  { viewport: { width: 360, height: 740 } },
);
