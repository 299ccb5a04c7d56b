import assert from "node:assert/strict";
import { audit } from "./support/axe.js";
import { pageTest } from "./support/browser.js";
import { guarded, linkTo } from "./support/gateways.js";
import { asRead, BAKERY, button, hasStatus, link, sees, solve, upload } from "./support/planner.js";

const { url, writer, reader, oneLine, twoLines } = guarded();

async function signIn(page, token) {
  await page.getByLabel("Access token").fill(token);
  await button(page, "Sign in").click();
}

pageTest("a read-write token opens an empty gateway, whose first run waits for a worker", async (page) => {
  const addresses = [];
  page.on("request", (request) => addresses.push(request.url()));
  await page.goto(`${url}/#/runs`);
  await signIn(page, "not-the-token");
  await sees(page.getByRole("alert"), "does not know this token");
  await audit(page, "sign-in");
  await signIn(page, writer);
  await sees(page, "No runs yet");

  await page.getByRole("link", { name: "Schedule a batch" }).click();
  await upload(page, "bakery.csv", BAKERY);
  await page.getByLabel("Run name").fill("unattended");
  await solve(page, "Waiting");
  await page.reload();
  await sees(page, "Waiting for a worker");
  await sees(page, "Queue: 1 waiting, 0 solving");
  await audit(page, "waiting");
  assert.deepEqual(
    addresses.filter((address) => address.includes(writer)),
    [],
  );

  await button(page, "Sign out").click();
  await page.getByLabel("Access token").waitFor();
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage])), new RegExp(writer));
});

pageTest("a read-only token watches and previews, but is offered no way to change anything", async (page) => {
  await page.goto(linkTo("unattended", url));
  await signIn(page, reader);
  await hasStatus(page, "Waiting");
  await sees(page, "Read-only");
  assert.equal(await button(page, "Stop").count(), 0);
  await page.getByRole("link", { name: "New schedule" }).click();
  await upload(page, "bakery.csv", BAKERY);
  assert.equal((await asRead(page)).length, 3);
  assert.ok(await button(page, "Find the best order").isDisabled());
});

pageTest("a token for events lands on its line, or on a list of its lines", async (page) => {
  await page.goto(url);
  await signIn(page, oneLine);
  await page.getByRole("heading", { name: "Kiln", level: 1 }).waitFor();
  assert.equal(new URL(page.url()).hash, "#/lines/Kiln");

  await button(page, "Sign out").click();
  await page.getByLabel("Access token").waitFor();
  await page.goto(url);
  await signIn(page, twoLines);
  await sees(page, "Your lines");
  assert.equal(await page.getByText("read-only").count(), 0);
  await audit(page, "your-lines");
  await link(page, "Glaze").click();
  await page.getByRole("heading", { name: "Glaze", level: 1 }).waitFor();
});

pageTest("a token that is no longer accepted leads to the sign-in, and back to the same run", async (page) => {
  await page.goto(linkTo("unattended", url));
  await page.getByLabel("Stay signed in").check();
  await signIn(page, writer);
  await hasStatus(page, "Waiting");
  await page.evaluate(() => localStorage.setItem("hiveline.token", "withdrawn"));
  await sees(page.getByRole("alert"), "no longer accepts your token");
  await signIn(page, writer);
  await button(page, "Stop").click();
  await hasStatus(page, "Stopped");
});
