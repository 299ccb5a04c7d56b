// What the browser remembers of a line from one file to the next. These need no browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { withKept } from "../../src/main/resources/dashboard/batch/kept.js";
import { kindsOf, remembered, revised } from "../../src/main/resources/dashboard/batch/memory.js";
import { withoutStep } from "../../src/main/resources/dashboard/batch/references.js";
import { withRenames } from "../../src/main/resources/dashboard/batch/step-names.js";

const FILE = { machines: ["Wash", "Dye", "Dry"], jobs: [{ name: "Silk", durations: [1, 2, 3] }] };
const LINE = {
  blocking: ["RSb", "Wb"],
  resources: ["Vat 1", "Vat 2"].map((name) => ({ name, machine: "Dye" })),
  setups: [{ machine: "Vat 1", from: "red", to: "white", duration: 9 }],
  transitions: [{ after: "Dye", maxWait: 4 }],
  shifts: [{ on: ["Dye"], days: ["Mon"], from: "06:00", to: "14:00" }],
  ages: [{ from: "Dye", to: "Dry", max: 30 }],
  neverPauses: ["Dye"],
};
const SET_UP = { ...FILE, ...LINE };

const stored = (value) => JSON.parse(JSON.stringify(value));
const opened = (kept, file = FILE) => withKept(file, undefined, kept).request;
/** Opens a file with what is kept, edits it, and gives what is kept then. */
const day = (kept, file, edit = (request) => request) =>
  stored(remembered(kept, edit(kept ? opened(kept, file) : file), file, undefined));
const FIRST = day(undefined, FILE, () => SET_UP);

test("a step that is missing for some days comes back with all that was set for it", () => {
  for (const step of FILE.machines) {
    const short = withoutStep(FILE, step);
    const absent = day(day(FIRST, short), short);
    assert.deepEqual(stored(opened(absent, short)), stored(opened(FIRST, short)), step);
    assert.deepEqual(stored(opened(absent)), SET_UP, step);
    const remove = (request) => withoutStep(request, step);
    assert.deepEqual(stored(opened(day(FIRST, FILE, remove))), SET_UP, step);
    assert.deepEqual(stored(opened(day(undefined, SET_UP, remove), SET_UP)), SET_UP, step);
  }
});

test("a step keeps the name that it was given, even through a swap or a day without it", () => {
  const swap = [
    ["Wash", "Dye"],
    ["Dye", "Wash"],
  ];
  for (const renames of [[["Dye", "Tint"]], swap]) {
    const rename = (request) => withRenames(request, renames);
    const kept = day(day(FIRST, FILE, rename), FILE);
    assert.deepEqual(stored(opened(kept)), stored(rename(SET_UP)));
    assert.equal(opened(kept).resources[0].machine, renames.at(-1)[1]);
    assert.deepEqual(stored(opened(day(kept, withoutStep(FILE, "Dye")))), stored(rename(SET_UP)));
  }
});

test("a part that one file has its own word on is there again for the next", () => {
  const shifts = [{ days: ["Sat"], from: "08:00", to: "12:00" }];
  assert.deepEqual(opened(FIRST, { ...FILE, shifts }).shifts, shifts);
  assert.deepEqual(opened(day(FIRST, { ...FILE, shifts })).shifts, LINE.shifts);
});

test("an edited run changes the parts that were edited, and no others", () => {
  const file = { ...FILE, margin: 5 };
  const kept = day(undefined, file, () => ({ ...SET_UP, margin: 5 }));
  const old = { ...SET_UP, margin: 5, neverPauses: [] };
  const edit = (run) => withRenames({ ...run, margin: 8, ages: [] }, [["Dye", "Tint"]]);
  const next = opened(stored(revised(kept, old, edit(old), undefined)), file);
  assert.deepEqual(stored(next), stored({ ...edit(SET_UP), ages: undefined }));
});

test("a run belongs to the kinds of file with its steps and its line's name", () => {
  const kind = (signature, request) => ({ signature, line: day(undefined, request) });
  const kinds = [
    kind("short", withoutStep(FILE, "Dry")),
    kind("newer", FILE),
    kind("named", { ...FILE, line: "Dyeworks" }),
    { signature: "older", line: FIRST },
  ];
  const found = (run) => kindsOf(kinds, run).map(({ signature }) => signature);
  assert.deepEqual([FILE, { ...FILE, line: "Dyeworks" }, { ...FILE, line: "Other" }].map(found), [
    ["newer"],
    ["named"],
    [],
  ]);
});
