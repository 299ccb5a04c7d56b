package dev.hiveline.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hiveline.cli.embedded.EmbeddedRegistry;
import dev.hiveline.cli.testing.Release;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.RequestJson;
import dev.hiveline.formats.Requests;
import dev.hiveline.formats.ResultJson;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.SerdeSettings;
import dev.hiveline.schemas.Control;
import dev.hiveline.schemas.DeadLetter;
import dev.hiveline.schemas.Progress;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("dev.hiveline.cli.testing.Release#fleets")
record ReleasedFilesTest(Release release) {
    @Test
    void requestsAndResultsAreReadWholeAndWrittenWithEveryField() throws IOException {
        for (String id : release.solved()) {
            var request = new ByteArrayOutputStream();
            RequestJson.write(request(id), request);

            Release.assertKeeps(parse(request), release.json("json/" + id + ".request.json"), id);
            assertIsTheReleasedResult(result(id), id);
        }
    }

    @Test
    void requestsKeepTheFingerprintsThatTheirReleaseGaveThem() throws IOException {
        Map<String, String> released = Map.of(
                "paint", "75ee11d81dc173b6ffc502c02a1f144d",
                "plant", "4a432780971ceb44dfd113db8e3ef3ed",
                "plant-again", "8f95911dc4464d110057a490b7c19e0c",
                "urgent", "b8bcf160cb3d4d02ff37e2381a680718");
        for (String id : release.solved().stream().filter(released::containsKey).toList()) {
            assertThat(RequestMapping.fingerprint(request(id))).as(id).isEqualTo(released.get(id));
        }
    }

    @Test
    void requestsGiveTheSameTimetableAndTheSameOptimum() throws IOException {
        for (String id : release.solved()) {
            RunRequest request = request(id);
            RunResult was = result(id);
            Schedule timed = request.batch().isPlant()
                    ? Schedule.of(request.batch(), was.schedule().plan())
                    : Schedule.of(request.batch(), was.schedule().sequence());
            Schedule solved = Solver.solve(request.batch(), request.options()).schedule();

            assertIsTheReleasedResult(
                    new RunResult(id, was.status(), timed, was.lowerBound(), was.search(), null, was.warnings()), id);
            assertThat(solved.objectiveValue()).isEqualTo(timed.objectiveValue());
            assertThat(solved.makespan()).isLessThanOrEqualTo(timed.makespan());
        }
    }

    @Test
    void theRecordsOfEveryTopicAreReadWhole(@TempDir Path data) throws IOException {
        release.unpackData("registry/", data);
        try (var registry = EmbeddedRegistry.start(data.resolve("registry"), 0);
                var codec = MessageCodec.open(Settings.of(Map.of()).with(SerdeSettings.REGISTRY_URL, registry.url()))) {
            for (String id : release.solved()) {
                RunRequest request = RequestMapping.fromAvro(id, read(codec, "requests", id, Request.class));
                Progress progress = read(codec, "progress", id, Progress.class);

                assertThat(request).isEqualTo(request(id));
                assertThat(RequestMapping.fingerprint(request)).isEqualTo(RequestMapping.fingerprint(request(id)));
                assertIsTheReleasedResult(ResultMapping.fromAvro(read(codec, "results", id, Result.class)), id);
                assertThat(progress.getSequence())
                        .map(CharSequence::toString)
                        .isEqualTo(result(id).schedule().sequence());
            }
            assertThat(ResultMapping.status(read(codec, "results", "failed", Result.class)))
                    .isEqualTo(RunStatus.FAILED);
            assertThat(read(codec, "control", "stopped", Control.class).getAction())
                    .hasToString(release.inConsumerGroup() ? "SETTLE" : "STOP");
            assertThat(read(codec, "control", "running", Control.class).getClaim())
                    .isNotNull();
            assertThat(StandardCharsets.UTF_8
                            .decode(read(codec, "dead-letters", "failed", DeadLetter.class)
                                    .getValue())
                            .toString())
                    .isEqualTo("not Avro");
        }
    }

    private <T extends SpecificRecord> T read(MessageCodec codec, String topic, String id, Class<T> type)
            throws IOException {
        var decoded = codec.decode("hiveline." + topic, release.bytes("records/" + topic + "/" + id + ".bin"), type);
        assertThat(decoded.unknownFields()).isEmpty();
        return decoded.value();
    }

    /** With the warnings that it was stored with, since the reader may know more of them than that release did. */
    private RunRequest request(String id) throws IOException {
        byte[] json = release.bytes("json/" + id + ".request.json");
        var stored = new ArrayList<String>();
        new ObjectMapper().readTree(json).path("warnings").forEach(warning -> stored.add(warning.asText()));
        RunRequest request = Requests.read(json, ReadOptions.none()).request();
        assertThat(request.warnings()).containsAll(stored);
        return request.withWarnings(stored);
    }

    private RunResult result(String id) throws IOException {
        return ResultJson.read(release.bytes("json/" + id + ".result.json"));
    }

    private void assertIsTheReleasedResult(RunResult result, String id) throws IOException {
        var written = new ByteArrayOutputStream();
        ResultJson.write(result, written);
        Release.assertKeeps(parse(written), release.json("json/" + id + ".result.json"), id);
    }

    private static JsonNode parse(ByteArrayOutputStream json) throws IOException {
        return new ObjectMapper().readTree(json.toByteArray());
    }
}
