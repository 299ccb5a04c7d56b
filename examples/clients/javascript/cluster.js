// Where Kafka and the registry are. The defaults are those of `hiveline up`.
// The package's index also loads the SDKs of three clouds, so its modules are imported one by one.
import { SchemaRegistryClient } from "@confluentinc/schemaregistry/dist/schemaregistry-client.js";
import kafkajs from "kafkajs";

const { env } = process;

export const prefix = env.HIVELINE_TOPICS_PREFIX ?? "hiveline";

export const registry = new SchemaRegistryClient({
  baseURLs: [env.HIVELINE_REGISTRY_URL ?? "http://127.0.0.1:8080/registry"],
});

export const kafka = new kafkajs.Kafka({
  brokers: (env.HIVELINE_KAFKA_BOOTSTRAP_SERVERS ?? "127.0.0.1:9092").split(","),
  logLevel: kafkajs.logLevel.NOTHING,
});
