// Prints a run's result as JSON, or follows its progress until Ctrl-C: node consume.js RUN_ID [progress]
import { randomUUID } from "node:crypto";
import { AvroDeserializer } from "@confluentinc/schemaregistry/dist/serde/avro.js";
import { SerdeType } from "@confluentinc/schemaregistry/dist/serde/serde.js";
import { kafka, prefix, registry } from "./cluster.js";

const [id, what = "results"] = process.argv.slice(2);
if (!id || !["results", "progress"].includes(what)) {
  console.error("Usage: node consume.js RUN_ID [progress]");
  process.exit(2);
}

const deserializer = new AvroDeserializer(registry, SerdeType.VALUE, {});
const consumer = kafka.consumer({ groupId: `example-${randomUUID()}`, maxWaitTimeInMs: 200 });
await consumer.connect();
await consumer.subscribe({ topics: [`${prefix}.${what}`], fromBeginning: true });

let finished = false;
await consumer.run({
  eachMessage: async ({ topic, message }) => {
    if (finished || message.key?.toString() !== id || !message.value) {
      return;
    }
    console.log(JSON.stringify(await deserializer.deserialize(topic, message.value)));
    // The first result of a run stands; a fault can cause a second.
    if (what === "results") {
      finished = true;
      void consumer.disconnect();
    }
  },
});
