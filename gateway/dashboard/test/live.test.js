import assert from "node:assert/strict";
import { audit } from "./support/axe.js";
import { pageTest } from "./support/browser.js";
import { api, linkTo, OPEN, result, stop, submit } from "./support/gateways.js";
import { button, figure, hasStatus, jobOrder, link, runId, sees, solve, upload } from "./support/planner.js";
import { relayTo } from "./support/relay.js";

const LONG = { blocking: "RSb", timeLimitSeconds: 300 };
const picture = (page) => page.locator("gantt-chart canvas").evaluate((canvas) => canvas.toDataURL());

pageTest("a run asks for the chosen workers, and shows how many are searching", async (page) => {
  await page.goto(OPEN);
  await upload(page, "team.txt", "ta111");
  await page.getByLabel("Search for up to").selectOption("300");
  await page.getByLabel("Workers").selectOption("4");
  await solve(page, "Solving");
  const id = runId(page);
  try {
    await sees(page, "1 of 4 workers searching");
    await link(page, "Runs").click();
    await sees(page.getByRole("row", { name: id }), "1 of 4 workers searching");
    // This fleet has one slot, so the news of helpers is made up.
    const status = `event: status\ndata: ${JSON.stringify(await api(`runs/${id}`))}\n\n`;
    const body = `${status}event: searching\ndata: {"searching": 3}\n\n`;
    await page.route("**/events", (route) => route.fulfill({ contentType: "text/event-stream", body }));
    await link(page, id).click();
    await sees(page, "3 of 4 workers searching");
    await page.unroute("**/events");
  } finally {
    await stop(id);
  }
  await hasStatus(page, "Stopped");
  assert.equal(await page.getByText("workers searching").count(), 0);
});

pageTest("a run of 500 x 20 redraws as it improves, survives a reload, stops and continues", async (page) => {
  const id = await submit("ta111", LONG);
  try {
    await page.goto(linkTo(id));
    await hasStatus(page, "Solving");
    const first = await picture(page);
    await page.waitForFunction((old) => document.querySelector("gantt-chart canvas").toDataURL() !== old, first, {
      polling: 250,
    });
    await page.reload();
    await hasStatus(page, "Solving");
    await page
      .getByRole("img", { name: /The best value went from .* The bound is/ })
      .locator("canvas")
      .waitFor();
    await button(page, "Stop").click();
    await hasStatus(page, "Stopped");
    const stopped = await result(id);
    await sees(figure(page, "Total time"), stopped.makespan.toLocaleString("en-GB"));
    await button(page, "Show all 500 jobs").click();
    assert.deepEqual(
      (await jobOrder(page)).map((row) => row[1]),
      stopped.sequence,
    );

    await button(page, "Continue searching").click();
    await hasStatus(page, "Solving");
    await figure(page, "Total time").waitFor();
    assert.notEqual(runId(page), id);
    assert.deepEqual((await api(`runs/${runId(page)}/request`)).initialSequence, stopped.sequence);
    assert.ok((await result(runId(page))).makespan <= stopped.makespan);
  } finally {
    await Promise.all([stop(id), stop(runId(page))]);
  }
});

pageTest("a lost connection is announced, keeps the schedule, and mends by itself", async (page) => {
  const relay = await relayTo(OPEN);
  const id = await submit("ta051", LONG);
  try {
    await page.goto(linkTo(id, relay.url));
    await figure(page, "Total time").waitFor();
    relay.cut();
    await sees(page.getByRole("alert"), "Disconnected from the gateway");
    assert.ok(await page.locator("gantt-chart canvas").isVisible());
    await button(page, "Stop").click();
    await sees(page, "That did not work");
  } finally {
    await stop(id);
  }
  relay.mend();
  await hasStatus(page, "Stopped");
  await page.getByText("Disconnected from the gateway").waitFor({ state: "detached" });
  await sees(figure(page, "Total time"), (await result(id)).makespan.toLocaleString("en-GB"));
  relay.cut();
});

pageTest(
  "on a phone, the list and every run's status are on the screen",
  async (page) => {
    const id = await submit("ta001", { id: `a-rather-long-name-for-the-night-shift-${Date.now()}`, algorithm: "neh" });
    await page.goto(`${OPEN}/#/runs`);
    const status = page.getByRole("row", { name: id }).getByText("Completed");
    await status.waitFor();
    for (const part of [status, link(page, "Runs")]) {
      const { x, width } = await part.boundingBox();
      assert.ok(x + width <= 360);
    }
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  },
  { viewport: { width: 360, height: 740 } },
);

pageTest("the list is live, and holds the runs that were published straight to Kafka", async (page) => {
  await page.goto(`${OPEN}/#/runs`);
  const row = (name) => page.getByRole("row", { name });
  await page.getByLabel("Search runs").fill("from-the-line");
  await sees(row("from-the-line"), "Completed");
  await page.getByLabel("Search runs").clear();
  const id = await submit("ta051", LONG);
  try {
    await sees(row(id), "Solving");
    await sees(page, "Queue: 0 waiting, 1 solving");
  } finally {
    await stop(id);
  }
  await sees(row(id), "Stopped");

  await page.getByLabel("Show").selectOption("Failed");
  await row(id).waitFor({ state: "detached" });
  await page.getByRole("link", { name: "garbled" }).click();
  await sees(page.getByRole("alert"), "This run failed");
  await sees(page.getByRole("alert"), (await api("runs/garbled")).error.message);
  await audit(page, "failed");

  await page.goto(linkTo("never-submitted"));
  await sees(page, "No run has this name");
});
