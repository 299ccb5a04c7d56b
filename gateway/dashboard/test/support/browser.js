// A page that fails its test on a script error, a policy violation or a request to another host.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch as launchChromium } from "./programs.js";

const PATIENCE_MILLIS = Number(process.env.DASHBOARD_PATIENCE ?? 45_000);

/** Each browser is started once, by the first test that needs it. */
const browsers = new Map();

after(() => Promise.all([...browsers.values()].map((browser) => browser.close())));

/** A test with a browser profile of its own. */
export function pageTest(name, body, { launch = launchChromium, ...options } = {}) {
  test(name, async () => {
    if (!browsers.has(launch)) browsers.set(launch, await launch());
    const context = await browsers
      .get(launch)
      .newContext({ viewport: { width: 1280, height: 900 }, locale: "en-GB", ...options });
    context.setDefaultTimeout(PATIENCE_MILLIS);
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("dialog", (dialog) => faults.push(`A dialog opened: ${dialog.message()}`) && dialog.dismiss());
    page.on("console", (line) => /Content.Security.Policy/i.test(line.text()) && faults.push(line.text()));
    page.on("request", (request) => {
      if (!/^(blob:)?http:\/\/(127\.0\.0\.1|localhost):/.test(request.url())) {
        faults.push(`Outside request: ${request.url()}`);
      }
    });
    try {
      await body(page);
      assert.deepEqual(faults, []);
    } catch (error) {
      const text = await page.locator("body").innerText();
      throw new Error([error.message, ...faults, "The page said:", text.slice(0, 2000)].join("\n"), { cause: error });
    } finally {
      await context.close();
    }
  });
}
