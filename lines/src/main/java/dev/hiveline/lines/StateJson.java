package dev.hiveline.lines;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.LineJson;
import dev.hiveline.live.Definition;
import dev.hiveline.live.LiveLine;
import dev.hiveline.messaging.Topics;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A line's state as JSON, by the names of its fields. Each {@link LiveLine.Part} is a document of its own, and a number
 * stands in its place. Requests, results and definitions keep the form that they have on the topics.
 */
public final class StateJson {
    /** Where the parts of a line go. */
    interface PartWriter {
        int numberOf(LiveLine.Part part);
    }

    /** Where they come from. */
    interface PartReader {
        LiveLine.Part part(int number, Class<?> type);
    }

    private interface Decoder<T> {
        T read(JsonParser json, DeserializationContext context) throws IOException;
    }

    private interface Encoder<T> {
        void write(T value, JsonGenerator json, SerializerProvider context) throws IOException;
    }

    private final ObjectMapper whole;
    private final ObjectMapper parts;

    public StateJson(Messages messages) {
        var numbers = new SimpleModule("numbers");
        numbers.addSerializer(
                LiveLine.Part.class,
                writer((part, json, context) ->
                        json.writeNumber(((PartWriter) context.getAttribute(PartWriter.class)).numberOf(part))));
        numbers.setDeserializers(new PartNumbers());
        whole = mapper().registerModule(numbers);
        parts = mapper().registerModule(new SimpleModule("messages")
                .addSerializer(
                        RunRequest.class,
                        writer((request, json, context) -> json.writeBinary(messages.encode(request))))
                .addDeserializer(
                        RunRequest.class, reader((json, context) -> messages.request(null, json.getBinaryValue())))
                .addSerializer(
                        RunResult.class, writer((result, json, context) -> json.writeBinary(messages.encode(result))))
                .addDeserializer(RunResult.class, reader((json, context) -> messages.result(json.getBinaryValue())))
                .addSerializer(
                        Definition.class,
                        writer((definition, json, context) -> json.writeString(LineJson.text(definition))))
                .addDeserializer(Definition.class, reader((json, context) -> LineJson.definition(json.getText()))));
    }

    byte[] write(LiveLine line, PartWriter writer) throws IOException {
        return whole.writer().withAttribute(PartWriter.class, writer).writeValueAsBytes(line);
    }

    LiveLine read(byte[] json, PartReader reader) throws IOException {
        return whole.readerFor(LiveLine.class)
                .withAttribute(PartReader.class, reader)
                .readValue(json);
    }

    byte[] write(LiveLine.Part part) throws IOException {
        return parts.writeValueAsBytes(part);
    }

    LiveLine.Part read(byte[] json, Class<?> type) throws IOException {
        return (LiveLine.Part) parts.readValue(json, type);
    }

    /** A list or map that is absent is empty, so a state from before a field was added can be read. */
    private static ObjectMapper mapper() {
        var mapper = new ObjectMapper(JsonFactory.builder()
                        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxStringLength(2 * Topics.MAX_MESSAGE_BYTES)
                                .build())
                        .build())
                .setVisibility(PropertyAccessor.GETTER, Visibility.NONE)
                .setVisibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
                .setVisibility(PropertyAccessor.SETTER, Visibility.NONE)
                .setVisibility(PropertyAccessor.FIELD, Visibility.ANY)
                .setDefaultPropertyInclusion(Include.NON_NULL)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(DeserializationFeature.WRAP_EXCEPTIONS);
        for (Class<?> type : List.of(List.class, Map.class)) {
            mapper.configOverride(type)
                    .setIncludeAsProperty(JsonInclude.Value.construct(Include.NON_EMPTY, null))
                    .setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY));
        }
        return mapper;
    }

    private static <T> JsonSerializer<T> writer(Encoder<T> encoder) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator json, SerializerProvider context) throws IOException {
                encoder.write(value, json, context);
            }
        };
    }

    private static <T> JsonDeserializer<T> reader(Decoder<T> decoder) {
        return new JsonDeserializer<>() {
            @Override
            public T deserialize(JsonParser json, DeserializationContext context) throws IOException {
                return decoder.read(json, context);
            }
        };
    }

    private static final class PartNumbers extends SimpleDeserializers {
        private static final long serialVersionUID = 1;

        @Override
        public @Nullable JsonDeserializer<?> findBeanDeserializer(
                JavaType type, DeserializationConfig config, BeanDescription bean) {
            return type.isTypeOrSubTypeOf(LiveLine.Part.class)
                    ? reader((json, context) -> ((PartReader) context.getAttribute(PartReader.class))
                            .part(json.getIntValue(), type.getRawClass()))
                    : null;
        }
    }
}
