// Publishes a request: node produce.js RUN_ID [SCHEMA.avsc]
import { readFileSync } from "node:fs";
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
  machines: ["Mix", "Fill", "Cap"],
  blocking: ["RCb", "Wb"],
  jobs: [
    { name: "Cola", durations: [12, 30.5, 4] },
    { name: "Tonic", durations: [9, 22, 6] },
  ],
  timeLimitSeconds: 5,
};

// Write with the registry's latest schema, or with the one that this line was built against.
const schema = schemaFile
  ? { useSchemaId: await registry.register(`${topic}-value`, { schema: readFileSync(schemaFile, "utf8") }, false) }
  : { useLatestVersion: true };
const value = await new AvroSerializer(registry, SerdeType.VALUE, schema).serialize(topic, request);

const producer = kafka.producer();
await producer.connect();
await producer.send({ topic, messages: [{ key: id, value }] });
await producer.disconnect();
console.log(`Published ${id}`);
