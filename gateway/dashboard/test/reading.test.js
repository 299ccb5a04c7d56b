import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { audit } from "./support/axe.js";
import { pageTest } from "./support/browser.js";
import { OPEN, result, submit } from "./support/gateways.js";
import { asRead, BAKERY, button, goal, runId, sees, solve, upload } from "./support/planner.js";

const openReadingChoices = (page) => page.getByText("other ways to read this one").click();

pageTest("a dropped file and every choice about it survive a reload", async (page) => {
  await page.goto(OPEN);
  await sees(page, "Drop a file here");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.csv"));
    return transfer;
  }, BAKERY);
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await page.getByLabel(/Mixer.*Oven/).selectOption("NoWait");
  await goal(page).selectOption("flow-time");
  await page.getByLabel("Run name").fill("half-made");
  await page.reload();
  assert.equal((await asRead(page)).length, 3);
  assert.equal(await page.getByLabel(/Mixer.*Oven/).inputValue(), "NoWait");
  assert.equal(await goal(page).inputValue(), "flow-time");
  assert.equal(await page.getByLabel("Run name").inputValue(), "half-made");

  const taken = await submit(BAKERY);
  await page.getByLabel("Run name").fill(taken);
  await button(page, "Find the best order").click();
  await sees(page.getByRole("alert"), taken);
  assert.equal((await asRead(page)).length, 3);
});

pageTest("a bad cell is named, and an ambiguous file is settled with a button", async (page) => {
  await page.goto(OPEN);
  await upload(page, "typo.csv", BAKERY.replace("7", "tbd"));
  await sees(page.getByRole("alert"), /tbd/);
  assert.equal(await button(page, "Find the best order").count(), 0);

  await upload(page, "times.csv", "Job,Mixer,Oven\nBap,1:30,0:45\nRye,2:15,1:00\n", "Another file");
  await sees(page, "can be read in more than one way");
  await button(page, "Hours and minutes").click();
  assert.deepEqual((await asRead(page))[0], ["Bap", "90", "45", ""]);
});

pageTest("columns can be given other roles, and a file of setups added", async (page) => {
  await page.goto(OPEN);
  await upload(
    page,
    "orders.csv",
    'Job,Mixer,"Racks, full",Oven,Dough,Total\nBap,6,40,2,white,48\nRye,1,12,5,dark,18\n',
  );
  await openReadingChoices(page);
  const roles = page.getByRole("group", { name: "What each column holds" });
  await roles.getByLabel("Racks, full").selectOption("left-out");
  await sees(page, "2 jobs on 2 machines");
  await roles.getByLabel("Dough").selectOption("family");
  await page.getByRole("columnheader", { name: "Family" }).waitFor();
  assert.deepEqual((await asRead(page))[0].slice(0, 4), ["Bap", "6", "2", "white"]);
  await upload(
    page,
    "cleaning.csv",
    "Machine,From,To,Duration\nMixer,dark,white,1\nMixer,white,dark,9\n",
    "Add a file of setups",
  );
  await sees(page, "Setups 2");
  await solve(page);
  const { machines, setups } = await result(runId(page));
  assert.deepEqual(machines, ["Mixer", "Oven"]);
  assert.deepEqual(
    setups.map(({ from, to }) => [from, to]),
    [["dark", "white"]],
  );
});

pageTest("choices about columns and rows are remembered for the next file with those headers", async (page) => {
  const week = (job) => `Job,Mixer,Proof,Oven\n${job},1:30,0:20,0:45\nTrial,2:15,0:10,1:00\nRye,1:00,0:30,1:00\n`;
  const names = async () => (await asRead(page)).map((row) => row.slice(0, 3));
  await page.goto(OPEN);
  await upload(page, "week1.csv", week("Bap"));
  await button(page, "Hours and minutes").click();
  await page.getByRole("group", { name: "What each column holds" }).getByLabel("Proof").selectOption("left-out");
  await sees(page, "3 jobs on 2 machines");
  await page.getByText("3 rows read as jobs").click();
  await page.getByRole("group", { name: "What each row holds" }).getByLabel("Trial").selectOption("left-out");
  await sees(page, "2 jobs on 2 machines");
  await audit(page, "reading");

  await button(page, "Start over").click();
  await upload(page, "week2.csv", week("Spelt"));
  await sees(page, "Read as you chose last time");
  assert.deepEqual(await names(), [
    ["Spelt", "90", "45"],
    ["Rye", "60", "60"],
  ]);
  await button(page, "Forget those choices").click();
  await sees(page, "can be read in more than one way");
  await audit(page, "question");
});

pageTest("a workbook brings its jobs and its sheet of setups", async (page) => {
  await page.goto(OPEN);
  await upload(page, "dairy.xlsx", await readFile(new URL("../../../examples/dairy.xlsx", import.meta.url)));
  await sees(page, "8 jobs on 4 machines");
  await sees(page, "Setups 9");
  await solve(page);
  const { machines, setups } = await result(runId(page));
  assert.deepEqual(machines, ["Pasteurise", "Ferment", "Fill", "Chill"]);
  assert.ok(setups.length > 0);
});

pageTest("the warnings of a reading stay with its run", async (page) => {
  await page.goto(OPEN);
  await upload(page, "gap.csv", BAKERY.replace("3,7", ",7"));
  const warning = await page.getByRole("status").filter({ hasText: "Worth a look" }).getByRole("listitem").innerText();
  await solve(page);
  await sees(page, warning);
});
