// A live line's day, and lines that are made only of runs.
import assert from "node:assert/strict";
import { Kafka, logLevel } from "kafkajs";
import { audit } from "./support/axe.js";
import { pageTest } from "./support/browser.js";
import { drag } from "./support/chart.js";
import { api, broker, linkTo, OPEN, restart, submit } from "./support/gateways.js";
import { BAKERY, button, cells, eventually, hasStatus, link, runId, sees, settled, upload } from "./support/planner.js";

const KITCHEN = {
  machines: ["Cook", "Fill"],
  blocking: ["RSb"],
  resources: ["Filler 1", "Filler 2"].map((name) => ({ name, machine: "Fill" })),
  clock: { start: "2031-03-03T06:00", unit: "minutes", zone: "Europe/Berlin" },
  timeLimitSeconds: 0.2,
  jobs: [
    { name: "Passata", durations: [30, 60], dueAt: 100 },
    { name: "Pesto", durations: [20, 50], dueAt: 200 },
    { name: "Harissa", durations: [40, 40], dueAt: 300 },
    { name: "Ketchup", durations: [30, 30], dueAt: 600 },
  ],
};

const status = async (line) => (await api(`lines/${line}`)).live;
const tile = (page, name) => page.getByRole("listitem", { name, exact: true });
const changes = (page) => page.getByRole("list", { name: "What changed" });

/** Waits until the plan in force accounts for so many events. */
const planned = (line, events) =>
  eventually(async () => {
    const live = await status(line);
    return [live.events, live.upToDate];
  }, [events, true]);

async function define(line, live, request = KITCHEN) {
  await api(`lines/${line}`, { method: "PUT", body: JSON.stringify({ ...request, live }) });
}

async function publish(line, event) {
  const producer = new Kafka({ brokers: [broker()], logLevel: logLevel.NOTHING }).producer();
  await producer.connect();
  await producer.send({ topic: "hiveline.line-events", messages: [{ key: line, value: JSON.stringify(event) }] });
  await producer.disconnect();
}

async function tell(page, kind, fill) {
  await button(page, kind).click();
  await fill(page.getByRole("form", { name: kind }));
  await button(page, "Tell the line").click();
}

pageTest("a line's day has events by topic and by tap, a draft, a release and a restart", async (page) => {
  await define("Kitchen", { time: "events", progress: "reported" });
  await planned("Kitchen", 1);
  await page.goto(`${OPEN}/#/lines/Kitchen`);
  await button(page, "Started: Passata on Cook").click();
  await sees(tile(page, "Cook"), "06:00 to 06:30");

  await publish("Kitchen", { type: "tick", at: "2031-03-03T06:30" });
  await sees(page, "It is Mon 3 Mar 06:30");
  await button(page, "Finished: Passata on Cook").click();
  await sees(changes(page), "Passata has finished on Cook.");

  await button(page, "Down: Filler 1").click();
  await publish("Kitchen", {
    type: "order",
    at: "2031-03-03T06:30",
    jobs: [{ name: "Rush", durations: [10, 90], dueAt: "2031-03-03T07:30" }],
  });
  await sees(tile(page, "Filler 1"), "until further notice");
  await planned("Kitchen", 6);
  const { operations } = await api("lines/Kitchen/schedule");
  assert.deepEqual(new Set(operations.map(({ resource }) => resource)), new Set(["Cook", "Filler 2"]));
  await sees(page.getByRole("table", { name: "Late orders" }), "Rush");

  await publish("Kitchen", { type: "cancel", job: "Nobody" });
  await sees(page.getByRole("status").filter({ hasText: "1 problem" }), "Nobody");
  await changes(page).getByRole("button", { name: "What moved" }).first().click();
  await sees(page.getByRole("table", { name: "What moved" }), "Rush");
  await button(page, "A new order").click();
  await audit(page, "live-line");

  const before = await status("Kitchen");
  await link(page, `Plan ${before.version}`).click();
  await sees(page, "This plan is in force");
  await button(page, "Edit batch").click();
  await settled(page);
  await button(page, "Find the best order").click();
  await sees(page, "This is a draft");
  const draft = runId(page);
  await button(page, "Release").waitFor();
  assert.equal((await status("Kitchen")).plan, before.plan);
  await audit(page, "draft");
  await button(page, "Release").click();
  await sees(changes(page), `The run ${draft} is released.`);
  assert.equal((await status("Kitchen")).plan, draft);

  await restart();
  await sees(tile(page, "Filler 1"), "until further notice");
  await button(page, "Up again: Filler 1").click();
  await sees(changes(page), `Plan ${before.version + 2}:`);
  assert.equal((await status("Kitchen")).orders, 5);
});

