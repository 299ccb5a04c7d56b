// A batch is one document with one clock, whose file, answers and edits survive each other.
import assert from "node:assert/strict";
import { audit } from "./support/axe.js";
import { pageTest } from "./support/browser.js";
import { drag } from "./support/chart.js";
import { api, linkTo, OPEN, result, submit } from "./support/gateways.js";
import {
  asRead,
  BAKERY,
  button,
  cell,
  cells,
  eventually,
  figure,
  hasStatus,
  link,
  openTable,
  paste,
  role,
  runId,
  sees,
  settled,
  solve,
  startAt,
  tab,
  type,
  upload,
} from "./support/planner.js";

/** What the terminal or the API would say to do. */
const ADVICE = /\s--[a-z]|Settle it with|[Tt]he option /;

const sent = (page) => api(`runs/${runId(page)}/request`);

async function drop(page, name, content) {
  await page.goto(OPEN);
  await upload(page, name, content);
  await settled(page);
}

pageTest("typed setups between jobs count as they do in a file", async (page) => {
  const jobs = "Job,Cut,Sew\nCoat,2,5\nVest,3,4\n";
  const setups = [
    ["Sew", "Coat", "Vest", "30"],
    ["Sew", "vest", "Coat", "40"],
  ];
  await drop(page, "tailor.csv", jobs);
  await openTable(page, "Setups");
  await button(page, "Add a setup").click();
  await paste(cell(page, "Machine of setup 1"), setups);
  await solve(page);
  assert.equal(await figure(page, "Total time").innerText(), "41");
});

pageTest("a typed family takes the batch's spelling, and keeps its setups", async (page) => {
  await page.goto(OPEN);
  await page.getByRole("button", { name: "Dairy" }).click();
  const [name] = (await asRead(page)).find((row) => row.includes("plain"));
  await type(page, `Family of ${name}`, "Nut");
  assert.equal(await cell(page, `Family of ${name}`).inputValue(), "nut");

  // The example's file of setups is for its own line alone.
  await upload(page, "bakery.csv", BAKERY, "Another file");
  await solve(page);
  assert.equal((await sent(page)).setups, undefined);
});

pageTest("a typed duration holds on every resource of its step", async (page) => {
  await drop(page, "kilns.csv", "Job,Throw,Kiln 1,Kiln 2\nCup,1,6,6\nJug,1,8,\nPot,1,,5\n");
  await role(page, "Kiln 2", "alternative");
  await type(page, "Kiln of Jug", "20");
  await solve(page);
  const fired = (await result(runId(page))).operations.find(({ job, machine }) => job === "Jug" && machine === "Kiln");
  assert.deepEqual([fired.resource, fired.end - fired.start], ["Kiln 1", 20]);
});

pageTest("a column can name each job's resource", async (page) => {
  await drop(page, "glaze.csv", "Job,Throw,Fire,Kiln\nCup,1,6,Gas kiln\nJug,1,8,Wood kiln\nPot,1,5,Gas kiln\n");
  await role(page, "Kiln", "resource");
  await button(page, "Its resource at Fire").click();
  await solve(page);
  const fired = (await result(runId(page))).operations.filter(({ machine }) => machine === "Fire");
  assert.deepEqual(Object.fromEntries(fired.map(({ job, resource }) => [job, resource])), {
    Cup: "Gas kiln",
    Jug: "Wood kiln",
    Pot: "Gas kiln",
  });
});

pageTest("a line is set up once, and the next day takes one drop and one click", async (page) => {
  const orders = (day) =>
    `Order,Knead,Bake,Wanted\nA${day},20,50,2031-03-0${day} 09:00\nB${day},15,30,2031-03-0${day} 11:00\n`;
  await page.clock.setFixedTime("2031-03-03T05:10");
  await drop(page, "monday.csv", orders(3));
  await sees(page.getByRole("status").filter({ hasText: "kind of file is new" }), "Knead → Bake");
  await sees(page.getByRole("status").filter({ hasText: "kind of file is new" }), "2 jobs");
  await role(page, "Wanted", "due");
  await sees(page, /need.* start/);
  await audit(page, "first-sight");
  await button(page, "Give the batch a clock").last().click();
  await settled(page);
  assert.equal(await cell(page, "Due of A3").inputValue(), "2031-03-03 09:00");
  await openTable(page, "Resources");
  await button(page, "Add a resource").click();
  await paste(cell(page, "Resource of Knead 1"), [
    ["Deck", "Bake"],
    ["Rack", "Bake"],
  ]);
  await openTable(page, "Shifts");
  await button(page, "Add a shift").click();
  await page.getByLabel(/Knead.*Bake/).selectOption("RSb");
  await solve(page);
  const monday = await sent(page);

  await page.clock.setFixedTime("2031-03-04T05:30");
  await drop(page, "tuesday.csv", orders(4));
  await sees(page, "Check the start, which is Tue 4 Mar 06:00");
  assert.equal(await page.getByText("kind of file is new").count(), 0);
  await audit(page, "remembered");
  await solve(page);
  const tuesday = await sent(page);
  assert.deepEqual(
    tuesday.jobs.map(({ dueAt }) => dueAt),
    [180, 300],
  );
  assert.deepEqual([monday.resources.length, monday.shifts.length, monday.blocking], [2, 1, ["RSb"]]);
  for (const part of ["resources", "shifts", "blocking"]) assert.deepEqual(tuesday[part], monday[part], part);
});

