// The parts that need no browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Viewport } from "../../src/main/resources/dashboard/gantt/viewport.js";
import { CellFault, NUMBER } from "../../src/main/resources/dashboard/editor/cells.js";
import { addedLine, wholeLine, withKept } from "../../src/main/resources/dashboard/batch/kept.js";
import { roughly } from "../../src/main/resources/dashboard/lines/times.js";
import { amountText, earlinessLeads } from "../../src/main/resources/dashboard/text/goals.js";
import { splitRows } from "../../src/main/resources/dashboard/text/lists.js";
import { clockFrom, PLAIN } from "../../src/main/resources/dashboard/text/clock.js";
import { inPageWords } from "../../src/main/resources/dashboard/text/reading-options.js";
import { stampedId, stem } from "../../src/main/resources/dashboard/text/run-names.js";

const times = (ticks) => ticks.map((tick) => tick.time);

test("the view zooms about its anchor, and never leaves the schedule", () => {
  const view = new Viewport();
  view.cover(100, 200, 10);
  view.zoomBy(2, 120);
  assert.deepEqual([view.from, view.to], [110, 160]);
  view.zoomBy(1000, 110);
  assert.deepEqual([view.from, view.to], [110, 120]);
  view.panBy(500);
  assert.deepEqual([view.from, view.to], [190, 200]);
});

test("a better schedule keeps a zoomed view in place, and refits a whole one", () => {
  const view = new Viewport();
  view.cover(0, 100, 10);
  view.cover(0, 80, 10);
  assert.deepEqual([view.from, view.to], [0, 80]);
  view.zoomBy(4);
  view.cover(0, 70, 10);
  assert.deepEqual([view.from, view.to], [30, 50]);
});

test("axis ticks fall on round numbers, or on round times of day", () => {
  assert.deepEqual(times(PLAIN.ticks(130, 910, 5)), [200, 400, 600, 800]);
  assert.deepEqual(times(clockFrom({ start: "2031-03-03T06:10" }).ticks(0, 200, 4)), [50, 110, 170]);
});

test("a clock copes with a mistyped link and with a time past the calendar", () => {
  assert.equal(clockFrom({ start: "soon" }), PLAIN);
  assert.equal(clockFrom({ start: "2031-03-03T06:00", unit: "fortnights" }), PLAIN);
  assert.ok(clockFrom({ start: "2031-03-03T06:00", unit: "days" }).ticks(0, 1e12, 10).length <= 11);
});

test("a continued run's name does not grow", () => {
  assert.equal(stem(stampedId(stampedId("Week 12 (final).xlsx"))), "Week-12-final");
  assert.equal(new Set([1, 2, 3].map(() => stampedId("plan"))).size, 3);
  assert.equal(stem("???"), "batch");
});

test("the types are checked against the library versions that the gateway serves", () => {
  const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
  const { devDependencies } = JSON.parse(read("../package.json"));
  for (const library of ["lit-html", "uplot"]) {
    assert.match(read("../../pom.xml"), new RegExp(`${library}[^]{0,40}>${devDependencies[library]}<`));
  }
});

test("a message cites the page's labels in place of options and flags", () => {
  assert.equal(inPageWords("Use the option runTime total."), "Use “A run time is for: The whole quantity”.");
  assert.equal(inPageWords("It has dates. Settle it with start."), "It has dates.");
  assert.equal(inPageWords("Give it with the part setups."), "Give it with “Add a file of setups”.");
  assert.equal(inPageWords("It is long. hiveline what-if --url has no limit."), "It is long.");
  assert.equal(inPageWords("Use --layout machine-rows."), "Use “Each row is: One machine”.");
  assert.equal(inPageWords("--ignore names it"), "“Columns to leave out” names it");
  assert.equal(inPageWords('Job "a --layout" or a--layout'), 'Job "a --layout" or a--layout');
  assert.equal(inPageWords("It is late. Give --constructor. Sorry."), "It is late. Sorry.");
  assert.equal(inPageWords("--now is before 0."), "“now” is before 0.");
});

