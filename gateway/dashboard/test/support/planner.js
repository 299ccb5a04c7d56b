// What a planner does on the page, and reads from it.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";

/**
 * With no buffer the best order is Rye, Spelt, Bap. Mixer: 0-1, 1-4 and held to 6, 6-12. Oven: 1-6, 6-13, 13-15.
 * As given it takes 21.
 */
export const BAKERY = "Job,Mixer,Oven\nBap,6,2\nSpelt,3,7\nRye,1,5\n";

export const button = (page, name) => page.getByRole("button", { name, exact: true });

export const sees = (scope, text) => scope.getByText(text).first().waitFor();

export const hasStatus = (page, status) => sees(page.getByRole("status", { name: "Status" }), status);

export const figure = (page, name) => page.getByRole("group", { name, exact: true }).locator(".value");

export const runId = (page) => decodeURIComponent(new URL(page.url()).hash.split("?")[0].slice("#/runs/".length));

export async function upload(page, name, content, label = "Choose a file") {
  await page
    .getByLabel(label)
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  await page.getByText(name, { exact: true }).first().waitFor();
}

/** Waits until the batch on the page has every answer and every edit in it. */
export const settled = (page) => page.locator("section[aria-busy=false]").waitFor();

export async function role(page, column, chosen) {
  await page
    .getByRole("group", { name: "What each column holds" })
    .getByLabel(new RegExp(`^\\s*${column}`))
    .selectOption(chosen);
  await settled(page);
}

export async function startAt(page, start) {
  await settled(page);
  if (!(await page.getByLabel("The batch starts").count())) await button(page, "Give the batch a clock").click();
  await page.getByLabel("The batch starts").fill(start);
  await settled(page);
}

export async function solve(page, status = "Completed") {
  await button(page, "Find the best order").click();
  await hasStatus(page, status);
}

/** The text of a table's body, row by row. */
export async function cells(table) {
  await table.waitFor();
  return table
    .locator("tbody tr")
    .evaluateAll((rows) =>
      rows.map((row) => [...row.cells].map((cell) => cell.querySelector("input")?.value ?? cell.textContent.trim())),
    );
}

/** The editor's jobs, without the last column, which holds a button. */
export async function asRead(page) {
  await settled(page);
  return (await cells(page.getByRole("table", { name: "Jobs" }))).map((row) => row.slice(0, -1));
}

export const jobOrder = (page) => cells(page.getByRole("table", { name: "Job order" }));

export async function download(page, name) {
  await button(page, "Download").click();
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

/** Presses Tab until the target has the focus, which proves that the keyboard can reach it. */
export async function tabTo(page, target) {
  await target.waitFor();
  for (let presses = 0; presses < 80; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reached ${target}`);
}

export const link = (page, name) => page.getByRole("link", { name, exact: true });

export const tab = (page, name) => link(page.getByRole("navigation", { name: "This run" }), name).click();

/** Opens one of the editor's tables. */
export const openTable = (page, name) => page.getByRole("group", { name: "Tables" }).getByText(name).click();

export const cell = (page, name) => page.getByRole("textbox", { name, exact: true });

export async function type(page, name, text) {
  // Firefox takes only real keys for a change.
  await cell(page, name).selectText();
  await page.keyboard.type(text);
  await cell(page, name).press("Enter");
  await settled(page);
}

/** Pastes rows of cells as a spreadsheet would copy them. */
export const paste = (target, rows) =>
  target.evaluate(
    (input, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    },
    rows.map((row) => `${row.join("\t")}\r\n`).join(""),
  );

/** Waits until a reading gives what is expected, and else fails with the difference. */
export async function eventually(read, expected) {
  const end = Date.now() + 20_000;
  while (Date.now() < end && !isDeepStrictEqual(await read(), expected)) await setTimeout(25);
  assert.deepEqual(await read(), expected);
}

export const goal = (page) => page.getByRole("combobox", { name: /^Goal/ });
