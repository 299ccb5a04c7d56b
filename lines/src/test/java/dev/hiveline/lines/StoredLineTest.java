package dev.hiveline.lines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.LineJson;
import dev.hiveline.live.Definition;
import dev.hiveline.live.Event;
import dev.hiveline.live.Input;
import dev.hiveline.live.LineRules;
import dev.hiveline.live.LiveLine;
import dev.hiveline.live.simulation.SimulatedFloor;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredLineTest {
    private static final String PLANT = """
            {"machines": ["Mix", "Fill"], "blocking": ["RSb"], "algorithm": "neh",
             "resources": [{"name": "Left", "machine": "Fill"}, {"name": "Right", "machine": "Fill"}],
             "setups": [{"machine": "Mix", "from": "Dark", "to": "Light", "duration": 9}],
             "clock": {"start": "2027-03-01T06:00", "unit": "minutes", "zone": "Europe/Berlin"},
             "live": {"time": "events", "progress": "%s", "freeze": 30, "products": [{"name": "Dark", "durations": [20, 45]}]},
             "jobs": [{"name": "A", "product": "Dark"}, {"name": "B", "durations": [15, 50], "family": "Light", "notes": {"For": ""}},
                      {"name": "C", "durations": [25, 30], "dueAt": 100}]}""";

    private final Settings settings = Settings.of(
            Map.of("serde.serializer", NamedSchema.class.getName(), "serde.deserializer", NamedSchema.class.getName()));
    private final StateJson json =
            new StateJson(new Messages(MessageCodec.open(settings), Topics.of(settings), () -> true));
    private final Map<String, byte[]> store = new HashMap<>();
    private final List<String> written = new ArrayList<>();
    private StoredLine stored = new StoredLine("test", json);
    private LiveLine unstored = LiveLine.named("test");
    private Instant present = Instant.EPOCH.plusSeconds(1);

    /** A serde that needs no registry: the first byte tells a request from a result. */
    public static final class NamedSchema implements Serializer<SpecificRecord>, Deserializer<Object> {
        private static final List<Schema> SCHEMAS = List.of(Request.getClassSchema(), Result.getClassSchema());

        @Override
        public byte[] serialize(String topic, SpecificRecord message) {
            var out = new ByteArrayOutputStream();
            out.write(SCHEMAS.indexOf(message.getSchema()));
            try {
                new SpecificDatumWriter<>(message.getSchema())
                        .write(message, EncoderFactory.get().directBinaryEncoder(out, null));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return out.toByteArray();
        }

        @Override
        public Object deserialize(String topic, byte[] bytes) {
            try {
                return new GenericDatumReader<>(SCHEMAS.get(bytes[0]))
                        .read(null, DecoderFactory.get().binaryDecoder(bytes, 1, bytes.length - 1, null));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void configure(Map<String, ?> config, boolean isKey) {}

        @Override
        public void close() {}
    }

    @ParameterizedTest
    @ValueSource(strings = {"reported", "assumed"})
    void aLineThatIsLoadedAfterEachInputLivesAsOneThatNeverWas(String progress) {
        Definition definition = define(progress);
        var floor = new SimulatedFloor(definition, 3, "event-");

        while (floor.ordered() < 20) {
            settle();
            floor.follow(unstored.plan().result().schedule());
            floor.until(floor.now() + 120).forEach(event -> apply(new Input.Report(event, null, present)));
        }

        assertThat(unstored.status().version()).isGreaterThan(20);
        assertThat(store).hasSizeLessThan(20);
    }

    @Test
    void anEventWritesNeitherThePlanNorTheOrdersThatItLeavesAlone() {
        define("reported");
        settle();
        written.clear();

        apply(new Input.Report(Event.of(Event.Type.TICK).build(), null, present));

        assertThat(written).containsExactly("test");
    }

    private Definition define(String progress) {
        Definition definition = LineJson.definition(PLANT.formatted(progress));
        apply(new Input.Report(
                Event.of(Event.Type.DEFINE).with("definition", "").build(), definition, present));
        return definition;
    }

    private void settle() {
        while (!unstored.status().upToDate()) {
            present = present.plusSeconds(5);
            apply(new Input.Wake());
            RunRequest search = unstored.search();
            if (search != null) {
                apply(new Input.Answer(
                        RunResult.of(search.id(), Solver.solve(search.batch(), search.options()), search.warnings())));
            }
        }
    }

    private void apply(Input input) {
        LineRules.Outcome expected = LineRules.apply(unstored, input, present);
        LineRules.Outcome actual = LineRules.apply(stored.line(), input, present);
        unstored = expected.line();
        stored.save(actual.line(), (key, value) -> {
            written.add(key);
            store.compute(key, (same, old) -> value);
        });
        stored = StoredLine.load("test", json, store::get);

        assertThat(actual.history()).isEqualTo(expected.history());
        assertThat(stored.line().status()).isEqualTo(unstored.status());
        assertThat(stored.line().search()).isEqualTo(unstored.search());
        assertThat(stored.line().wakeAt()).isEqualTo(unstored.wakeAt());
    }
}