pageTest("news, pins and a next batch are events", async (page) => {
  await define("Sauces", { time: "events" });
  await planned("Sauces", 1);
  await page.goto(`${OPEN}/#/lines/Sauces`);
  await tell(page, "A new order", async (form) => {
    await form.getByLabel("Name").fill("Pesto");
    await form.getByLabel("Made like").selectOption({ label: "Pesto" });
  });
  await sees(page, "There is a job named Pesto already.");
  await page.getByLabel("Name", { exact: true }).fill("Red pesto");
  await page.getByLabel("Due", { exact: true }).fill("2031-03-03T14:00");
  await button(page, "Tell the line").click();
  await page.getByRole("form", { name: "A new order" }).waitFor({ state: "detached" });
  await tell(page, "A cancellation", async (form) => {
    await form.getByLabel("Job").selectOption("Harissa");
  });
  await planned("Sauces", 3);
  const { jobs } = await api("lines/Sauces/request");
  assert.deepEqual(
    jobs.map(({ name, dueAt }) => `${name} ${dueAt}`),
    ["Passata 100", "Pesto 200", "Ketchup 600", "Red pesto 480"],
  );

  await sees(page, `Plan ${(await status("Sauces")).version} is in force`);
  const { operations } = await api("lines/Sauces/schedule");
  const ketchup = operations.find(({ job, machine }) => job === "Ketchup" && machine === "Cook");
  await drag(page, ["Cook", ketchup.start + 2], ["Cook", 1]);
  await button(page, "Pin and solve the rest").click();
  await sees(page, "Pinned first on Cook: Ketchup");
  await planned("Sauces", 4);
  assert.equal((await api("lines/Sauces/schedule")).sequence[0], "Ketchup");
  await button(page, "Unpin Cook").click();
  await planned("Sauces", 5);
  assert.deepEqual((await status("Sauces")).locks, []);

  await button(page, "Next batch").click();
  await upload(page, "more.csv", "Job,Cook,Fill,Due\nMayo,15,25,2031-03-04 08:00\n");
  await settled(page);
  await button(page, "Add 1 order to Sauces").click();
  await sees(changes(page), "Ordered: Mayo.");
  await planned("Sauces", 6);
  const mayo = (await api("lines/Sauces/request")).jobs.at(-1);
  assert.deepEqual([mayo.durations, mayo.dueAt], [[15, 25], 26 * 60]);
});

pageTest("a proposal waits for its release", async (page) => {
  await define("Careful", { time: "events", release: "manual" });
  await page.goto(`${OPEN}/#/lines/Careful`);
  await sees(page, "A proposal waits to be released");
  await sees(page, "The line has no plan in force just now.");
  await button(page, "Release").click();
  await sees(page, "Plan 1 is in force");
});

pageTest("a run becomes a live line with its plan, and what it has begun stays", async (page) => {
  const start = new Date(Date.now() - 40 * 60_000).toISOString().slice(0, 16);
  const id = await submit(
    JSON.stringify({ ...KITCHEN, clock: { start, unit: "minutes", zone: "UTC" }, line: "Begun" }),
  );
  await page.goto(linkTo(id));
  await button(page, "Make this a live line").click();
  await sees(page, "Plan 1 is in force");
  assert.deepEqual((await api("lines/Begun/schedule")).plan, (await api(`runs/${id}/schedule`)).plan);
  assert.equal((await status("Begun")).running.length, 2);

  await page.goto(linkTo(await submit(BAKERY, { id: "plain-bakery" })));
  await button(page, "Make this a live line").click();
  await page.getByLabel("This batch counts in").selectOption("hours");
  await button(page, "Start the line now").click();
  await sees(tile(page, "Mixer"), "Rye");
  assert.equal((await status("plain-bakery")).unit, "hours");
});

pageTest(
  "on a line of runs the running batch stays beside the next, and an old run makes only drafts",
  async (page) => {
    const clock = { start: "2031-03-03T06:00", unit: "hours", zone: "UTC" };
    const batch = (...jobs) =>
      JSON.stringify({ machines: ["Dye", "Dry"], clock, line: "Vats", algorithm: "neh", jobs });
    const first = await submit(
      batch(
        { name: "Wool", durations: [2, 5] },
        { name: "Felt", durations: [3, 1] },
        { name: "Yarn", durations: [4, 4] },
      ),
    );
    await eventually(async () => (await api(`runs/${first}`)).status, "COMPLETED");
    const next = await submit(batch({ name: "Silk", durations: [1, 1] }), { after: first });
    await page.clock.setFixedTime("2031-03-03T07:00Z");
    await page.goto(`${OPEN}/#/lines/Vats`);
    await link(page, next).waitFor();
    await sees(page.getByRole("listitem").filter({ hasText: "Working" }), "Wool");

    await page.goto(linkTo(first));
    await sees(page, "This line has a newer plan");
    await drag(page, ["Dye", 1], ["Dye", 8.5]);
    await button(page, "Continue searching").click();
    await sees(page, "This is a draft");
    await hasStatus(page, "Completed");
    assert.equal((await api("lines/Vats")).plan.id, next);
    assert.equal((await cells(page.getByRole("table", { name: "Job order" }))).length, 3);
  },
);

pageTest("taps wait for a slow answer in their order, and a second tap on one button is not sent", async (page) => {
  const line = `Slow-${Date.now()}`;
  await define(line, { time: "events", progress: "reported" });
  await planned(line, 1);
  await page.goto(`${OPEN}/#/lines/${line}`);
  const sent = [];
  let answer;
  const answered = new Promise((resolve) => (answer = resolve));
  await page.route("**/events", async (route) => {
    sent.push(route.request().postDataJSON()[0].on[0]);
    await answered;
    await route.continue();
  });
  for (const resource of ["Filler 1", "Filler 1", "Filler 2", "Filler 2", "Cook"]) {
    // A key press, unlike a click, does not say that it is the second of two.
    await button(page, `Down: ${resource}`).press("Enter");
  }
  await eventually(() => sent, ["Filler 1"]);
  answer();
  await button(page, "Up again: Cook").waitFor();
  assert.deepEqual(sent, ["Filler 1", "Filler 2", "Cook"]);
  assert.equal((await status(line)).events, 4);
});