pageTest("changes to a run's line reach the next file, and the next batch starts as typed", async (page) => {
  const orders = (...names) => `Job,Family,Rinse,Dye\n${names.map((name) => `${name},${name},10,600`).join("\n")}`;
  const line = page.getByRole("textbox", { name: "Line", exact: true });
  await drop(page, "monday.csv", orders("red"));
  await startAt(page, "2031-03-03T06:00");
  await openTable(page, "Resources");
  await button(page, "Add a resource").click();
  await paste(cell(page, "Resource of Rinse 1"), [["Vat", "Dye"]]);
  await line.fill("Dyeworks");
  await solve(page);

  await button(page, "Edit batch").click();
  await openTable(page, "Setups");
  await button(page, "Add a setup").click();
  await paste(cell(page, "Machine of setup 1"), [
    ["Dye", "red", "blue", "30"],
    ["Dye", "blue", "red", "5"],
  ]);
  await openTable(page, "Steps");
  await type(page, "Step of Dye", "Tint");
  await solve(page);
  const monday = runId(page);

  await drop(page, "tuesday.csv", orders("blue", "red"));
  await sees(page, "takes the name Tint for Dye, the setups, the resources, the line's name");
  assert.equal(await line.inputValue(), "Dyeworks");

  await page.goto(linkTo(monday));
  await button(page, "Next batch").click();
  await upload(page, "tuesday.csv", orders("blue", "red"));
  await sees(page, `${monday} also has red.`);
  await button(page, "Leave it out of this batch").click();
  await openTable(page, "Resources");
  const inherited = (heading) => cell(page, `${heading} of Vat`).getAttribute("placeholder");
  await eventually(() => Promise.all(["Free from", "Last ran"].map(inherited)), ["2031-03-03 16:10", "red"]);
  await type(page, "Free from of Vat", "07:00");
  await type(page, "Last ran of Vat", "blue");
  await sees(page, "leaves Vat free from Mon 3 Mar 16:10, but it is planned as you typed");
  await line.fill("");
  await solve(page);
  const { resources, line: named, setups } = await sent(page);
  const { freeAt, previousFamily, machine } = resources.find(({ name }) => name === "Vat");
  assert.deepEqual([freeAt, previousFamily, machine, named, setups.length], [60, "blue", "Tint", undefined, 2]);
  assert.equal((await result(runId(page))).makespan, 660);
});

pageTest("a row whose step has gone is set aside whole, and comes back with it", async (page) => {
  const rows = async (name) => {
    await openTable(page, name);
    return page.locator(".grid tbody tr").evaluateAll((all) =>
      all.map((row) =>
        [...row.querySelectorAll("input")]
          .map(({ value }) => value)
          .join(" ")
          .trim(),
      ),
    );
  };
  await drop(page, "booths.csv", "Order,Wash,Coat,Bake\nA,10,20,30\nB,15,25,10\n");
  await openTable(page, "Resources");
  await button(page, "Add a resource").click();
  await type(page, "Resource of Wash 1", "Booth 1");
  await type(page, "Step of Booth 1", "Coat");
  await button(page, "Add a resource").click();
  await openTable(page, "Closed time");
  await button(page, "Add a closed stretch").click();
  await type(page, "On of closed stretch 1", "Booth 2");

  await role(page, "Coat", "left-out");
  await sees(page.getByRole("status").filter({ hasText: "not in the batch" }), "Booth 1 is set aside");
  assert.deepEqual([await rows("Resources"), await rows("Closed time")], [[], []]);
  await button(page, "Undo").click();
  await role(page, "Wash", "left-out");
  assert.deepEqual(
    [await rows("Resources"), await rows("Closed time")],
    [["Booth 1 Coat", "Booth 2 Coat"], ["0 1 Booth 2"]],
  );
  assert.equal(await page.getByText("not in the batch").count(), 0);
});

