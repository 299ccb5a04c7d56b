package dev.hiveline.messaging.serde;

import java.util.Map;
import java.util.Objects;
import org.apache.avro.generic.GenericContainer;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Writes record values in the Confluent wire format. It is configured with the same keys as Confluent's serializer. */
public final class AvroSerializer implements Serializer<GenericContainer> {
    private @Nullable RegistryClient registry;

    /** Kafka creates a serializer by name and then calls {@link #configure}. */
    public AvroSerializer() {}

    @Override
    public void configure(Map<String, ?> config, boolean isKey) {
        registry = new RegistryClient(config);
    }

    @Override
    public byte @Nullable [] serialize(String topic, @Nullable GenericContainer record) {
        if (record == null) {
            return null;
        }
        int id = Objects.requireNonNull(registry, "Call configure first").id(topic, record.getSchema());
        return AvroBinary.write(record, WireFormat.header(id));
    }
}
