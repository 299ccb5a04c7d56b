// Prints a run's progress and then its result, as JSON lines: node consume.js RUN_ID
import { randomUUID } from "node:crypto";
import { AvroDeserializer } from "@confluentinc/schemaregistry/dist/serde/avro.js";
import { SerdeType } from "@confluentinc/schemaregistry/dist/serde/serde.js";
import { kafka, prefix, registry } from "./cluster.js";

const [id] = process.argv.slice(2);
if (!id) {
  console.error("Usage: node consume.js RUN_ID");
  process.exit(2);
}

const results = `${prefix}.results`;
const deserializer = new AvroDeserializer(registry, SerdeType.VALUE, {});
const consumer = kafka.consumer({ groupId: `example-${randomUUID()}`, maxWaitTimeInMs: 200 });
await consumer.connect();
await consumer.subscribe({ topics: [`${prefix}.progress`, results], fromBeginning: true });

let finished = false;
await consumer.run({
  eachMessage: async ({ topic, message }) => {
    // The first result of a run stands; a fault can cause a second.
    const repeat = finished && topic === results;
    if (repeat || message.key?.toString() !== id || !message.value) {
      return;
    }
    console.log(JSON.stringify({ topic, value: await deserializer.deserialize(topic, message.value) }));
    if (topic === results) {
      finished = true;
      void consumer.disconnect();
    }
  },
});
