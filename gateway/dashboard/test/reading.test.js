import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { pageTest } from "./support/browser.js";
import { OPEN, result } from "./support/gateways.js";
import { asRead, BAKERY, button, runId, sees, solve, upload } from "./support/planner.js";

const openReadingChoices = (page) => page.getByText("Columns, setups and how the file is read").click();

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
  await page.getByLabel("Goal").selectOption("flow-time");
  await page.getByLabel("Run name").fill("half-made");
  await page.reload();
  assert.equal((await asRead(page)).length, 3);
  assert.equal(await page.getByLabel(/Mixer.*Oven/).inputValue(), "NoWait");
  assert.equal(await page.getByLabel("Goal").inputValue(), "flow-time");
  assert.equal(await page.getByLabel("Run name").inputValue(), "half-made");

  await page.getByLabel("Run name").fill("from-the-line");
  await button(page, "Find the best order").click();
  await sees(page.getByRole("alert"), "from-the-line");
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
  assert.deepEqual((await asRead(page))[0], ["Bap", "90", "45"]);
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
  await roles.getByLabel("Racks, full").selectOption({ label: "Leave out" });
  await sees(page, "2 jobs on 2 machines");
  await roles.getByLabel("Dough").selectOption({ label: "Family" });
  await page.getByRole("columnheader", { name: "Family" }).waitFor();
  assert.deepEqual((await asRead(page))[0], ["Bap", "6", "2", "white"]);
  await upload(
    page,
    "cleaning.csv",
    "Machine,From,To,Duration\nMixer,dark,white,1\nMixer,white,dark,9\n",
    "Add a file of setups",
  );
  await sees(page, "2 setups between families");
  await solve(page);
  const { machines, setups } = await result(runId(page));
  assert.deepEqual(machines, ["Mixer", "Oven"]);
  assert.deepEqual(
    setups.map(({ from, to }) => [from, to]),
    [["dark", "white"]],
  );
});

pageTest("a workbook brings its jobs and its sheet of setups", async (page) => {
  await page.goto(OPEN);
  await upload(page, "dairy.xlsx", await readFile(new URL("../../../examples/dairy.xlsx", import.meta.url)));
  await sees(page, "8 jobs on 4 machines");
  await sees(page, "9 setups between families");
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
