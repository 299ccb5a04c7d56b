import assert from "node:assert/strict";
import { pageTest } from "./support/browser.js";
import { api, linkTo, OPEN, result, submit } from "./support/gateways.js";
import {
  asRead,
  BAKERY,
  button,
  cells,
  download,
  figure,
  jobOrder,
  runId,
  sees,
  solve,
  upload,
} from "./support/planner.js";

pageTest("a spreadsheet goes from upload to a schedule and its downloads", async (page) => {
  await page.goto(OPEN);
  await upload(page, "bakery.csv", BAKERY);
  assert.deepEqual(await asRead(page), [
    ["Bap", "6", "2", ""],
    ["Spelt", "3", "7", ""],
    ["Rye", "1", "5", ""],
  ]);
  await page.getByLabel(/Mixer.*Oven/).selectOption({ label: "The job waits on the machine" });
  await sees(page, "Mixer is held until Oven starts the job.");
  await solve(page);

  await sees(figure(page, "Gap to the bound"), "Optimal");
  assert.equal(await figure(page, "Total time").innerText(), "15");
  assert.equal(await figure(page, "Saving").innerText(), "6");
  assert.equal(await figure(page, "Bottleneck").innerText(), "Oven");
  assert.deepEqual(
    (await jobOrder(page)).map((row) => row[1]),
    ["Rye", "Spelt", "Bap"],
  );
  const [mixer] = await cells(page.getByRole("table", { name: "Where each machine's time goes" }));
  assert.deepEqual(mixer, ["Mixer", "", "10", "3", "2"]);
  await page.getByLabel("Times on").selectOption("Mixer");
  assert.deepEqual((await jobOrder(page))[1], ["2", "Spelt", "1", "4", "2", "6"]);

  const csv = await download(page, "CSV");
  assert.match(csv.name, /^bakery-.*\.csv$/);
  assert.match(csv.bytes.toString(), /Rye[^]*Spelt[^]*Bap/);
  assert.equal((await download(page, "Excel")).bytes.toString("latin1", 0, 2), "PK");
  assert.match((await download(page, "Gantt chart")).bytes.toString(), /<svg[^]*Oven/);
  assert.equal(JSON.parse((await download(page, "JSON")).bytes).makespan, 15);

  await button(page, "Edit batch").click();
  await sees(page, "Mixer is held until Oven starts the job.");
  await page.getByLabel(/Mixer.*Oven/).selectOption("RCb*");
  await solve(page);
  await sees(figure(page, "Total time"), "24");
});

pageTest("clock times reach the page, its link and its downloads", async (page) => {
  await page.goto(linkTo(await submit(BAKERY, { blocking: "RSb" })));
  await page.getByLabel("Show clock times").check();
  await page.getByLabel("Start", { exact: true }).fill("2031-03-03T12:00");
  await page.getByLabel("Durations are in").selectOption("hours");
  await page.reload();
  await sees(figure(page, "Total time"), "15 h");
  assert.deepEqual((await jobOrder(page))[2], ["3", "Bap", "Mon 3 Mar 18:00", "Tue 4 Mar 03:00", "9 h"]);
  assert.match((await download(page, "CSV")).bytes.toString(), /2031-03-04.03:00/);
});

pageTest("a late job stands out in the figures, the table and the chart", async (page) => {
  await page.goto(linkTo(await submit("Job,Oven,Due,Weight\nBap,4,5,1\nRye,3,3,2\n", { objective: "tardiness" })));
  await sees(figure(page, "Gap to the bound"), "Optimal");
  assert.equal(await figure(page, "Weighted lateness").innerText(), "2");
  assert.equal(await figure(page, "Late jobs").innerText(), "1 of 2");
  assert.deepEqual(
    (await jobOrder(page)).map((row) => [row[1], row.at(-1)]),
    [
      ["Rye", "on time"],
      ["Bap", "2"],
    ],
  );
  await page.locator("gantt-chart canvas").press("End");
  await sees(page.getByRole("tooltip"), "5, 2 late");
});

pageTest("an example's setups show, and the next batch starts where the run ends", async (page) => {
  await page.goto(OPEN);
  await page.getByRole("button", { name: "Dairy" }).click();
  await sees(page, "Setups 9");
  await solve(page);
  const first = runId(page);
  const { machinesFreeAt, setups } = await result(first);
  await page.getByLabel("Times on").selectOption(setups[0].machine);
  await sees(page.getByRole("table", { name: "Job order" }), `${setups[0].start} to ${setups[0].end}`);

  await button(page, "Next batch").click();
  await sees(page, "This is the next batch");
  await upload(page, "bakery.csv", BAKERY);
  await sees(page.getByRole("alert"), /machines/);
  await upload(page, "late-order.csv", "Job,Pasteurise,Ferment,Fill,Chill\nAyran,5,5,5,5\n", "Another file");
  await solve(page);
  const next = await api(`runs/${runId(page)}/request`);
  assert.deepEqual(next.machinesFreeAt, machinesFreeAt);
  assert.deepEqual(next.blocking, (await result(first)).blocking);
  assert.ok(Number((await jobOrder(page))[0][2]) >= machinesFreeAt[0]);
});

pageTest("hostile names stay text, on the page and in its downloads", async (page) => {
  const jobs = [
    "<img src=x onerror=alert(1)>",
    "=1+1",
    "</td><script>alert(2)</script>",
    "${alert(3)}",
    "__proto__",
    "007",
  ];
  const id = `<b>a/b?c#d%20 é ${Date.now()}`;
  await page.goto(OPEN);
  await upload(
    page,
    "<i>x.csv",
    `Job,<b>Mix</b>,<svg onload=alert(4)>\n${jobs.map((job, i) => `${job},${i + 1},4`).join("\n")}`,
  );
  assert.deepEqual(
    (await asRead(page)).map(([name]) => name),
    jobs,
  );
  await sees(page, "<b>Mix</b> is free as soon as it finishes.");
  await page.getByLabel("Run name").fill(id);
  await solve(page);
  await page.reload();

  assert.deepEqual((await jobOrder(page)).map((row) => row[1]).sort(), jobs.toSorted());
  assert.equal(await page.locator("h1").innerText(), id);
  await page.locator("gantt-chart canvas").press("ArrowRight");
  await sees(page.getByRole("tooltip"), "<b>Mix</b>");
  assert.equal(await page.locator("main :is(b, img, script, [onload])").count(), 0);
  assert.doesNotMatch((await download(page, "Gantt chart")).bytes.toString(), /<script|<img|<b>/);
  const csv = await download(page, "CSV");
  assert.match(csv.name, /^[\p{L}\d_]+\.csv$/u);
  assert.doesNotMatch(csv.bytes.toString(), /(^|,)"?=1\+1/m);

  await page.getByRole("link", { name: "Runs", exact: true }).click();
  // The list is live, so its rows can move from under a pointer.
  await sees(page.getByRole("row", { name: id }), "Completed");
  await page.getByRole("link", { name: id }).press("Enter");
  await sees(figure(page, "Bottleneck"), "<svg onload=alert(4)>");
});