test("a zone's clock jumps as the gateway's does", () => {
  const spring = clockFrom({ start: "2027-03-28T00:00", unit: "hours", zone: "Europe/Berlin" });
  assert.deepEqual([1, 2].map(spring.dates.write), ["2027-03-28T01:00", "2027-03-28T03:00"]);
  assert.deepEqual(["2027-03-28 02:30", "2027-03-28 03:00", "2027-03-29T00:00"].map(spring.dates.read), [2.5, 2, 23]);
  assert.deepEqual(times(spring.ticks(0, 4, 5)), [0, 1, 2, 3, 4]);
  const autumn = clockFrom({ start: "2027-10-31T00:00", unit: "hours", zone: "Europe/Berlin" });
  assert.deepEqual(["2027-10-31 02:30", "2027-10-31 03:00"].map(autumn.dates.read), [2.5, 4]);
  assert.deepEqual([1.5, 2.5, 3.5].map(autumn.dates.timeOfDay), ["01:30", "02:30+02:00", "02:30+01:00"]);
});

test("a number refuses what it could misread", () => {
  for (const text of ["-1", "1e3", "1 h", "1.2.3", "1:30"]) assert.throws(() => NUMBER.read(text), CellFault, text);
});

test("pasted cells keep their quotes, line breaks and gaps", () => {
  assert.deepEqual(splitRows('"a\tb"\t"say ""hi""\nagain"\t\r\n3" pipe\t\t7\r\n'), [
    ["a\tb", 'say "hi"\nagain', ""],
    ['3" pipe', "", "7"],
  ]);
});

test("what is kept of a line is converted to the next file's unit, and leaves old closed time behind", () => {
  const machines = ["Mix"];
  const from = {
    machines,
    clock: { start: "2027-03-01T06:00", unit: "hours" },
    setups: [{ machine: "Mix", from: "a", to: "b", duration: 0.5 }],
    closed: [{ from: 1, to: 2 }],
  };
  const next = { machines, jobs: [], clock: { start: "2027-03-08T06:00" } };
  const { request, taken } = withKept(next, "minutes", wholeLine({ ...from, jobs: [] }));
  assert.deepEqual([request, taken], [{ ...next, setups: [{ ...from.setups[0], duration: 30 }] }, ["the setups"]]);
  const holiday = wholeLine({ ...from, closed: [{ from: 167, to: 170 }] });
  assert.deepEqual(withKept(next, "minutes", holiday).request.closed, [{ from: 0, to: 120 }]);
});

test("a planner's change to a file's line holds until the file itself changes, or the step goes", () => {
  const file = { machines: ["Mix", "Fill", "Cap"], jobs: [], blocking: ["RCb", "Wb"] };
  const kept = addedLine({ ...file, blocking: ["Wb", "RSb"] }, file, undefined);
  assert.deepEqual(withKept(file, undefined, kept).request.blocking, ["Wb", "RSb"]);
  const changed = withKept({ ...file, blocking: ["NoWait", "Wb"] }, undefined, kept);
  assert.deepEqual([changed.request.blocking, changed.passed.length], [["NoWait", "Wb"], 1]);
  const shorter = withKept({ machines: ["Fill", "Cap"], jobs: [] }, undefined, kept);
  assert.deepEqual(shorter.request.blocking, ["RSb"]);
  assert.match(shorter.passed.join(), /Mix is not a step now/);
});

test("a due time at midnight is the end of the day before", () => {
  const { by, dates } = clockFrom({ start: "2027-03-01T00:00", unit: "hours", zone: "Europe/Berlin" });
  assert.deepEqual([0, 24, 25].map(dates.writeEnd), ["2027-03-01T00:00", "2027-03-01T24:00", "2027-03-02T01:00"]);
  assert.equal(by(48), `${dates.day(47)} 24:00`);
});

test("earliness leads unless lateness counts as soon", () => {
  const leads = (goals) => earlinessLeads(goals.split(", "));
  for (const goals of ["earliness", "earliness, tardiness", "makespan + 2*earliness"]) assert.ok(leads(goals), goals);
  for (const goals of ["makespan", "late-jobs, earliness", "earliness + tardiness"]) assert.ok(!leads(goals), goals);
});

test("a live line's lengths are rounded as a person would say them", () => {
  assert.deepEqual(
    [0, 0.001, 0.617, 9.619, 119.6, 200.4, 3125].map((length) => roughly(length, "minutes")),
    ["0 min", "1 s", "37 s", "10 min", "2 h", "3 h 20 min", "2 d 4 h"],
  );
  assert.equal(roughly(0.16, "hours"), "10 min");
});

test("a saving in a later goal reads as a phrase", () => {
  const clock = clockFrom({ start: "2027-03-01T00:00" });
  assert.equal(amountText("changes", 1, clock), "1 change to the plan");
  assert.equal(amountText("makespan", 20, clock), "20 min in total time");
});
