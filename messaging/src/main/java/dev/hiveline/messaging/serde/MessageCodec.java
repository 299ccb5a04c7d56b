package dev.hiveline.messaging.serde;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.messaging.Setting;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.schemas.Request;
import java.io.ByteArrayOutputStream;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Turns messages into bytes and back with the configured serde. Every failure to decode is either a
 * {@link BadRecordException} or a {@link RegistryUnavailableException}, whichever serde it is. Thread-safe.
 */
public final class MessageCodec implements AutoCloseable {
    /** Avro binary that starts somewhere in an array, and the schema that it was written with. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
    private record Body(Schema writer, byte[] bytes, int start) {}

    private final AvroBinary binary = new AvroBinary();

    private final String requests;
    private final RegistryClient registry;
    private final Serializer<? super SpecificRecord> serializer;
    private final Deserializer<?> deserializer;

    @SuppressWarnings("unchecked") // A class that is named in a setting has no type arguments to check.
    private MessageCodec(Settings settings) {
        Map<String, String> config = SerdeSettings.config(settings);
        requests = Topics.of(settings).requests();
        registry = new RegistryClient(config, requests, Request.getClassSchema());
        serializer = create(settings, SerdeSettings.SERIALIZER, Serializer.class);
        deserializer = create(settings, SerdeSettings.DESERIALIZER, Deserializer.class);
        Map<String, String> foreign = SerdeSettings.withContextInUrl(config);
        serializer.configure(serializer instanceof AvroSerializer ? config : foreign, false);
        deserializer.configure(deserializer instanceof AvroDeserializer ? config : foreign, false);
    }

    public static MessageCodec open(Settings settings) {
        return new MessageCodec(settings);
    }

    public byte[] encode(String topic, SpecificRecord message) {
        try {
            return serializer instanceof AvroSerializer
                    ? AvroBinary.write(message, WireFormat.header(registry.id(topic, message.getSchema())))
                    : serializer.serialize(topic, message);
        } catch (RegistryUnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            throw registryAtFault(e) ? unavailable(e) : e;
        }
    }

    /** Decodes a record's value, whether its schema is named before it or in a header. */
    public <T extends SpecificRecord> Decoded<T> decode(ConsumerRecord<?, byte[]> record, Class<T> type) {
        return decode(record.topic(), WireFormat.framed(record), type);
    }

    public <T extends SpecificRecord> Decoded<T> decode(String topic, byte @Nullable [] bytes, Class<T> type) {
        Body body = body(topic, bytes);
        return binary.read(body.writer, body.bytes, body.start, type);
    }

    /**
     * Reads some top-level fields of a record as text, and builds nothing else. Absent and null fields are left out. It
     * fails as {@link #decode} does.
     */
    public Map<String, String> fields(ConsumerRecord<?, byte[]> record, Set<String> names) {
        Body body = body(record.topic(), WireFormat.framed(record));
        return AvroBinary.fields(body.writer, body.bytes, body.start, names);
    }

    /**
     * The schema of the Avro binary that starts at {@link WireFormat#bodyStart}, for a caller that skims it. Empty with
     * another serde, whose layout we do not know, and for JSON. It fails as {@link #decode} does.
     */
    public Optional<Schema> writerSchema(String topic, byte[] bytes) {
        return deserializer instanceof AvroDeserializer && !isJsonRequest(topic, bytes)
                ? Optional.of(registry.writerSchema(topic, bytes))
                : Optional.empty();
    }

    /** Sees to it that the subject of a topic holds a schema, so that other clients can find it there. */
    public void register(String topic, Schema schema) {
        registry.id(topic, schema);
    }

    /** Makes one call, with no retry. */
    public boolean registryReachable() {
        return registry.reachable();
    }

    @Override
    public void close() {
        serializer.close();
        deserializer.close();
    }

    private Body body(String topic, byte @Nullable [] bytes) {
        if (bytes == null) {
            throw new BadRecordException(BadRecordException.NULL_RECORD, "The record's value is null.");
        }
        boolean json = isJsonRequest(topic, bytes);
        if (deserializer instanceof AvroDeserializer && !json) {
            return new Body(registry.writerSchema(topic, bytes), bytes, WireFormat.bodyStart(bytes));
        }
        // Another serde gives us the writer's view; a second pass resolves that against our own schema.
        GenericContainer record = json ? PlainJson.request(bytes) : deserialize(topic, bytes);
        return new Body(record.getSchema(), AvroBinary.write(record, new ByteArrayOutputStream()), 0);
    }

    private boolean isJsonRequest(String topic, byte[] bytes) {
        return topic.equals(requests) && PlainJson.is(bytes);
    }

    private GenericContainer deserialize(String topic, byte[] bytes) {
        Object value;
        try {
            value = deserializer.deserialize(topic, bytes);
        } catch (BadRecordException | RegistryUnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            throw registryAtFault(e) ? unavailable(e) : diagnose(topic, bytes, e);
        }
        if (value instanceof GenericContainer record) {
            return record;
        }
        throw new BadRecordException(BadRecordException.NOT_AVRO, "The record's value is not an Avro record.");
    }

    /** Confluent's serde has one exception for every bad record, so we look for ourselves at one in its format. */
    private BadRecordException diagnose(String topic, byte[] bytes, RuntimeException failure) {
        boolean framed = bytes.length > 0 && (bytes[0] == 0 || bytes[0] == 1);
        try {
            if (framed
                    || causes(failure)
                            .anyMatch(
                                    cause -> String.valueOf(cause.getMessage()).contains("magic byte"))) {
                registry.writerSchema(topic, bytes);
            }
        } catch (BadRecordException named) {
            return named;
        }
        return new BadRecordException(BadRecordException.MALFORMED, "The record cannot be read: " + failure, failure);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, cause -> cause != null, Throwable::getCause);
    }

    /** Confluent's serde reports a registry's refusals as Kafka's ApiExceptions, and wraps network errors. */
    private boolean registryAtFault(RuntimeException failure) {
        return causes(failure)
                        .anyMatch(cause -> cause instanceof ApiException
                                || cause instanceof SocketException
                                || cause instanceof InterruptedIOException)
                || !registry.reachable();
    }

    private static RegistryUnavailableException unavailable(RuntimeException cause) {
        return new RegistryUnavailableException("The serde cannot use the registry: " + cause, false, cause);
    }

    private static <T> T create(Settings settings, Setting<String> setting, Class<T> role) {
        String name = settings.get(setting);
        try {
            return Class.forName(name).asSubclass(role).getConstructor().newInstance();
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new InvalidInputException(
                    setting.key(),
                    "The setting " + setting + " is \"" + name + "\"; it must name a public " + role.getName()
                            + " on the class path.");
        }
    }
}
