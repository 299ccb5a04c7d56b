import assert from "node:assert/strict";
import { audit } from "./support/axe.js";
import { pageTest } from "./support/browser.js";
import { api, OPEN } from "./support/gateways.js";
import {
  asRead,
  BAKERY,
  button,
  cell,
  eventually,
  figure,
  openTable,
  paste,
  goal,
  runId,
  sees,
  solve,
  startAt,
  type,
  upload,
} from "./support/planner.js";

pageTest("cells are typed in, pasted over and undone, and a bad one changes nothing", async (page) => {
  await page.goto(OPEN);
  await upload(page, "bakery.csv", BAKERY);
  await type(page, "Mixer of Bap", "2,5");
  assert.ok(await cell(page, "Mixer of Spelt").evaluate((input) => input === document.activeElement));
  await type(page, "Oven of Spelt", "1,500");
  await sees(page.getByRole("alert"), /1500 with a decimal point/);
  await audit(page, "editor");
  await paste(cell(page, "Job of Rye"), [
    ["Job", "Mixer", "Oven"],
    ["Rye", "1", "4"],
    ["=Pretzel", "2", ""],
  ]);
  const pasted = [
    ["Bap", "2.5", "2", ""],
    ["Spelt", "3", "7", ""],
    ["Rye", "1", "4", ""],
    ["=Pretzel", "2", "", ""],
  ];
  assert.deepEqual(await asRead(page), pasted);
  await paste(cell(page, "Mixer of Bap"), [["9"], ["soon"]]);
  await sees(page.getByRole("alert"), "Mixer of Spelt");
  assert.deepEqual(await asRead(page), pasted);

  await page.keyboard.press("Control+z");
  assert.deepEqual((await asRead(page)).slice(2), [["Rye", "1", "5", ""]]);
  await button(page, "Redo").click();
  await type(page, "Job of Spelt", "Bap");
  await sees(page.getByRole("alert"), /Duplicate.*Bap/);
  await button(page, "Undo").click();
  await page.getByRole("alert").waitFor({ state: "detached" });
  await button(page, "Remove Spelt").click();
  await page.reload();
  await eventually(() => asRead(page), pasted.toSpliced(1, 1));
  await solve(page);
  const { jobs } = await api(`runs/${runId(page)}/request`);
  assert.deepEqual(
    jobs.map(({ name, durations, skips }) => [name, durations, skips]),
    [
      ["Bap", [2.5, 2], undefined],
      ["Rye", [1, 4], undefined],
      ["=Pretzel", [2, 0], ["Oven"]],
    ],
  );
});

pageTest("resources, shifts, setups and due times are added to a plain table", async (page) => {
  await page.goto(OPEN);
  await upload(page, "kiln.csv", "Job,Throw,Fire,Family\nCup,1,6,white\nJug,1,6,blue\n");
  await openTable(page, "Resources");
  await button(page, "Add a resource").click();
  await type(page, "Step of Throw 1", "fire");
  await type(page, "Resource of Throw 1", "Kiln 1");
  await button(page, "Add a resource").click();
  assert.equal(await cell(page, "Step of Kiln 2").inputValue(), "Fire");

  await openTable(page, "Shifts");
  await startAt(page, "2031-03-07T15:00");
  await page.getByLabel("Durations are in").selectOption("hours");
  await button(page, "Add a shift").click();
  await type(page, "From of shift 1", "8");
  await type(page, "To of shift 1", "16:00");
  await type(page, "On of shift 1", "Throw");
  await audit(page, "shifts");

  await openTable(page, "Setups");
  await button(page, "Add a setup").click();
  await type(page, "Duration of setup 1", "0:30");
  await openTable(page, "Steps");
  await type(page, "Step of Throw", "Wheel");
  await openTable(page, "Jobs");
  await type(page, "Due of Cup", "2031-03-07 23:00");
  await goal(page).selectOption("late-jobs");
  await solve(page);

  // Only one pot is thrown before the weekend. The other waits half an hour on Monday for the change from white.
  await sees(page, "The last job ends Mon 10 Mar 15:30");
  assert.equal(await figure(page, "Weight of late jobs").innerText(), "0");
  const { shifts, setups, resources } = await api(`runs/${runId(page)}/request`);
  assert.deepEqual(shifts, [{ on: ["Wheel"], days: ["Mon", "Tue", "Wed", "Thu", "Fri"], from: "08:00", to: "16:00" }]);
  assert.deepEqual(setups, [{ machine: "Wheel", from: "white", to: "blue", duration: 0.5 }]);
  assert.deepEqual(
    resources.filter(({ machine }) => machine === "Fire").map(({ name }) => name),
    ["Kiln 1", "Kiln 2"],
  );
});

pageTest("another file keeps the setups, the rules and the goal", async (page) => {
  const next = "Job,Pasteurise,Ferment,Fill,Chill,Family,Due\nAyran,5,5,5,5,plain,90\nPraline,5,5,5,5,nut,20\n";
  for (const example of ["Dairy", "Paint shop"]) {
    await page.goto(OPEN);
    await page.getByRole("button", { name: example }).click();
    await goal(page).selectOption("flow-time");
    await page.getByLabel("Everywhere").selectOption("RSb");
    const paint = next.replace("Pasteurise,Ferment,Fill,Chill", "Degrease,Prime,Paint,Cure");
    const content = example === "Dairy" ? next : paint.replace("plain", "black").replace("nut", "red");
    await upload(page, "next.csv", content, "Another file");
    await sees(page, "Kept from the last");
    await solve(page);
    const { objective, setups, blocking } = await api(`runs/${runId(page)}/request`);
    assert.deepEqual([objective, blocking], ["flow-time", ["RSb", "RSb", "RSb"]]);
    assert.ok(setups.length > 0, example);
  }
});

pageTest("two batches from files of one name, solved in the same second, are two runs", async (page) => {
  await page.clock.setFixedTime(Date.now());
  const ids = new Set();
  for (const content of [BAKERY, BAKERY.replace("Bap,6", "Bap,7")]) {
    await page.goto(OPEN);
    await upload(page, "twins.csv", content);
    await solve(page);
    ids.add(runId(page));
  }
  assert.equal(ids.size, 2);
});
