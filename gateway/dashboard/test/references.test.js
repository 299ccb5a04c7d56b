// Names in a shop's request follow a step, a resource or a job that is renamed or removed. These need no browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { atUsualDuration, withChoicesAt } from "../../src/main/resources/dashboard/batch/equipment.js";
import { wholeLine, withKept } from "../../src/main/resources/dashboard/batch/kept.js";
import { remembered } from "../../src/main/resources/dashboard/batch/memory.js";
import { chosenPins, withoutJob, withoutStep } from "../../src/main/resources/dashboard/batch/references.js";
import { withStepNamed } from "../../src/main/resources/dashboard/batch/step-names.js";

const stored = (value) => JSON.parse(JSON.stringify(value));

const shop = (washer) => ({
  machines: ["Wash", "Harden", "Rinse"],
  resources: [
    { name: washer, machine: "Wash", also: ["Rinse"] },
    { name: "Furnace", machine: "Harden", capacity: 8 },
  ],
  crews: [{ name: "Setters", size: 1, work: ["Rinse", "Furnace"], setups: ["Harden"] }],
  locks: [{ resource: washer, jobs: ["Pins", "Cams", "Pins"], frozen: ["Pins"], machines: ["Wash", "Wash", "Rinse"] }],
  jobs: [
    { name: "Pins", durations: [1, 2, 3], on: [{ resource: washer, machine: "Rinse", duration: 4 }] },
    { name: "Cams", durations: [1, 2, 3] },
  ],
});

test("a step's new name reaches resources, crews, choices and locks", () => {
  const renamed = withStepNamed(shop("Washer"), "Rinse", "Flush");
  assert.deepEqual(stored(renamed), JSON.parse(JSON.stringify(shop("Washer")).replaceAll("Rinse", "Flush")));
});

test("a resource stays for its other steps when one of them goes, even if it has that step's name", () => {
  for (const washer of ["Washer", "Wash"]) {
    const { resources, locks, jobs } = stored(withoutStep(shop(washer), "Wash"));
    assert.deepEqual(resources[0], { name: washer, machine: "Rinse" });
    assert.deepEqual(locks, [{ resource: washer, jobs: ["Pins"], frozen: ["Pins"], machines: ["Rinse"] }]);
    assert.deepEqual(jobs[0].on, shop(washer).jobs[0].on);
  }
});

test("a step that goes takes along what was only for it", () => {
  const { resources, crews, jobs } = stored(withoutStep(withoutStep(shop("Washer"), "Rinse"), "Harden"));
  assert.deepEqual(resources, [{ name: "Washer", machine: "Wash" }]);
  assert.deepEqual([crews[0].work, crews[0].setups, jobs[0].on], [[], [], []]);
});

test("a lock keeps each job's step when another job goes, and a frozen second visit leaves the first pinned", () => {
  assert.deepEqual(withoutJob(shop("Washer"), "Cams").locks[0].machines, ["Wash", "Rinse"]);
  assert.deepEqual(chosenPins(shop("Washer")), ["Pins", "Cams"]);
});

test("a duration that is typed for one step leaves a resource's own duration at its others", () => {
  assert.deepEqual(
    stored(withChoicesAt(shop("Washer"), [{ resource: "Washer", duration: 9 }], "Rinse", atUsualDuration)),
    [
      { resource: "Washer", machine: "Wash", duration: 9 },
      { resource: "Washer", machine: "Rinse" },
    ],
  );
});

test("crews, ovens and further steps come back after a day without one of the steps", () => {
  for (const washer of ["Washer", "Wash"]) {
    const { machines, resources, crews } = shop(washer);
    const file = { machines, jobs: [{ name: "Cams", durations: [1, 2, 3] }] };
    const first = stored(remembered(undefined, { ...file, resources, crews }, file, undefined));
    for (const step of machines) {
      const short = withoutStep(file, step);
      const kept = stored(remembered(first, withKept(short, undefined, first).request, short, undefined));
      const line = stored(withKept(file, undefined, kept).request);
      const byName = (a, b) => a.name.localeCompare(b.name);
      assert.deepEqual(line.resources.toSorted(byName), resources.toSorted(byName), step);
      assert.deepEqual([line.crews[0].work.toSorted(), line.crews[0].setups], [["Furnace", "Rinse"], ["Harden"]], step);
    }
  }
});

test("an absence keeps its dates in the next batch, and one that is over is left behind", () => {
  const away = [
    { from: 1, to: 2 },
    { from: 25, to: 26 },
  ];
  const clock = { start: "2027-03-01T06:00", unit: "hours" };
  const line = wholeLine({ machines: ["Mix"], jobs: [], clock, crews: [{ name: "Cooks", size: 2, away }] });
  const next = { machines: ["Mix"], jobs: [], clock: { start: "2027-03-02T06:00" } };
  assert.deepEqual(withKept(next, "minutes", line).request.crews[0].away, [{ from: 60, to: 120 }]);
});
