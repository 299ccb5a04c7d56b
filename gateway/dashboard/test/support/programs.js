// The programs that the tests drive.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { chromium, firefox } from "playwright-core";

const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
/** Commas, quotes, UTF-8 and US English, with dates recognised and formulas worked out. */
const CSV_FILTER = "CSV:44,34,76,1,,1033,false,true,false,false,false,0,true";

function program(name, variable) {
  const candidates = process.env.PATH.split(path.delimiter).map((directory) => path.join(directory, name));
  const found = process.env[variable] ?? candidates.find(existsSync);
  assert.ok(found, `Put ${name} on the PATH, or name it in ${variable}.`);
  return found;
}

export const launch = () => chromium.launch({ executablePath: program("chromium", "CHROMIUM"), args: FLAGS });

/** This channel drives an unpatched Firefox, over WebDriver BiDi. */
export const launchFirefox = () =>
  firefox.launch({ channel: "moz-firefox", executablePath: program("firefox-esr", "FIREFOX") });

/** The bytes of an xlsx workbook for each CSV text. */
export async function savedByLibreOffice(texts) {
  const directory = await mkdtemp(path.join(tmpdir(), "hiveline-"));
  const file = (i, extension) => path.join(directory, `${i}.${extension}`);
  try {
    await Promise.all(texts.map((text, i) => writeFile(file(i, "csv"), text)));
    await promisify(execFile)(program("soffice", "SOFFICE"), [
      `-env:UserInstallation=${pathToFileURL(path.join(directory, "profile"))}`,
      ...["--headless", `--infilter=${CSV_FILTER}`, "--convert-to", "xlsx", "--outdir", directory],
      ...texts.map((_, i) => file(i, "csv")),
    ]);
    return await Promise.all(texts.map((_, i) => readFile(file(i, "xlsx"))));
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}