pageTest("a clock keeps the file's unit and its dates, and typed times are read as in a file", async (page) => {
  await drop(page, "tannery.csv", "Hide,Soak (h),Dry (h),Due\nElk,2,3.5,2031-03-05\nGoat,1,4,2031-03-04\n");
  await type(page, "Dry of Goat", "1.5");
  await type(page, "Due of Goat", "14:30");
  await sees(page.getByRole("alert"), "needs a clock");
  await button(page.getByRole("alert"), "Give the batch a clock").click();
  await settled(page);
  assert.equal(await page.getByLabel("The batch starts").count(), 1);
  await startAt(page, "2031-03-03T08:00");
  assert.deepEqual(await asRead(page), [
    ["Elk", "2", "3.5", "2031-03-05 24:00"],
    ["Goat", "1", "1.5", "2031-03-03 14:30"],
  ]);
  await page.getByLabel("Durations are in").selectOption("minutes");
  assert.deepEqual((await asRead(page))[1], ["Goat", "60", "90", "2031-03-03 14:30"]);

  await type(page, "Due of Elk", "2031-03-04 24:00");
  assert.equal(await cell(page, "Due of Elk").inputValue(), "2031-03-04 24:00");

  await openTable(page, "Closed time");
  await button(page, "Add a closed stretch").click();
  const stretch = async () => (await cells(page.getByRole("table", { name: "Closed time" })))[0].slice(0, 2);
  await type(page, "From of closed stretch 1", "2031-03-05 22:00");
  assert.deepEqual(await stretch(), ["2031-03-05 22:00", "2031-03-05 23:00"]);
  await type(page, "To of closed stretch 1", "2031-03-04 12:00");
  await sees(page.getByRole("alert"), "Tue 4 Mar 12:00 is before the stretch begins, at Wed 5 Mar 22:00");
  await type(page, "To of closed stretch 1", "06:30");
  assert.deepEqual(await stretch(), ["2031-03-05 22:00", "2031-03-06 06:30"]);
  await openTable(page, "Jobs");

  const doubt = page.getByText("could be a time of day");
  await type(page, "Due of Elk", "9.15");
  await doubt.waitFor();
  await type(page, "Due of Elk", "9:15");
  await doubt.waitFor({ state: "detached" });

  const texts = ["14.30", "2:30 pm", "2031-03-05", "5 Mar 2031 07:15", "3 h"];
  const file = `Job,Soak,Due\n${texts.map((text, i) => `J${i},1,${text}`).join("\n")}`;
  const inFile = await api("preview?start=2031-03-03T08:00&unit=minutes", { method: "POST", body: file });
  await paste(
    cell(page, "Job of Elk"),
    texts.map((text, i) => [`J${i}`, "1", "1", text]),
  );
  await solve(page);
  assert.deepEqual(
    (await sent(page)).jobs.map(({ dueAt }) => dueAt),
    inFile.request.jobs.map(({ dueAt }) => dueAt),
  );
});

pageTest("the next batch keeps its own clock, and joins a borrowed one in real time", async (page) => {
  const id = await submit("Job,Wash,Iron\nSheets,300,600\n");
  await page.goto(`${linkTo(id)}?start=2031-03-03T06:00&unit=minutes`);
  await button(page, "Next batch").click();
  await upload(page, "towels.csv", "Job,Wash,Iron,Due\nTowels,30,60,14:00\n");
  await sees(page, /due before the earlier run frees "Iron".*Towels/);

  const clock = { start: "2031-03-03T18:00", unit: "hours" };
  const own = { machines: ["Wash", "Iron"], clock, jobs: [{ name: "Shirts", durations: [1, 2] }] };
  await upload(page, "shirts.json", JSON.stringify(own), "Another file");
  await solve(page);
  const next = await sent(page);
  assert.deepEqual([next.clock, next.machinesFreeAt, next.jobs[0].durations], [clock, [0, 3], [1, 2]]);
});

pageTest("edits outlive answers, a failed request and a reload, and undo one by one", async (page) => {
  await drop(page, "press.csv", "Job,Wash,Press,Blip\nApple,4,9,7\nPear,5,8,6\nPlum,3,7,8\n");
  await type(page, "Wash of Apple", "41");
  await type(page, "Blip of Pear", "42");
  await page.getByLabel(/Wash.*Press/).selectOption("NoWait");
  await openTable(page, "Resources");
  await button(page, "Add a resource").click();
  await openTable(page, "Jobs");

  await page.route("**/v1/preview", (route) => route.abort());
  await role(page, "Blip", "left-out");
  await page.unroute("**/v1/preview");
  await button(page, "Try again").click();
  await sees(page.getByRole("status").filter({ hasText: "not in the batch" }), "Blip of Pear");
  await audit(page, "unapplied");
  assert.equal(await page.getByLabel(/Wash.*Press/).inputValue(), "NoWait");
  await sees(page, "Resources 1");

  await page.route("**/v1/preview", (route) => route.abort());
  await type(page, "Press of Plum", "1h 5min");
  await sees(page.getByRole("alert"), "Your edit is kept");
  await page.unroute("**/v1/preview");
  await page.reload();
  const typed = async () => (await asRead(page)).flat().filter((text) => Number(text) > 40);
  const seen = [await typed()];
  for (let undos = 0; undos < 6; undos++) {
    await button(page, "Undo").click();
    seen.push(await typed());
  }
  assert.deepEqual(seen, [["41", "65"], ["41"], ["41", "42"], ["41", "42"], ["41", "42"], ["41"], []]);
});

