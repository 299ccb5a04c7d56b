import assert from "node:assert/strict";
import { audit } from "./support/axe.js";
import { pageTest } from "./support/browser.js";
import { chart, drag, shadeAt, spot, writtenOnChart } from "./support/chart.js";
import { api, linkTo, OPEN, result, submit } from "./support/gateways.js";
import {
  asRead,
  BAKERY,
  button,
  cells,
  download,
  eventually,
  figure,
  hasStatus,
  jobOrder,
  link,
  runId,
  sees,
  solve,
  startAt,
  tab,
  upload,
} from "./support/planner.js";

/** Brew: Pale 0-2, Stout 2-4. Tank 1: Pale 2-12. Tank 2: Stout 4-24. Filter, shut for 10-14: Pale 14-15. */
const CELLAR = {
  machines: ["Brew", "Ferment", "Filter"],
  blocking: ["RSb", "RSb"],
  resources: ["Tank 1", "Tank 2"].map((name) => ({ name, machine: "Ferment" })),
  // The clocks go forward at 02:00, which is time 4.
  clock: { start: "2031-03-29T22:00", unit: "hours", zone: "Europe/Berlin" },
  closed: [{ on: ["Filter"], from: 10, to: 14 }],
  pinned: ["Pale"],
  jobs: [
    { name: "Pale", durations: [2, 10, 1], on: [{ resource: "Tank 1" }], notes: { Customer: "<b>Depot</b>" } },
    { name: "Stout", durations: [2, 20, 0], skips: ["Filter"] },
  ],
  timeLimitSeconds: 0.2,
};
const run = (request) => submit(JSON.stringify(request));
const moves = (page) => page.getByRole("status", { name: "Your moves" });

async function open(page, id) {
  await page.goto(linkTo(id));
  await link(page, "Compare").waitFor();
}

pageTest("a plant has a lane per resource, shaded closed time and its own clock", async (page) => {
  const id = await run(CELLAR);
  await page.goto(`${linkTo(id)}?start=2020-01-01T00:00&unit=days`);
  await link(page, "Compare").waitFor();
  assert.deepEqual(await jobOrder(page), [
    ["1", "Pale", "Tank 1", "–", "Sat 29 Mar 22:00", "Sun 30 Mar 14:00", "Customer: <b>Depot</b>"],
    ["2", "Stout", "Tank 2", "Filter", "Sun 30 Mar 00:00", "Sun 30 Mar 23:00", ""],
  ]);
  assert.equal(await page.getByLabel("Show clock times").count(), 0);
  const gutter = (await writtenOnChart(page)).filter(({ x }) => x <= 16).sort((a, b) => a.y - b.y);
  assert.deepEqual(
    gutter.map(({ text }) => text),
    ["Sat 29 Mar", "Brew", "Ferment", "Tank 1", "Tank 2", "Filter"],
  );
  assert.equal(await shadeAt(page, "Filter", 9.5), "255,255,255");
  assert.notEqual(await shadeAt(page, "Filter", 11.5), "255,255,255");
  await page.mouse.move(...(await spot(page, "Tank 1", 13)));
  await sees(page.getByRole("tooltip"), "Tank 1 is held until Filter starts the job.");
  await sees(page.getByRole("tooltip"), "Customer: <b>Depot</b>");

  await tab(page, "Work lists");
  assert.deepEqual((await cells(page.getByRole("table", { name: "Work list of Tank 1" })))[0].slice(2), [
    "Pale",
    "Sun 30 Mar 00:00",
    "Sun 30 Mar 11:00",
    "Sun 30 Mar 13:00",
    "Brew",
    "Filter",
    "Customer: <b>Depot</b>",
  ]);
  assert.equal((await cells(page.getByRole("table", { name: "Work list of Filter" }))).length, 1);
  assert.equal(await page.locator("main b").count(), 0);
});

pageTest("a plan that is not feasible says so first, wherever it is shown", async (page) => {
  const jobs = CELLAR.jobs.with(1, { ...CELLAR.jobs[1], deadline: 21 });
  const id = await run({ ...CELLAR, jobs, line: "Overbooked" });
  await open(page, id);
  await hasStatus(page, "Not feasible");
  await sees(page.locator("main > .tabs + *"), "Stout misses its deadline by 3 h.");
  assert.equal(await figure(page, "Gap to the bound").count(), 0);
  await audit(page, "infeasible");
  await link(page, "Overbooked").click();
  await sees(page.locator("main > .page-head + *"), "This plan is not feasible");
  await link(page, "Runs").click();
  await sees(page.getByRole("row", { name: id }), "Not feasible");
});

