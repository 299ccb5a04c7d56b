// The parts that need no browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Viewport } from "../../src/main/resources/dashboard/gantt/viewport.js";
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
  assert.deepEqual(times(clockFrom("2031-03-03T06:10", "minutes").ticks(0, 200, 4)), [50, 110, 170]);
});

test("a clock copes with a mistyped link and with a time past the calendar", () => {
  assert.equal(clockFrom("soon", "minutes"), PLAIN);
  assert.equal(clockFrom("2031-03-03T06:00", "fortnights"), PLAIN);
  assert.ok(clockFrom("2031-03-03T06:00", "days").ticks(0, 1e12, 10).length <= 11);
});

test("a continued run's name does not grow", () => {
  assert.equal(stem(stampedId(stampedId("Week 12 (final).xlsx"))), "Week-12-final");
  assert.equal(stem("???"), "batch");
});

test("the types are checked against the library versions that the gateway serves", () => {
  const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
  const { devDependencies } = JSON.parse(read("../package.json"));
  for (const library of ["lit-html", "uplot"]) {
    assert.match(read("../../pom.xml"), new RegExp(`${library}[^]{0,40}>${devDependencies[library]}<`));
  }
});

test("a message cites the page's labels in place of flags", () => {
  assert.equal(inPageWords("Use --layout machine-rows."), "Use “Each row is: One machine”.");
  assert.equal(inPageWords("--ignore names it"), "“Columns to leave out” names it");
  assert.equal(inPageWords("Job a--layout or --constructor"), "Job a--layout or --constructor");
});
