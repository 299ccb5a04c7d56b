// Measures how soon the page answers a drag and a re-plan, and how smoothly it pans. docs/dashboard.md has the method.
import { launch } from "../test/support/programs.js";
import { carry, chart, spot } from "../test/support/chart.js";
import { api, linkTo, result, stop, submit } from "../test/support/gateways.js";
import { button, link, runId, tab } from "../test/support/planner.js";

const JOBS = 200;
const DRAGS = 20;
const REPLANS = 7;
const PAN_FRAMES = 180;

/** 200 jobs on five steps, the same on every run. */
function line() {
  let seed = 1;
  const duration = () => 10 + ((seed = (seed * 16807) % 2147483647) % 50);
  return {
    machines: ["Mix", "Rest", "Form", "Bake", "Pack"],
    blocking: ["RSb", "RCb*", "Wb", "RSb"],
    jobs: Array.from({ length: JOBS }, (_, i) => ({
      name: `Job ${i}`,
      durations: Array.from({ length: 5 }, duration),
    })),
    timeLimitSeconds: 2,
  };
}

/** The same with three vats, setups and shifts. */
function plant() {
  const { jobs, ...rest } = line();
  const families = ["plain", "seed", "nut"];
  return {
    ...rest,
    jobs: jobs.map(({ name, durations }, i) => ({
      name,
      durations: durations.with(1, 3 * durations[1]),
      family: families[i % 3],
    })),
    resources: [1, 2, 3].map((n) => ({ name: `Vat ${n}`, machine: "Rest" })),
    setups: families.flatMap((from) =>
      families.filter((to) => to !== from).map((to) => ({ machine: "Form", from, to, duration: 10 })),
    ),
    clock: { start: "2031-03-03T06:00" },
    shifts: [{ on: ["Mix", "Form", "Pack"], from: "06:00", to: "22:00" }],
  };
}

function report(name, samples, unit = "ms") {
  const sorted = samples.toSorted((a, b) => a - b);
  const [first, median, worst] = [samples[0], sorted[sorted.length >> 1], sorted.at(-1)].map((n) => n.toFixed(1));
  console.log(`${name}: median ${median} ${unit}, first ${first}, worst ${worst}, of ${samples.length}`);
}

/** Starts a watch in the page: from the next event of a type to the frame after the chart has painted another timetable. */
const timeFrom = (page, type) =>
  page.evaluate((eventType) => {
    const painted = () => document.querySelector(".schedule gantt-chart")?.layout?.timetable;
    const old = painted();
    window.measured = new Promise((resolve) => {
      const wait = (began) =>
        requestAnimationFrame(() =>
          painted() && painted() !== old ? resolve(performance.now() - began) : wait(began),
        );
      addEventListener(eventType, ({ timeStamp }) => wait(timeStamp), { once: true, capture: true });
    });
  }, type);

async function open(page, id) {
  await page.goto(linkTo(id));
  await link(page, "Compare").waitFor();
}

async function drags(page, id) {
  await open(page, id);
  const { operations } = await result(id);
  const resting = operations.filter(({ machine }) => machine === "Rest");
  const middle = ({ resource = "Rest", start, end }) => [resource, (start + end) / 2];
  const samples = [];
  for (let i = 0; i < DRAGS; i++) {
    await carry(page, middle(resting[8 * i]), middle(resting[8 * i + 31]));
    await timeFrom(page, "pointerup");
    await page.mouse.up();
    samples.push(await page.evaluate("measured"));
    await button(page, "Undo").click();
  }
  return samples;
}

async function replans(page, id) {
  const { clock } = await api(`runs/${id}/request`);
  const samples = [];
  for (let i = 0; i < REPLANS; i++) {
    await open(page, id);
    await tab(page, "Re-plan");
    await page.getByLabel("Re-plan from").fill(clock ? `2031-03-03T1${i}:00` : String(240 + 60 * i));
    await button(page, "A machine is down").click();
    await page.getByLabel("Resource").selectOption("Bake");
    await page.getByLabel("Back at").fill(clock ? "2031-03-03T20:00" : "840");
    await timeFrom(page, "submit");
    await button(page, "Re-plan").click();
    samples.push(await page.evaluate("measured"));
    await stop(runId(page));
  }
  return samples;
}

/** Scrolls sideways once a frame, and gives the time from each frame to the next. */
async function pan(page, zooms) {
  await button(page, "Fit").click();
  for (let i = 0; i < zooms; i++) await button(page, "Zoom in").click();
  await spot(page, "", 0);
  return chart(page).evaluate(async (canvas, frames) => {
    const times = [];
    for (let frame = 0; frame <= frames; frame++) {
      canvas.dispatchEvent(new WheelEvent("wheel", { deltaX: frame % 120 < 60 ? 6 : -6, cancelable: true }));
      times.push(await new Promise(requestAnimationFrame));
    }
    return times.slice(1).map((time, i) => time - times[i]);
  }, PAN_FRAMES);
}

const browser = await launch();
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 }, locale: "en-GB" });
  for (const [name, request] of Object.entries({ line: line(), plant: plant() })) {
    const id = await submit(JSON.stringify(request));
    report(`Drag, ${name} of ${JOBS} jobs`, await drags(page, id));
    report(`Re-plan, ${name} of ${JOBS} jobs`, await replans(page, id));
  }
  await open(page, await submit("ta111", { blocking: "RSb", algorithm: "neh" }));
  for (const zooms of [1, 2, 3, 5]) {
    const frames = await pan(page, zooms);
    const rate = (1000 * frames.length) / frames.reduce((sum, millis) => sum + millis);
    report(`Pan, 500 x 20 at ${2 ** zooms} times: ${rate.toFixed(1)} frames a second; a frame`, frames);
  }
} finally {
  await browser.close();
}
