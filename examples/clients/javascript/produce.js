// Publishes a request: node produce.js RUN_ID [SCHEMA.avsc]
import { readFileSync } from "node:fs";
import { URL } from "node:url";
import { AvroSerializer } from "@confluentinc/schemaregistry/dist/serde/avro.js";
import { SerdeType } from "@confluentinc/schemaregistry/dist/serde/serde.js";
import { kafka, prefix, registry } from "./cluster.js";

const [id, schemaFile] = process.argv.slice(2);
if (!id) {
  console.error("Usage: node produce.js RUN_ID [SCHEMA.avsc]");
  process.exit(2);
}

const topic = `${prefix}.requests`;
const request = {
  line: "Line 3",
  machines: ["Mix", "Fill", "Cap"],
  blocking: ["RCb", "Wb"],
  jobs: [
    { name: "Cola", durations: [12, 30.5, 4] },
    { name: "Tonic", durations: [9, 22, 6] },
  ],
  timeLimitSeconds: 5,
};

// Write with the schema that this line was built against. The registry's latest is whichever was registered last: if
// that is another line's shorter one, the serializer drops the fields that it lacks, and says nothing.
const schema = readFileSync(
  schemaFile ?? new URL("../../../schemas/src/main/avro/request.avsc", import.meta.url),
  "utf8",
);
const useSchemaId = await registry.register(`${topic}-value`, { schema }, false);
const value = await new AvroSerializer(registry, SerdeType.VALUE, { useSchemaId }).serialize(topic, request);

const producer = kafka.producer();
await producer.connect();
await producer.send({ topic, messages: [{ key: id, value }] });
await producer.disconnect();
console.log(`Published ${id}`);