pageTest("a late marker names late jobs alone, and a weak bound is no headline", async (page) => {
  const id = await submit("Job,Oven,Due\nBap,4,9\nRye,4,9\nSpelt,4,9\nRoll,1,30\n", { initialSequence: "Bap" });
  await open(page, id);
  const late = (await result(id)).jobs.flatMap(({ lateness }, position) => (lateness ? [position + 1] : []));
  const red = (await writtenOnChart(page)).filter(({ colour }) => colour === "#b9261c");
  assert.deepEqual(
    red.map(({ text }) => text),
    [late.join()],
  );

  await page.route("**/schedule", async (route) =>
    route.fulfill({ json: { ...(await result(id)), lowerBound: 0, gapPercent: 100 } }),
  );
  await page.reload();
  await figure(page, "Bottleneck").waitFor();
  assert.equal(await figure(page, "Gap to the bound").count(), 0);
});

pageTest("due times show on the clock, and the next batch joins it in real time", async (page) => {
  await page.goto(OPEN);
  await upload(page, "monday.csv", "Job,Oven,Due\nRye,1500,1440\n");
  await startAt(page, "2031-03-03T06:00");
  await eventually(() => page.getByLabel("Due of Rye").inputValue(), "2031-03-04 06:00");
  await solve(page);
  await page.goto(linkTo(runId(page)));
  await page.reload();
  assert.deepEqual((await jobOrder(page))[0].slice(-2), ["Tue 4 Mar 06:00", "60 min"]);

  await button(page, "Next batch").click();
  await upload(page, "tuesday.csv", "Job,Oven\nBap,30\n");
  await startAt(page, "2031-03-04T06:00");
  await sees(page, "Free from: Oven Tue 4 Mar 07:00");
  await solve(page);
  assert.deepEqual((await jobOrder(page))[0].slice(2, 4), ["07:00", "07:30"]);
});

pageTest("a plant's next batch is read by its clock and its resources", async (page) => {
  const closed = [{ on: ["Filter"], from: 100, to: 104 }];
  await open(page, await run({ ...CELLAR, closed, objective: "flow-time" }));
  await button(page, "Next batch").click();
  const header = "Job,Brew (min),Ferment (min),Filter (min),Due,Only on";
  await upload(page, "next.csv", `${header}\nBock,90,600,30,2031-04-01 12:00,Tank 1\n`);
  const bock = [["Bock", "1.5", "10", "0.5", "2031-04-01 12:00", "Tank 1"]];
  assert.deepEqual(await asRead(page), bock);

  await startAt(page, "2031-03-30T12:00");
  assert.equal(await page.getByLabel("Durations are in").inputValue(), "hours");
  assert.deepEqual(await asRead(page), bock);
  await solve(page);
  // The new start is the old time 13, and Stout has Tank 2 until the old time 24.
  const next = await api(`runs/${runId(page)}/request`);
  assert.deepEqual(next.closed, [{ on: ["Filter"], from: 87, to: 91 }]);
  assert.equal(next.resources.find(({ name }) => name === "Tank 2").freeAt, 11);
  assert.equal(next.objective, "flow-time");
});

pageTest("a job is moved by pointer and by keyboard, and pinned", async (page) => {
  const id = await submit(BAKERY, { blocking: "RSb" });
  await open(page, id);
  const order = async () => (await jobOrder(page)).map((row) => row[1]);
  await drag(page, ["Mixer", 9], ["Mixer", 0.1]);
  await sees(moves(page), "Bap now runs on Mixer first");
  await sees(moves(page), "+5");
  assert.equal(await figure(page, "Total time").innerText(), "20");
  assert.deepEqual(JSON.parse((await download(page, "JSON")).bytes).sequence, ["Bap", "Rye", "Spelt"]);
  await button(page, "Undo").click();
  assert.deepEqual(await order(), ["Rye", "Spelt", "Bap"]);

  await page.mouse.move(0, 0);
  await chart(page).press("Home");
  await chart(page).press("Shift+ArrowRight");
  await eventually(order, ["Spelt", "Rye", "Bap"]);
  await chart(page).press("Shift+ArrowRight");
  await eventually(order, ["Spelt", "Bap", "Rye"]);
  await chart(page).press("Enter");
  await button(page, "Earlier").click();
  await eventually(order, ["Spelt", "Rye", "Bap"]);
  await button(page, "Pin and solve the rest").click();
  await sees(page, "What moved");
  assert.deepEqual((await api(`runs/${runId(page)}/request`)).locks, [{ resource: "Mixer", jobs: ["Spelt", "Rye"] }]);
});

