package dev.hiveline.cli.plants;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.formats.OutputFormat;
import dev.hiveline.formats.OutputOptions;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.RequestJson;
import dev.hiveline.formats.Requests;
import dev.hiveline.formats.ResultJson;
import dev.hiveline.messaging.mapping.ProgressMapping;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.schemas.Progress;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Nothing of a plant is lost on any way that it travels. The index of a request is its seed. */
class PlantRoundTripTest {
    private static final List<RunRequest> REQUESTS =
            IntStream.range(0, 100).mapToObj(RandomRequests::of).toList();
    private static final List<RunResult> RESULTS = REQUESTS.stream()
            .map(request -> new RunResult(
                    "run", RunStatus.COMPLETED, Schedule.ofInitial(request.batch()), 0, null, null, List.of("Note.")))
            .toList();

    @Test
    void requestsSurviveJsonAndAvro() throws IOException {
        for (int seed = 0; seed < REQUESTS.size(); seed++) {
            RunRequest request = REQUESTS.get(seed);
            var json = new ByteArrayOutputStream();
            RequestJson.write(request, json);

            RunRequest read =
                    Requests.read(json.toByteArray(), ReadOptions.none()).request();

            // The reader adds a warning for whatever a request gives and does not use.
            assertThat(read.warnings()).containsAll(request.warnings());
            assertThat(read.withWarnings(request.warnings()))
                    .as("JSON, seed %d", seed)
                    .isEqualTo(request);
            assertThat(RequestMapping.fromAvro("run", RequestMapping.toAvro(request)))
                    .as("Avro, seed %d", seed)
                    .isEqualTo(request);
        }
        assertThat(REQUESTS.stream().map(RequestMapping::fingerprint)).doesNotHaveDuplicates();
    }

    @Test
    void resultsSurviveJsonAndAvro() throws IOException {
        for (int seed = 0; seed < RESULTS.size(); seed++) {
            RunResult result = RESULTS.get(seed);
            var json = new ByteArrayOutputStream();
            ResultJson.write(result, json);

            assertThat(ResultJson.read(json.toByteArray()))
                    .as("JSON, seed %d", seed)
                    .isEqualTo(result);
            assertThat(ResultMapping.fromAvro(ResultMapping.toAvro(result)))
                    .as("Avro, seed %d", seed)
                    .isEqualTo(result);
        }
        assertThat(RESULTS).anyMatch(result -> !result.schedule().feasible());
        assertThat(RESULTS)
                .anyMatch(result -> result.schedule().plan().orders().stream()
                        .anyMatch(order -> !order.turns().isEmpty()));
    }

    @Test
    void progressGivesTheScheduleBack() {
        for (int seed = 0; seed < RESULTS.size(); seed++) {
            Schedule schedule = RESULTS.get(seed).schedule();
            var message = new Progress();
            ProgressMapping.setBest(message, schedule.sequence(), schedule.plan(), schedule.score());

            assertThat(ProgressMapping.score(message)).as("seed %d", seed).isEqualTo(schedule.score());
            assertThat(ProgressMapping.schedule(REQUESTS.get(seed).batch(), message)
                            .operations())
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(schedule.operations());
        }
    }

    @Test
    void everyFormatWritesEveryPlantAndTheTableFitsEightyColumns() throws IOException {
        for (int seed = 0; seed < 20; seed++) {
            for (OutputFormat format : OutputFormat.values()) {
                var out = new ByteArrayOutputStream();
                format.write(
                        RESULTS.get(seed),
                        OutputOptions.defaults().withBatch(REQUESTS.get(seed).batch()),
                        out);

                if (!format.isBinary()) {
                    assertThat(out.toString(UTF_8))
                            .as("%s, seed %d", format, seed)
                            .contains("Loaf 0")
                            .doesNotContain("NaN", "null");
                }
                if (format == OutputFormat.TABLE) {
                    assertThat(out.toString(UTF_8).lines()).as("seed %d", seed).allMatch(line -> line.length() <= 80);
                }
            }
        }
    }
}