pageTest("the file alone keeps its edits, and a double click removes one job", async (page) => {
  await drop(page, "monday.csv", BAKERY);
  await page.getByLabel(/Mixer.*Oven/).selectOption("RSb");
  await settled(page);
  await upload(page, "tuesday.csv", BAKERY, "Another file");
  await type(page, "Oven of Rye", "9");
  await button(page, "Remove Bap").dblclick();
  await button(page, "Use the file alone").click();
  assert.deepEqual(await asRead(page), [
    ["Spelt", "3", "7", ""],
    ["Rye", "1", "9", ""],
  ]);
  assert.equal(await page.getByLabel(/Mixer.*Oven/).inputValue(), "Wb");
});

pageTest("after a move, every action goes on from the plan that is shown", async (page) => {
  const id = await submit(BAKERY, { blocking: "RSb" });
  async function moved() {
    await page.goto(`${OPEN}/#/runs`);
    await page.goto(linkTo(id));
    await link(page, "Compare").waitFor();
    await drag(page, ["Mixer", 9], ["Mixer", 0.1]);
    await sees(page, "Bap now runs on Mixer first");
  }
  await moved();
  await tab(page, "Re-plan");
  await page.getByLabel("Re-plan from").fill("2");
  await button(page, "Re-plan").click();
  await link(page, "See both charts").waitFor();
  assert.deepEqual(
    (await sent(page)).started.map(({ job }) => job),
    ["Bap"],
  );

  await moved();
  await button(page, "Continue searching").click();
  await page.waitForURL((url) => !url.hash.endsWith(id));
  await hasStatus(page, "Completed");
  assert.deepEqual((await sent(page)).initialSequence, ["Bap", "Rye", "Spelt"]);

  await moved();
  await button(page, "Next batch").click();
  await upload(page, "more.csv", "Job,Mixer,Oven\nRoll,1,1\n");
  await sees(page, "Free from: Mixer 13, Oven 20");
});

pageTest("pasted cells with a typo are mended in place, with no word of the command line", async (page) => {
  await page.goto(OPEN);
  await page.getByLabel("paste cells").fill("Job\tWash\tPress\nApple\t4\t9\nPear\t5\t8o\nPlum\t3\t7\nFig\t2\t6\n");
  await button(page, "Read the cells").click();
  await sees(page.getByRole("alert"), "8o");
  assert.doesNotMatch(await page.locator("main").innerText(), ADVICE);
  await audit(page, "mending");
  const text = page.getByLabel("Mend it here");
  await text.fill((await text.inputValue()).replace("8o", "80"));
  await button(page, "Read it again").click();
  assert.deepEqual((await asRead(page))[1], ["Pear", "5", "80", ""]);

  await openTable(page, "Shifts");
  await button(page, "Add a shift").click();
  await sees(page.getByRole("alert"), "Shifts need");
  assert.doesNotMatch(await page.locator("main").innerText(), ADVICE);
  await button(page.getByRole("alert"), "Give the batch a clock").click();
  await type(page, "Days of shift 1", "Mo-Do");
  await type(page, "To of shift 1", "2 pm");
  assert.deepEqual((await cells(page.getByRole("table", { name: "Shifts" })))[0].slice(0, 3), [
    "Mon-Thu",
    "06:00",
    "14:00",
  ]);
});

pageTest(
  "why an edit was refused is in view, wherever in a long table it was typed",
  async (page) => {
    await drop(
      page,
      "long.csv",
      `Job,Wash,Press\n${Array.from({ length: 40 }, (_, i) => `Lot ${i},${3 + (i % 7)},9`).join("\n")}`,
    );
    for (const name of ["Lot 0", "Lot 39"]) {
      await type(page, `Wash of ${name}`, "soon");
      const { y, height } = await page.getByRole("alert").filter({ hasText: name }).boundingBox();
      assert.ok(y >= 0 && y + height <= 600, `${name}: at ${y}`);
    }
  },
  { viewport: { width: 1280, height: 600 } },
);
