// Writes the types of the gateway's JSON documents from their .avsc files, for tsc to check the page against.

import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";

const schemas = new URL("../../schemas/src/main/", import.meta.url);
const target = new URL("../target/dashboard-types/", import.meta.url);
const declarations = [];
const jsonNames = new Map();

function union(choices) {
  return choices.map((choice) => JSON.stringify(choice)).join(" | ");
}

function typeOf(type, choices) {
  if (Array.isArray(type)) {
    return `(${type
      .slice(1)
      .map((each) => typeOf(each, choices))
      .join(" | ")})`;
  }
  if (["int", "long", "double"].includes(type)) return "number";
  if (typeof type === "string") return choices ? `(${union(choices)})` : (jsonNames.get(type) ?? type);
  if (type.type === "array") return `${typeOf(type.items, choices)}[]`;
  if (type.type === "map") return `Record<string, ${typeOf(type.values)}>`;
  const name = type.jsonName ?? type.name;
  jsonNames.set(type.name, name);
  declarations.push(`export type ${name} = ${type.symbols ? union(type.symbols) : membersOf(type)};`);
  return name;
}

function membersOf(record) {
  const members = [...record.fields, ...(record.jsonFields ?? [])]
    .filter((field) => !field.avroOnly)
    .map(({ name, type, choices }) => `  ${name}${Array.isArray(type) ? "?" : ""}: ${typeOf(type, choices)};\n`);
  return `{\n${members.join("")}}`;
}

const avro = ["request", "line-event", "line-status", "line-history"].map((name) => `avro/${name}.avsc`);
for (const file of [...avro, ...readdirSync(new URL("json", schemas)).map((name) => `json/${name}`)]) {
  [JSON.parse(readFileSync(new URL(file, schemas), "utf8"))].flat().forEach((type) => typeOf(type));
}
mkdirSync(target, { recursive: true });
writeFileSync(new URL("documents.d.ts", target), declarations.join("\n") + "\n");
