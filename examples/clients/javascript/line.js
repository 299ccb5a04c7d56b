import { AvroDeserializer } from "@confluentinc/schemaregistry/dist/serde/avro.js";
import { SerdeType } from "@confluentinc/schemaregistry/dist/serde/serde.js";
import { kafka, prefix, registry } from "./cluster.js";

const [producer, consumer] = [kafka.producer(), kafka.consumer({ groupId: "bottling-screen" })];
const event = { id: "mes-4711", type: "order", jobs: [{ name: "Order 4711", product: "Cola", quantity: 40 }] };
await producer.connect();
await producer.send({ topic: `${prefix}.line-events`, messages: [{ key: "bottling", value: JSON.stringify(event) }] });

const avro = new AvroDeserializer(registry, SerdeType.VALUE, {});
await consumer.subscribe({ topics: [`${prefix}.plans`], fromBeginning: true });
await consumer.run({
  eachMessage: async ({ topic, message }) => {
    if (message.key?.toString() !== "bottling" || !message.value) return;
    const plan = await avro.deserialize(topic, message.value);
    console.log(`Plan ${plan.version}: ${plan.result.sequence.join(", ")}`);
  },
});
