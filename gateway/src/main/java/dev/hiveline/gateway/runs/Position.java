package dev.hiveline.gateway.runs;

/** Where Kafka keeps a record, and how many bytes its value has. */
public record Position(String topic, int partition, long offset, int bytes) {}
