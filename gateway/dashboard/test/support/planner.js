// What a planner does on the page, and reads from it.
import { readFile } from "node:fs/promises";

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

export const upload = (page, name, content, label = "Choose a file") =>
  page.getByLabel(label).setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

export async function solve(page, status = "Completed") {
  await button(page, "Find the best order").click();
  await hasStatus(page, status);
}

/** The text of a table's body, row by row. */
export async function cells(table) {
  await table.waitFor();
  return table
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));
}

export const asRead = (page) => cells(page.getByRole("region", { name: "The table as read" }));

export const jobOrder = (page) => cells(page.getByRole("table", { name: "Job order" }));

export async function download(page, name) {
  await button(page, "Download").click();
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

/** Presses Tab until the target has the focus, which proves that the keyboard can reach it. */
export async function tabTo(page, target) {
  await target.waitFor();
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reached ${target}`);
}
