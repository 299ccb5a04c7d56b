// Ranked goals, locks and steady re-plans, and the figures that every view shows.
import assert from "node:assert/strict";
import { audit } from "./support/axe.js";
import { pageTest } from "./support/browser.js";
import { drag } from "./support/chart.js";
import { api, linkTo, OPEN, result, submit } from "./support/gateways.js";
import {
  button,
  cells,
  figure,
  goal,
  link,
  openTable,
  runId,
  sees,
  settled,
  solve,
  tab,
  type,
  upload,
} from "./support/planner.js";

/** One kettle. Going from nut to plain takes 20, and the other way 5. */
const KETTLE = {
  machines: ["Cook", "Jar"],
  resources: [{ name: "Kettle", machine: "Cook" }],
  setups: [
    { machine: "Cook", from: "nut", to: "plain", duration: 20 },
    { machine: "Cook", from: "plain", to: "nut", duration: 5 },
  ],
  jobs: ["nut", "plain", "nut", "plain"].map((family, i) => ({
    name: `Pot ${i + 1}`,
    family,
    durations: [10, 4],
    dueAt: 200 + 20 * i,
  })),
  timeLimitSeconds: 1,
};
const VATS = {
  machines: ["Fill", "Soak"],
  resources: ["Vat 1", "Vat 2"].map((name) => ({ name, machine: "Soak" })),
  jobs: [
    { name: "Flax", durations: [1, 30] },
    { name: "Hemp", durations: [3, 30] },
  ],
  timeLimitSeconds: 1,
};

const run = (request) => submit(JSON.stringify(request));
const sent = (page) => api(`runs/${runId(page)}/request`);
const soaking = async (page, name) =>
  (await result(runId(page))).operations.find(({ job, machine }) => job === name && machine === "Soak");
const sums = (page, name) =>
  page
    .getByRole("group", { name, exact: true })
    .locator("dl > div")
    .evaluateAll((pairs) =>
      Object.fromEntries(pairs.map((pair) => [...pair.children].map((part) => part.textContent))),
    );
const figures = async (page) =>
  Object.fromEntries(
    (await cells(page.getByRole("table", { name: "Figures" }))).map(([name, ...rest]) => [name, rest]),
  );

async function open(page, id) {
  await page.goto(linkTo(id));
  await link(page, "Compare").waitFor();
}

/** Does something that starts another run, and waits for its end. */
async function onTo(page, name) {
  const before = runId(page);
  await button(page, name).click();
  await page.waitForURL(() => runId(page) !== before);
  await page.getByRole("heading", { name: runId(page) }).waitFor();
  await link(page, "Compare").waitFor();
}

async function replan(page, now, fill) {
  await tab(page, "Re-plan");
  await page.getByLabel("Re-plan from").fill(String(now));
  await page.getByLabel("Search for").selectOption("1");
  await fill();
  await onTo(page, "Re-plan");
}

pageTest("a preset or a ranking sets the goals, and each view shows the gateway's figures", async (page) => {
  await page.goto(OPEN);
  await upload(page, "kettle.json", JSON.stringify(KETTLE));
  await goal(page).selectOption({ label: "On time, with the fewest cleanings" });
  await solve(page);
  await link(page, "Compare").waitFor();
  const clean = runId(page);
  assert.deepEqual(await sums(page, "Goals"), {
    "1. Weighted lateness": "0",
    "2. Setups to do": "5",
    "3. Total time": "49",
  });

  await button(page, "Edit batch").click();
  await goal(page).selectOption({ label: "Just in time" });
  await button(page, "Raise: End no sooner than needed").click();
  await sees(page, "This ranking can make jobs late");
  await button(page, "Put the due times first").click();
  await page.getByText("This ranking can make jobs late").waitFor({ state: "detached" });
  await page.getByLabel("Safety margin").fill("10");
  await button(page, "Remove: Keep started jobs moving").click();
  await button(page, "Add a goal").click();
  await button(page, "Raise: Finish the batch soonest").click();
  await settled(page);
  await audit(page, "goals");
  await solve(page);
  await link(page, "Compare").waitFor();
  const { goals, margin } = await sent(page);
  assert.deepEqual([goals, margin], [["tardiness", "earliness", "makespan", "setup-time"], 10]);
  const { totals } = await result(runId(page));
  const own = await sums(page, "Totals");
  assert.deepEqual(own, {
    Lateness: "0",
    "Setup time": String(totals.setupTime),
    Earliness: "0",
    "Time in plant": String(totals.timeInPlant),
  });
  assert.equal(await figure(page, "Gap in the first goal").innerText(), "None");
  await audit(page, "ranked-run");

  await tab(page, "Compare");
  await page.getByLabel("Compare with").selectOption(clean);
  const compared = await figures(page);
  for (const [name, value] of Object.entries(own)) assert.equal(compared[name][1], value, name);
  assert.deepEqual(compared["Weighted earliness"], ["–", "0", ""]);
  for (const name of ["Figures", "What moved"]) {
    const hidden = await page.getByRole("group", { name }).evaluate((frame) => frame.scrollWidth - frame.clientWidth);
    assert.equal(hidden, 0, name);
  }
  await audit(page, "ranked-compare");

  await tab(page, "What if");
  await page.getByLabel("Search each for").selectOption("0.2");
  await button(page, "Try the changes").click();
  const study = page.getByRole("table", { name: "Changes to the line" });
  await sees(study, "The line as it is");
  for (const name of [...Object.keys(own), "Weighted earliness"]) await sees(study.locator("thead"), name);
  await sees(study.getByRole("row", { name: "One more resource at Cook" }), /about \d+ in setups to do/);
  await audit(page, "ranked-what-if");
});

