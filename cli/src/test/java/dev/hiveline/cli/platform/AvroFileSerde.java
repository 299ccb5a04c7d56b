package dev.hiveline.cli.platform;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;

/** A serde that shares nothing with ours: each record is an Avro container file, which carries its own schema. */
public final class AvroFileSerde implements Serializer<GenericRecord>, Deserializer<GenericRecord> {
    private String plant;

    @Override
    public void configure(Map<String, ?> config, boolean isKey) {
        plant = (String) config.get("plant");
    }

    @Override
    public byte[] serialize(String topic, GenericRecord record) {
        var out = new ByteArrayOutputStream();
        try (var file = new DataFileWriter<GenericRecord>(new SpecificDatumWriter<>())) {
            file.setMeta("plant", plant).create(record.getSchema(), out).append(record);
        } catch (IOException e) {
            throw new SerializationException(e);
        }
        return out.toByteArray();
    }

    @Override
    public GenericRecord deserialize(String topic, byte[] bytes) {
        try (var file =
                new DataFileStream<GenericRecord>(new ByteArrayInputStream(bytes), new GenericDatumReader<>())) {
            return file.next();
        } catch (IOException e) {
            throw new SerializationException(e);
        }
    }

    @Override
    public void close() {}
}