pageTest("a job goes to another resource only if it may use it", async (page) => {
  await open(page, await run(CELLAR));
  await drag(page, ["Tank 1", 6], ["Tank 2", 3]);
  await sees(page.getByRole("alert"), "Pale cannot go there");
  await drag(page, ["Tank 2", 10], ["Tank 1", 1]);
  await sees(moves(page), "Stout now runs on Tank 1 first");
  // Pale cannot leave Brew while Stout needs it, so Stout goes first there too.
  assert.equal(await figure(page, "Total time").innerText(), "33 h");
  await button(page, "Pin and solve the rest").click();
  await sees(page.getByRole("table", { name: "What moved" }), "From Tank 2 to Tank 1");
});

pageTest("the keyboard takes a job to another resource, which can become its only one", async (page) => {
  await open(page, await run(CELLAR));
  for (const key of ["End", "ArrowDown", "ArrowDown"]) await chart(page).press(key);
  await sees(page.getByRole("tooltip"), "Tank 2");
  await chart(page).press("Shift+ArrowUp");
  await sees(moves(page), "Stout now runs on Tank 1 after Pale");
  await button(page, "Always use this resource").click();
  await sees(page.getByRole("table", { name: "What moved" }), "From Tank 2 to Tank 1");
  const { jobs, pinned } = await api(`runs/${runId(page)}/request`);
  assert.deepEqual([jobs[1].on, pinned], [[{ resource: "Tank 1" }], undefined]);
});

pageTest("a rush order passes pinned jobs only if the re-plan lifts the pins", async (page) => {
  const id = await submit("Job,Oven,Due\nBap,4,50\nRye,4,50\n", { pinned: "Bap,Rye", objective: "tardiness" });
  for (const [keep, order] of [
    [true, ["Bap", "Rye", "Rush"]],
    [false, ["Bap", "Rush", "Rye"]],
  ]) {
    await open(page, id);
    await tab(page, "Re-plan");
    await page.getByLabel("Re-plan from").fill("1");
    await button(page, "An order came in").click();
    await page.getByLabel("Name", { exact: true }).fill("Rush");
    await page.getByLabel("Needed by").fill("8");
    await page.getByLabel("Keep 2 pinned jobs").setChecked(keep);
    await page.getByLabel("Search for").selectOption("1");
    await button(page, "Re-plan").click();
    await link(page, "See both charts").waitFor();
    assert.deepEqual((await result(runId(page))).sequence, order);
  }
});

pageTest("a work list says when work pauses", async (page) => {
  await open(page, await run({ ...CELLAR, closed: [{ on: ["Tank 1"], from: 5, to: 7 }] }));
  await tab(page, "Work lists");
  await sees(page.getByRole("table", { name: "Work list of Tank 1" }), "Pauses from Sun 30 Mar 04:00");
});

pageTest("an order can be cancelled although a machine is being set up for it", async (page) => {
  // Rye holds the mixer until 10, and the oven changes over for Bap from 0 to 2.
  const id = await run({
    machines: ["Mixer", "Oven"],
    previousFamily: "dark",
    setups: [{ machine: "Oven", from: "dark", to: "white", duration: 2 }],
    pinned: ["Rye"],
    jobs: [
      { name: "Rye", durations: [10, 0], skips: ["Oven"], family: "dark" },
      { name: "Bap", durations: [1, 1], family: "white" },
    ],
    timeLimitSeconds: 0.2,
  });
  await open(page, id);
  assert.equal((await result(id)).setups[0].start, 0);
  await tab(page, "Re-plan");
  await page.getByLabel("Re-plan from").fill("1");
  await button(page, "An order was cancelled").click();
  await page.getByRole("combobox", { name: "Order" }).selectOption("Bap");
  await button(page, "Re-plan").click();
  await sees(page.getByRole("table", { name: "What moved" }), "Gone");
  assert.deepEqual((await result(runId(page))).sequence, ["Rye"]);
});

pageTest("an overrun and a cancelled order re-plan a plain line", async (page) => {
  await open(page, await submit(BAKERY, { blocking: "RSb" }));
  await tab(page, "Re-plan");
  await page.getByLabel("Re-plan from").fill("5");
  await button(page, "A job overran").click();
  await page.getByLabel("Work").selectOption("Rye on Oven");
  await page.getByLabel("Really ends at").fill("8");
  await button(page, "An order was cancelled").click();
  await button(page, "Re-plan").click();
  await sees(page.getByRole("alert"), "Choose the order that was cancelled.");
  await page.getByRole("combobox", { name: "Order" }).selectOption("Bap");
  await page.reload();
  await button(page, "Re-plan").click();
  assert.deepEqual(await cells(page.getByRole("table", { name: "What moved" })), [
    ["–", "Bap", "Gone", "–", "–", "–"],
    ["1", "Rye", "Other times", "–", "2 later", "8"],
    ["2", "Spelt", "Other times", "–", "2 later", "15"],
  ]);
  await tab(page, "Re-plan");
  await sees(page, "What happened?");
  assert.equal(await page.getByText("pinned").count(), 0);
});