pageTest("margin, ages, locks and what a resource is set up for outlast edits, and an age is worded", async (page) => {
  const request = {
    ...KETTLE,
    goals: ["tardiness", "setup-time + 2*earliness"],
    margin: 7,
    locks: [{ resource: "Kettle", jobs: ["Pot 3"] }],
    resources: [{ name: "Kettle", machine: "Cook", setUpFor: "plain" }],
    ages: [{ from: "Cook", to: "Jar", max: 50, families: ["nut"] }],
    closed: [{ on: ["Jar"], from: 0, to: 1 }],
  };
  await page.goto(OPEN);
  await upload(page, "kettle.json", JSON.stringify(request));
  await type(page, "Job of Pot 3", "Praline");
  await openTable(page, "Steps");
  await type(page, "Step of Jar", "Bottle");
  await openTable(page, "Resources");
  await type(page, "Set up for of Kettle", "Nut");
  await openTable(page, "Locks");
  await type(page, "Jobs of lock 1", "praline, Pot 1");
  await openTable(page, "Ages");
  await type(page, "At most of limit on age 1", "3");
  await audit(page, "ages");
  await solve(page, "Not feasible");
  await sees(page.getByRole("alert"), /Praline\s+is 1 too old when it ends on Bottle/);
  const { goals, margin, locks, resources, ages } = await sent(page);
  assert.deepEqual(
    [goals, margin, locks, resources[0].setUpFor, ages],
    [
      request.goals,
      7,
      [{ resource: "Kettle", jobs: ["Praline", "Pot 1"] }],
      "nut",
      [{ ...request.ages[0], to: "Bottle", max: 3 }],
    ],
  );
});

pageTest("a pinned job stays where it was put, and unpinning leaves nothing behind", async (page) => {
  await open(page, await run(VATS));
  const [flax, hemp] = [await soaking(page, "Flax"), await soaking(page, "Hemp")];
  await drag(page, [hemp.resource, hemp.start + 2], [flax.resource, 32]);
  await sees(page, `Hemp now runs on ${flax.resource} after Flax`);
  await onTo(page, "Pin and solve the rest");
  const { resource, start, end } = await soaking(page, "Hemp");
  assert.deepEqual([resource, start, end], [flax.resource, 31, 61]);
  assert.deepEqual((await sent(page)).locks, [{ resource, jobs: ["Flax", "Hemp"] }]);
  await audit(page, "pinned");

  await onTo(page, "Unpin and solve");
  const { locks, pinned, jobs } = await sent(page);
  assert.deepEqual([locks, pinned, jobs], [undefined, undefined, VATS.jobs]);
  assert.equal((await result(runId(page))).makespan, 34);

  const { resource: own } = await soaking(page, "Hemp");
  await replan(page, 0, async () => {
    await button(page, "A machine is down").click();
    await page.getByLabel("Resource").selectOption(own);
    await page.getByLabel("Back at").fill("500");
  });
  assert.notEqual((await soaking(page, "Hemp")).resource, own);
});

