package dev.hiveline.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Requests;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.schemas.DeadLetter;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.RequestJob;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.Test;

class BadRecordsIT extends FleetFixture {
    private final Request valid = RequestMapping.toAvro(Runs.tiny("valid").withId(null));

    @Test
    void unreadableRecordsAreDeadLetteredAndTheNextRunGoesOn() {
        byte[] good = fleet.encode(valid);
        byte[] hugeArray = ByteBuffer.allocate(11)
                .put(good, 0, 5)
                .put(new byte[] {0, (byte) 0xfe, (byte) 0xff, (byte) 0xff, (byte) 0xff, 0x07})
                .array();
        var records = new LinkedHashMap<String, byte[]>();
        records.put("json", "{\"machines\": []}".getBytes(UTF_8));
        records.put("empty", new byte[0]);
        records.put("null", null);
        records.put("truncated", Arrays.copyOf(good, good.length / 2));
        records.put(
                "unknown-schema",
                ByteBuffer.wrap(good.clone()).putInt(1, 987_654).array());
        records.put("huge-array", hugeArray);
        records.put(null, "no key".getBytes(UTF_8));
        records.forEach(fleet::submit);
        fleet.submit(Runs.tiny("next"));
        fleet.worker("a");

        fleet.verify(Guarantee.allBut(Guarantee.NO_DEAD_LETTERS));

        assertThat(ledger.deadLetters())
                .extracting(letter -> letter.getCode().toString())
                .containsExactly(
                        "INVALID_REQUEST",
                        "NOT_AVRO",
                        "NULL_RECORD",
                        "MALFORMED",
                        "UNKNOWN_SCHEMA",
                        "MALFORMED",
                        "NOT_AVRO");
        for (DeadLetter letter : ledger.deadLetters()) {
            String key = letter.getKey() == null
                    ? null
                    : UTF_8.decode(letter.getKey()).toString();
            byte[] sent = records.get(key);
            assertThat(letter.getValue()).isEqualTo(sent == null ? null : ByteBuffer.wrap(sent));
            if (key != null) {
                assertThat(ledger.run(key).result().error())
                        .isEqualTo(new RunError(
                                letter.getCode().toString(), letter.getReason().toString()));
                assertThat(ledger.run(key).claims()).as("deliveries of " + key).hasSize(1);
            }
        }
    }

    @Test
    void anInvalidRequestFailsWithTheMessageThatItsJsonGets() {
        Map<String, Consumer<Request>> faults = Map.of(
                "\"jobs\": [{\"name\": \"A\", \"durations\": [1, -2]}]",
                request -> request.setJobs(List.of(job(1.0, -2.0))),
                "\"jobs\": [{\"name\": \"A\", \"durations\": [1]}]",
                request -> request.setJobs(List.of(job(1.0))),
                "\"jobs\": []",
                request -> request.setJobs(List.of()),
                "\"jobs\": [{\"name\": \"A\", \"durations\": [1, 2]}], \"blocking\": [\"Stuck\"]",
                request -> request.setBlocking(List.of("Stuck")),
                "\"jobs\": [{\"name\": \"A\", \"durations\": [1, 2]}], \"blocking\": [\"Wb\", \"Wb\"]",
                request -> request.setBlocking(List.of("Wb", "Wb")),
                "\"jobs\": [{\"name\": \"A\", \"durations\": [1, 2]}], \"algorithm\": \"ants\"",
                request -> request.setAlgorithm("ants"),
                "\"jobs\": [{\"name\": \"A\", \"durations\": [1, 2]}], \"pinned\": [\"B\"]",
                request -> request.setPinned(List.of("B")));
        faults.forEach((json, fault) -> {
            var request = new Request();
            request.setMachines(List.of("Mix", "Fill"));
            request.setJobs(List.of(job(1.0, 2.0)));
            fault.accept(request);
            fleet.submit(json, fleet.encode(request));
        });
        fleet.worker("a");

        fleet.verify(Guarantee.all());

        for (String json : faults.keySet()) {
            byte[] body = ("{\"machines\": [\"Mix\", \"Fill\"], " + json + "}").getBytes(UTF_8);
            var refusal = (InvalidInputException) catchThrowable(() -> Requests.read(body, ReadOptions.none()));
            assertThat(ledger.run(json).result().error()).isEqualTo(RunError.of(refusal));
        }
    }

    @Test
    void aKeyThatIsNoValidIdFailsItsRun() {
        fleet.submit("line\n3", fleet.encode(valid));
        fleet.worker("a");

        assertThat(ledger.awaitResult("line\n3").error().message()).contains("control characters");
    }

    @Test
    void fieldsOfANewerSchemaAreNamedInAWarning() {
        Schema ours = Request.getClassSchema();
        var fields = new ArrayList<Schema.Field>();
        ours.getFields().forEach(field -> fields.add(new Schema.Field(field, field.schema())));
        fields.add(new Schema.Field(
                "colour",
                SchemaBuilder.unionOf().nullType().and().stringType().endUnion(),
                null,
                Schema.Field.NULL_DEFAULT_VALUE));
        Schema newer = Schema.createRecord(ours.getName(), null, ours.getNamespace(), false, fields);
        byte[] good = fleet.encode(valid);
        // One more byte, a zero, is the new field's null.
        ByteBuffer record = ByteBuffer.wrap(Arrays.copyOf(good, good.length + 1));
        fleet.submit(
                "newer",
                record.putInt(1, Registry.register(fleet.settings(), newer)).array());
        fleet.worker("a");

        RunResult result = ledger.awaitResult("newer");

        assertThat(result.status()).isEqualTo(RunStatus.COMPLETED);
        assertThat(result.warnings()).singleElement().asString().contains("does not know", "colour");
    }

    private static RequestJob job(Double... durations) {
        return new RequestJob("A", List.of(durations), null, null, null, null);
    }
}
