// Random days at the batch page, against a model that knows only what was typed. DASHBOARD_SEED picks other days.
import assert from "node:assert/strict";
import { pageTest } from "./support/browser.js";
import { api, OPEN } from "./support/gateways.js";
import { button, cell, role, runId, settled, solve, startAt, type, upload } from "./support/planner.js";

const FIRST_SEED = Number(process.env.DASHBOARD_SEED ?? 1);
const DAYS = Number(process.env.DASHBOARD_DAYS ?? 4);
const ACTS = 20;
const STEPS = ["Wash", "Press", "Blip"];

/** Mulberry32. Gives whole numbers below a bound. */
function randomFrom(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
}

/** The table of jobs as `{ job: { heading: text } }`, the first rule, the start, and the notice of unused edits. */
const shown = (page) =>
  page.evaluate(() => {
    const table = document.querySelector("table[aria-label=Jobs]");
    const headings = [...table.tHead.rows[0].cells].map((head, i) =>
      i && head.matches(".text") ? "Note" : head.textContent.trim(),
    );
    const rows = [...table.tBodies[0].rows].map((row) => [...row.querySelectorAll("input")].map(({ value }) => value));
    const notice = [...document.querySelectorAll(".notice")].find((one) => one.innerText.includes("not in the batch"));
    return {
      jobs: Object.fromEntries(
        rows.map((row) => [row[0], Object.fromEntries(row.map((text, i) => [headings[i], text]))]),
      ),
      rule: document.querySelector(".transitions select").value,
      start: document.querySelector("[type=datetime-local]")?.value,
      notice: notice?.innerText ?? "",
    };
  });

/** What the planner has done, step by step. A step holds the edits that should be in force after it. */
class Day {
  steps = [];
  at = 0;
  log = [];
  #marks = 100;
  #files = 0;

  constructor(page, random) {
    this.page = page;
    this.random = random;
  }

  pick(items) {
    return items[this.random(items.length)];
  }

  did(edit) {
    const edits = { ...this.steps[this.at], ...edit };
    this.steps = [...this.steps.slice(0, ++this.at), edits];
  }

  async drop(label = "Another file") {
    const rows = [1, 2, 3, 4, 5].map((lot) => [`Lot ${lot}`, ...STEPS.map(() => 10 + this.random(9))].join());
    await upload(this.page, `day${++this.#files}.csv`, [`Job,${STEPS}`, ...rows].join("\n"), label);
    [this.steps, this.at] = [[{}], 0];
  }

  async duration({ jobs }) {
    const job = this.pick(Object.keys(jobs));
    const name = `${this.pick(STEPS.filter((step) => step in jobs[job]))} of ${job}`;
    const mark = String(++this.#marks);
    // The second form needs the gateway.
    await type(this.page, name, this.pick([mark, `${mark} min`]));
    this.did({ [name]: mark });
  }

  async refused({ jobs }) {
    await type(this.page, `Wash of ${this.pick(Object.keys(jobs))}`, "soon");
    await this.page.getByRole("alert").getByText("Nothing was changed").waitFor();
    await button(this.page, "Find the best order").click();
    await this.page.getByText("Your last edit was not made").waitFor();
  }

  async add() {
    await button(this.page, "Add a job").click();
    await settled(this.page);
    this.did({});
    const name = `Rush ${++this.#marks}`;
    await type(this.page, `Job of ${Object.keys((await shown(this.page)).jobs).at(-1)}`, name);
    this.did({ [`Job of ${name}`]: name });
  }

  async remove({ jobs }) {
    const job = this.pick(Object.keys(jobs).filter((name) => name !== "Lot 1" && name !== "Lot 3"));
    if (!job) return;
    await button(this.page, `Remove ${job}`).click();
    this.did({ ...Object.fromEntries([...STEPS, "Job"].map((heading) => [`${heading} of ${job}`, undefined])) });
  }

  async rule({ rule }) {
    const other = this.pick(["Wb", "RSb", "NoWait"].filter((name) => name !== rule));
    await this.page.getByLabel(/Wash.*Press/).selectOption(other);
    this.did({ rule: other });
  }

  async column({ jobs }) {
    const failing = this.random(3) === 0;
    if (failing) await this.page.route("**/v1/preview", (route) => route.abort());
    await role(this.page, "Blip", "Blip" in Object.values(jobs)[0] ? "left-out" : "machine");
    this.did({});
    if (!failing) return;
    await this.page.unroute("**/v1/preview");
    await button(this.page, "Try again").click();
  }

  async row({ jobs }) {
    const rows = this.page.getByRole("group", { name: "What each row holds" });
    await rows.locator("details").evaluate((details) => (details.open = true));
    await rows.getByLabel("Lot 2").selectOption("Lot 2" in jobs ? "left-out" : "job");
    this.did({});
  }

  async clock({ start }) {
    if (start) await startAt(this.page, `2031-03-03T06:${10 + (++this.#marks % 50)}`);
    else await button(this.page, "Give the batch a clock").click();
    this.did({});
  }

  async undo() {
    if (this.at === 0) return;
    await button(this.page, "Undo").click();
    this.at--;
  }

  async redo() {
    if (this.at === this.steps.length - 1) return;
    await button(this.page, "Redo").click();
    this.at++;
  }

  async reload(before) {
    await this.page.reload();
    await cell(this.page, "Job of Lot 1").waitFor();
    await settled(this.page);
    assert.deepEqual(await shown(this.page), before);
  }

  /** Every edit in force shows or is named in the notice, and no edit that was undone shows. */
  check({ jobs, rule, notice }) {
    const { rule: chosen = rule, ...typed } = this.steps[this.at];
    assert.equal(rule, chosen);
    for (const [name, text] of Object.entries(typed).filter(([, value]) => value)) {
      const [heading, job] = name.split(" of ");
      const there = jobs[job]?.[heading];
      assert.ok(there === undefined ? notice.includes(name) : there === text, `${name} should be ${text}`);
    }
    for (const [job, row] of Object.entries(jobs)) {
      for (const step of STEPS) if (row[step] > 100) assert.equal(row[step], typed[`${step} of ${job}`]);
    }
  }
}

const WEIGHTED =
  "duration duration duration duration refused add remove rule column column row clock undo undo redo reload reload drop".split(
    " ",
  );

for (let seed = FIRST_SEED; seed < FIRST_SEED + DAYS; seed++) {
  pageTest(`no edit is lost in silence, and what is shown is sent (seed ${seed})`, async (page) => {
    const day = new Day(page, randomFrom(seed));
    await page.goto(OPEN);
    await day.drop("Choose a file");
    let now;
    try {
      for (let acts = 0; acts <= ACTS; acts++) {
        await settled(page);
        now = await shown(page);
        day.check(now);
        if (acts === ACTS) break;
        day.log.push(day.pick(WEIGHTED));
        await day[day.log.at(-1)](day.log.at(-1) === "drop" ? undefined : now);
      }
    } catch (error) {
      throw new Error(`After ${day.log.join(", ")}: ${error.message}`, { cause: error });
    }
    await solve(page);
    const { machines, jobs, blocking, clock } = await api(`runs/${runId(page)}/request`);
    const rows = jobs.map(({ name, durations }) => [
      name,
      {
        Job: name,
        ...Object.fromEntries(machines.map((step, i) => [step, String(durations[i])])),
        Due: "",
        Note: undefined,
      },
    ]);
    const withoutNotes = Object.entries(now.jobs).map(([name, row]) => [name, { ...row, Note: undefined }]);
    assert.deepEqual([rows, blocking[0], clock?.start], [withoutNotes, now.rule, now.start]);
  });
}