pageTest("a re-plan is steady unless it is set free, and a freeze holds even then", async (page) => {
  // The shortest job should go first, but the plan has it last.
  const jobs = [9, 8, 7, 1].map((duration, i) => ({ name: `Lot ${i + 1}`, durations: [duration] }));
  const names = jobs.map(({ name }) => name);
  const id = await run({ machines: ["Mill"], jobs, pinned: names, objective: "flow-time" });
  for (const [steady, freeze, order] of [
    [true, "", [1, 2, 3, 4]],
    [false, "", [1, 4, 3, 2]],
    [false, "10", [1, 2, 4, 3]],
  ]) {
    await open(page, id);
    await replan(page, 1, async () => {
      await page.getByLabel(/pinned jobs/).uncheck();
      if (!steady) await page.getByLabel("Change as little").uncheck();
      await page.getByLabel("Freeze what starts").fill(freeze);
    });
    assert.deepEqual(
      (await result(runId(page))).sequence,
      order.map((lot) => `Lot ${lot}`),
    );
  }
  await sees(page.getByRole("status").filter({ hasText: "A freeze holds 1 job" }), "Lot 2");
});

pageTest("work on a broken machine starts again elsewhere, and the breakdown ends early", async (page) => {
  await open(page, await run({ ...VATS, jobs: [VATS.jobs[0], { name: "Hemp", durations: [3, 30], readyAt: 20 }] }));
  const { resource: broken } = await soaking(page, "Flax");
  await replan(page, 10, async () => {
    await button(page, "A machine is down").click();
    await page.getByLabel("Resource").selectOption(broken);
    await page.getByLabel("Back at").fill("500");
    await button(page, "Work must start again").click();
    await page.getByRole("combobox", { name: "Work" }).selectOption("Flax");
    await audit(page, "restart");
  });
  const again = await soaking(page, "Flax");
  assert.deepEqual([again.resource === broken, again.start, again.end], [false, 10, 40]);
  assert.equal((await soaking(page, "Hemp")).start, 40);

  await replan(page, 15, async () => {
    await button(page, "A machine is back early").click();
    await page.getByLabel("Change as little").uncheck();
  });
  const { resource, start } = await soaking(page, "Hemp");
  assert.deepEqual([resource, start], [broken, 23]);
});

pageTest("an overrun after a delay leaves every step its length, and each machine one job", async (page) => {
  const jobs = ["Ash", "Elm", "Oak"].map((name) => ({ name, durations: [10, 10] }));
  await open(page, await run({ machines: ["Saw", "Plane"], jobs, pinned: ["Ash", "Elm", "Oak"] }));
  await replan(page, 35, async () => {
    await button(page, "A machine is down").click();
    await page.getByLabel("Down from").fill("12");
    await page.getByLabel("Back at").fill("20");
    await button(page, "A job overran").click();
    await page.getByRole("combobox", { name: "Work" }).selectOption("Elm on Plane");
    await page.getByLabel("Really ends at").fill("50");
  });
  const planing = (await result(runId(page))).operations.filter(({ machine }) => machine === "Plane");
  assert.deepEqual(
    planing.map(({ start, end }) => [start, end]),
    [
      [10, 20],
      [28, 50],
      [50, 60],
    ],
  );
});

pageTest("Compare adds up every resource, counts a missed deadline, and lends no unit", async (page) => {
  const setups = [{ machine: "Soak", from: "old", to: "new", duration: 6 }];
  const jobs = VATS.jobs.map((job, i) => ({ ...job, family: "new", deadline: i ? 100 : 30 }));
  const request = { ...VATS, jobs, setups, previousFamily: "old" };
  const [plain, timed] = [
    await run(request),
    await run({ ...request, clock: { start: "2031-03-03T06:00", unit: "hours" } }),
  ];
  await open(page, plain);
  await page.goto(`${linkTo(timed)}?view=compare&with=${plain}`);
  await sees(page, "Only one of them has a clock");
  const compared = await figures(page);
  assert.deepEqual(compared["Setup time"], ["12", "12 h", ""]);
  assert.deepEqual(compared["Missed deadlines"], ["1", "1", "same"]);
  assert.deepEqual(compared["Past the deadlines by"], ["6", "6 h", ""]);
});

pageTest("a study that was cut short says so, and why its baseline is not the run's", async (page) => {
  const id = await run({ ...KETTLE, pinned: KETTLE.jobs.map(({ name }) => name) });
  await open(page, id);
  const study = await api(`runs/${id}/what-if?timeLimitSeconds=0.1`, { method: "POST" });
  const changes = study.changes.map((change, i) => ({ ...change, searched: i === 0 }));
  const json = { ...study, status: "STOPPED", objectiveValue: study.objectiveValue - 1, changes };
  await page.route("**/what-if?*", (route) => route.fulfill({ json }));
  await tab(page, "What if");
  await button(page, "Try the changes").click();
  await sees(page, "This study was cut short");
  await sees(page, "The run itself has");
  const rows = await cells(page.getByRole("table", { name: "Changes to the line" }));
  assert.deepEqual(
    rows.slice(2).map((row) => row[1]),
    changes.slice(1).map(() => "not tried"),
  );
});
