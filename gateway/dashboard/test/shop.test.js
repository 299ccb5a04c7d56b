// Crews, ovens and return visits, wherever the page shows or changes a plan.
import assert from "node:assert/strict";
import { audit } from "./support/axe.js";
import { pageTest } from "./support/browser.js";
import { chart, drag, spot, writtenOnChart } from "./support/chart.js";
import { api, linkTo, OPEN, result, submit } from "./support/gateways.js";
import {
  button,
  cell,
  cells,
  download,
  eventually,
  figure,
  jobOrder,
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

const JOBS = ["Shafts", "Gears", "Pins"];

/**
 * The locks leave one best plan, from which the search starts. Washer: 0-10, 10-20, 20-30, 80-85, 85-90, 150-155. Furnace: Shafts and Gears 20-80, a
 * setup 80-100, Pins 100-150. The one setter packs Shafts 100-110, after the setup, then Gears, and Pins 155-165.
 */
const METAL = {
  machines: ["Wash", "Harden", "Wash (2)", "Pack"],
  resources: [
    { name: "Washer", machine: "Wash", also: ["Wash (2)"] },
    { name: "Furnace", machine: "Harden", capacity: 800 },
  ],
  crews: [{ name: "Setters", size: 1, work: ["Pack"], setups: ["Harden"] }],
  setups: [
    { machine: "Harden", from: "850", to: "920", duration: 20 },
    { machine: "Harden", from: "920", to: "850", duration: 60 },
  ],
  clock: { start: "2031-03-03T06:00", unit: "minutes", zone: "UTC" },
  locks: [
    { resource: "Washer", jobs: [...JOBS, ...JOBS] },
    { resource: "Pack", jobs: JOBS },
  ],
  initialPlan: [
    { resource: "Washer", jobs: [...JOBS, ...JOBS], startTurns: [0, 10, 20, 80, 85, 150] },
    { resource: "Furnace", jobs: JOBS, loads: [1, 1, 2], startTurns: [20, 20, 100], setupTurns: [20, 20, 80] },
    { resource: "Pack", jobs: JOBS, startTurns: [100, 110, 155] },
  ],
  jobs: [
    { name: "Shafts", family: "850", size: 300, durations: [10, 60, 5, 10] },
    { name: "Gears", family: "850", size: 450, durations: [10, 40, 5, 10] },
    { name: "Pins", family: "920", size: 200, durations: [10, 50, 5, 10] },
  ],
  timeLimitSeconds: 0.3,
};

const STEPS = ["Op 1", "Op 2"];
const routed = (name, durations, route) => ({
  name,
  durations,
  on: route.map((resource, i) => ({ resource, machine: STEPS[i] })),
});

/** M2: A 0-3, B 3-12. M10: B 0-1, A 3-5. */
const JOB_SHOP = {
  machines: STEPS,
  resources: ["M10", "M2"].map((name) => ({ name, machine: "Op 1", also: ["Op 2"] })),
  jobs: [routed("A", [3, 2], ["M2", "M10"]), routed("B", [1, 9], ["M10", "M2"])],
  initialPlan: [
    { resource: "M2", jobs: ["A", "B"] },
    { resource: "M10", jobs: ["B", "A"] },
  ],
  timeLimitSeconds: 0.3,
};

const moves = (page) => page.getByRole("status", { name: "Your moves" });
const rows = (page, name) => cells(page.getByRole("table", { name, exact: true }));
const sent = (page) => api(`runs/${runId(page)}/request`);
const tile = (page, name) => page.getByRole("listitem", { name, exact: true });
const gutter = async (page) =>
  (await writtenOnChart(page))
    .filter(({ x }) => x <= 16)
    .sort((a, b) => a.y - b.y)
    .map(({ text }) => text);

async function open(page, request) {
  const id = await submit(JSON.stringify(request));
  await page.goto(linkTo(id));
  await link(page, "Compare").waitFor();
  return id;
}

async function nextRun(page, id) {
  await eventually(() => runId(page) !== id, true);
  await link(page, "Compare").waitFor();
}

pageTest("a shop has one lane per resource, a load as one bar, and its crews' use and lists", async (page) => {
  await open(page, METAL);
  assert.deepEqual(await gutter(page), [
    "Mon 3 Mar",
    "Wash",
    "Washer",
    "Harden",
    "Furnace",
    "Pack",
    "Crews",
    "Setters",
  ]);
  assert.ok((await writtenOnChart(page)).some(({ text }) => text === "1 of 1"));
  assert.equal((await jobOrder(page))[0][3], "Washer → Furnace → Washer → Pack");
  assert.deepEqual(await rows(page, "Where each crew's time goes"), [["Setters", "", "1", "1", "50 min", "115 min"]]);
  const [x, y] = await spot(page, "Furnace", 50);
  await page.mouse.move(x, y - 5);
  await sees(page.getByRole("tooltip"), "In one load with Gears.");
  await page.mouse.move(x, y + 5);
  await sees(page.getByRole("tooltip"), "In one load with Shafts.");
  await page.mouse.click(...(await spot(page, "Pack", 105)));
  await sees(page.getByRole("group", { name: "The chain of causes" }), "for the crew Setters");
  await sees(page.getByRole("group", { name: "The chain of causes" }), "in a load with");
  assert.equal(await page.getByText("Wash (2)").count(), 0);
  await audit(page, "shop");

  await tab(page, "Work lists");
  await sees(page, "3 jobs in 2 loads");
  assert.deepEqual(
    (await rows(page, "Work list of Furnace")).map((row) => row.slice(2, 4).join()),
    ["Shafts,1", "Gears,1", "Pins,2"],
  );
  assert.deepEqual((await rows(page, "Work list of Washer"))[4].slice(2), [
    "Gears",
    "visit 2 of 2",
    "07:25",
    "07:30",
    "Furnace",
    "Pack",
  ]);
  await audit(page, "shop-lists");
  await page.getByLabel("Resource or crew").selectOption("Setters");
  assert.deepEqual((await rows(page, "Work list of Setters"))[0].slice(1), [
    "07:20",
    "07:40",
    "Furnace",
    "Set up for 920",
    "3 Pins",
  ]);
  assert.equal(await page.getByRole("table").count(), 1);

  await tab(page, "What if");
  await page.getByLabel("Search each for").selectOption("0.2");
  await button(page, "Try the changes").click();
  await sees(page.getByRole("table", { name: "Changes to the line" }), "One more member of Setters");
  await sees(page.getByRole("table", { name: "Changes to the line" }), "A larger Furnace");
});

pageTest("a job shop shows its machines and no steps, and a bar can be moved and pinned", async (page) => {
  const id = await open(page, JOB_SHOP);
  assert.deepEqual(await gutter(page), ["M2", "bottleneck", "M10"]);
  assert.equal(await figure(page, "Bottleneck").innerText(), "M2");
  await drag(page, ["M10", 0.5], ["M10", 6]);
  await sees(moves(page), "B now runs on M10 after A");
  assert.equal(await figure(page, "Total time").innerText(), "15");
  assert.equal(await page.getByText(/Op \d/).count(), 0);
  await audit(page, "job-shop");
  await button(page, "Pin and solve the rest").click();
  await nextRun(page, id);
  assert.deepEqual((await sent(page)).locks, [{ resource: "M10", jobs: ["A", "B"], machines: ["Op 2", "Op 1"] }]);
});

pageTest("a job leaves a load, joins one that has room for it, and is refused by one that has none", async (page) => {
  await open(page, METAL);
  await drag(page, ["Furnace", 125], ["Furnace", 58]);
  await sees(page.getByRole("alert"), "over its capacity");

  await page.mouse.move(0, 0);
  for (const key of ["Home", "ArrowDown", "ArrowRight"]) await chart(page).press(key);
  await chart(page).press("Shift+ArrowRight");
  await sees(moves(page), "Gears now runs on Furnace after Shafts");
  await chart(page).press("Shift+ArrowLeft");
  await sees(moves(page), "Gears now runs on Furnace in a load with Shafts");
  const { plan } = JSON.parse((await download(page, "JSON")).bytes);
  assert.deepEqual(
    [plan[1].jobs, plan[1].loads],
    [
      ["Gears", "Shafts", "Pins"],
      [1, 1, 2],
    ],
  );
});

pageTest("a second visit that is dragged ahead is locked with its step", async (page) => {
  const id = await open(page, METAL);
  await drag(page, ["Washer", 87.5], ["Washer", 79]);
  await sees(moves(page), "Gears now runs on Washer (visit 2 of 2) after Pins");
  // The setup keeps its turn at the crew. Behind the packing, it would make the plan longer.
  assert.equal(await figure(page, "Total time").innerText(), "165 min");
  await button(page, "Pin and solve the rest").click();
  await nextRun(page, id);
  assert.deepEqual((await sent(page)).locks[0], {
    resource: "Washer",
    jobs: [...JOBS, "Gears", "Shafts", "Pins"],
    machines: ["Wash", "Wash", "Wash", "Wash (2)", "Wash (2)", "Wash (2)"],
  });
});

pageTest("with crews, a search goes on from the whole plan although jobs keep one order", async (page) => {
  const jobs = Array.from({ length: 14 }, (_, i) => ({
    name: `Lot ${i}`,
    durations: [3 + ((i * 7) % 11), 2 + ((i * 5) % 13), 4 + ((i * 3) % 7)],
  }));
  const machines = ["Mix", "Fill", "Cap"];
  const crews = [{ name: "Operators", size: 2, work: machines }];
  const id = await open(page, { machines, crews, jobs, maxIterations: 1, objective: "flow-time" });
  await button(page, "Continue searching").click();
  await eventually(() => runId(page) !== id, true);
  const { initialPlan, initialSequence } = await sent(page);
  assert.deepEqual([initialPlan, initialSequence], [(await result(id)).plan, undefined]);
  await button(page, "Stop").click();
});

pageTest("a re-plan says that someone is away, and later that they are back", async (page) => {
  const id = await open(page, METAL);
  await tab(page, "Re-plan");
  await page.getByLabel("Re-plan from").fill("2031-03-03T07:00");
  await button(page, "Someone is away").click();
  await page.getByLabel("Back at").fill("2031-03-03T10:00");
  await page.getByLabel("Search for").selectOption("1");
  await audit(page, "shop-replan");
  await button(page, "Re-plan").click();
  await nextRun(page, id);
  const short = runId(page);
  assert.deepEqual((await sent(page)).crews[0].away, [{ from: 60, to: 240 }]);
  assert.equal((await result(short)).setups[0].start, 240);

  await tab(page, "Re-plan");
  await page.getByLabel("Re-plan from").fill("2031-03-03T08:00");
  await button(page, "Someone is back early").click();
  await page.getByLabel("Search for").selectOption("1");
  await button(page, "Re-plan").click();
  await nextRun(page, short);
  assert.deepEqual((await sent(page)).crews[0].away, [{ from: 60, to: 120 }]);
});

pageTest("the editor changes crews, ovens and further steps, and loses none of them", async (page) => {
  const shifts = [{ days: ["Mon"], from: "06:00", to: "14:00", size: 2 }];
  const crews = [{ ...METAL.crews[0], work: ["Pack", "Wash (2)"], families: ["850"], shifts }];
  const jobs = METAL.jobs.with(0, { ...METAL.jobs[0], on: [{ resource: "Washer", machine: "Wash (2)", duration: 7 }] });
  await page.goto(OPEN);
  await upload(page, "metal.json", JSON.stringify({ ...METAL, crews, jobs, locks: undefined }));
  await settled(page);
  assert.equal(await cell(page, "Only on of Shafts").inputValue(), "Washer@Wash (2)=7");
  await type(page, "Size of Pins", "50");
  await type(page, "Only on of Pins", "washer @ wash = 12");
  await openTable(page, "Steps");
  await type(page, "Step of Wash (2)", "Rinse");
  await openTable(page, "Resources");
  await type(page, "Resource of Washer", "Tunnel");
  await type(page, "Capacity of Furnace", "900");
  await type(page, "Mixes families of Furnace", "yes");
  await audit(page, "shop-resources");
  await openTable(page, "Crews");
  await button(page, "Add a crew").click();
  await type(page, "Crew of Crew 2", "Crane");
  await type(page, "Works on of Crane", "Tunnel");
  await type(page, "Size of Crane", "1.5");
  await sees(page.getByRole("alert"), "is not a whole number");
  await audit(page, "shop-crews");
  await openTable(page, "Rosters");
  await type(page, "Size of crew shift 1", "3");
  await openTable(page, "Absences");
  await button(page, "Add a time away").click();
  await type(page, "Crew of time away 1", "Setters");
  await type(page, "From of time away 1", "2031-03-03 09:00");
  await page.reload();
  await settled(page);
  await solve(page);

  const request = await sent(page);
  assert.deepEqual(request.resources, [
    { name: "Tunnel", machine: "Wash", also: ["Rinse"] },
    { name: "Furnace", machine: "Harden", capacity: 900, mixesFamilies: true },
  ]);
  assert.deepEqual(request.crews, [
    { ...crews[0], work: ["Pack", "Rinse"], shifts: [{ ...shifts[0], size: 3 }], away: [{ from: 180, to: 240 }] },
    { name: "Crane", size: 1, work: ["Tunnel"] },
  ]);
  assert.deepEqual(
    request.jobs.map(({ size, on }) => [size, on]),
    [
      [300, [{ resource: "Tunnel", machine: "Rinse", duration: 7 }]],
      [450, undefined],
      [50, [{ resource: "Tunnel", machine: "Wash", duration: 12 }]],
    ],
  );
});

pageTest("a line of runs shows a load and a crew on its board", async (page) => {
  await submit(JSON.stringify({ ...METAL, line: "Hardening runs" }));
  await page.clock.setFixedTime("2031-03-03T07:00Z");
  await page.goto(`${OPEN}/#/lines/Hardening runs`);
  await sees(page.getByRole("listitem").filter({ hasText: "Working" }).locator(".current"), "Gears");
  await sees(tile(page, "Setters (crew)"), "Next: Set up Furnace for Pins at 07:20");
});

pageTest("on a live line a load takes one tap, an early start asks first, and a crew can be short", async (page) => {
  const line = `Hardening-${Date.now()}`;
  const status = async () => (await api(`lines/${line}`)).live;
  const current = () => eventually(async () => (await status()).upToDate, true);
  const post = (events) => api(`lines/${line}/events`, { method: "POST", body: JSON.stringify(events) });
  const jobs = METAL.jobs.with(2, { ...METAL.jobs[2], dueAt: 155.381 });
  const live = { time: "events", progress: "reported" };
  await api(`lines/${line}`, { method: "PUT", body: JSON.stringify({ ...METAL, jobs, goals: ["makespan"], live }) });
  await page.goto(`${OPEN}/#/lines/${line}`);
  assert.equal((await rows(page, "Late orders"))[0].at(-1), "10 min");

  const load = button(page, "Started: Shafts and Gears on Furnace");
  assert.equal(await load.getAttribute("class"), null);
  await load.click();
  await sees(tile(page, "Furnace"), "Gears: Wash (visit 1 of 2)");
  await audit(page, "shop-live-question");
  await button(page, "No").click();
  assert.equal((await status()).events, 1);

  await post([
    { type: "finished", job: "Shafts", machine: "Wash", at: "2031-03-03T06:10" },
    { type: "finished", job: "Gears", machine: "Wash", at: "2031-03-03T06:20" },
  ]);
  await eventually(() => load.getAttribute("class"), "primary");
  await load.click();
  await sees(tile(page, "Furnace"), "06:20 to 07:20");
  await eventually(async () => (await status()).running.map(({ job }) => job), ["Shafts", "Gears"]);

  await button(page, "One is away: Setters").click();
  await sees(tile(page, "Setters (crew)"), "One is away since 06:20, until further notice");
  await audit(page, "shop-live");
  await button(page, "Someone is back").click();
  await page.getByLabel("One member of").selectOption("Setters");
  await button(page, "Tell the line").click();
  await eventually(async () => (await status()).down, []);
  await current();

  await button(page, "Started: Shafts on Pack").click();
  await sees(tile(page, "Pack"), "Shafts: Harden and Wash (visit 2 of 2)");
  await button(page, "No").click();
  await post({ type: "tick", at: "2031-03-03T07:20" });
  await sees(page, "It is Mon 3 Mar 07:20");
  await button(page, "Finished: Shafts and Gears on Furnace").click();
  await eventually(async () => (await status()).running, []);
  await current();
  await button(page, "Started: Shafts on Pack").click();
  await button(page, "Yes, it has started").click();
  await sees(page.getByRole("list", { name: "What changed" }), "Shafts has started on Pack.");
});
