package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The CSV or xlsx result of a shop reads back as its batch, with its loads and its crews' turns. */
class ShopResultsTest {
    @ParameterizedTest
    @EnumSource(names = {"CSV", "XLSX"})
    void aResultReadsBackAsItsBatchAndPlan(OutputFormat format) throws IOException {
        var batches =
                new ArrayList<>(IntStream.range(0, 24).mapToObj(Shops::random).toList());
        batches.add(Samples.read("3 3 2~2 1 1 35 2 2 15 3 22~3 2 1 10 2 20 1 3 25 1 1 4~1 1 2 9")
                .batch());
        batches.add(Requests.read(Files.readAllBytes(Path.of("../examples/metal-shop.json")), ReadOptions.none())
                .request()
                .batch());
        for (Batch batch : batches) {
            String name = "batch " + batches.indexOf(batch);
            Schedule schedule = Shops.solved(batch);
            RunRequest back = Requests.read(written(format, batch, schedule), ReadOptions.none())
                    .request();
            assertThat(ReadBackTest.canonical(back.batch())).as(name).isEqualTo(ReadBackTest.canonical(batch));
            assertThat(Schedule.ofInitial(back.batch()).operations())
                    .as(name)
                    .containsExactlyInAnyOrderElementsOf(schedule.operations());
            assertThat(back.warnings()).as(name).hasSameSizeAs(Shops.warningsAsJson(batch));
        }
    }

    @Test
    void aJobMovedToAnotherWasherRunsThereAtThatVisit() throws IOException {
        Batch batch = Samples.read("Job,Wash,Rinse~A,4,5~~Equipment~Resource,Step,Also~W1,Wash,Rinse~W2,Wash,Rinse")
                .batch();
        Schedule schedule = Schedule.of(batch, new Plan(List.of(new ResourceOrder("W1", List.of("A", "A")))));
        String csv = new String(written(OutputFormat.CSV, batch, schedule), UTF_8);
        assertThat(Schedule.ofInitial(
                                Samples.read(csv.replace(",W1,1,", ",W2,1,")).batch())
                        .operations())
                .extracting(Operation::machine, Operation::resource)
                .containsExactly(tuple("Wash", "W2"), tuple("Rinse", "W1"));
    }

    @Test
    void aResultWithoutItsLineIsRefusedIfAResourceHasSeveralSteps() {
        Batch batch = Samples.read("Job,Step,Machine,Time~A,1,Dip,1~A,2,Dry,2~A,3,Dip,3")
                .batch();
        assertThat(Samples.refusal(Samples.written(OutputFormat.CSV, Samples.result(batch), ClockTime.NONE), ""))
                .hasMessageContaining("is not listed as a resource of \"Dip (2)\"");
    }

    private static byte[] written(OutputFormat format, Batch batch, Schedule schedule) throws IOException {
        var out = new ByteArrayOutputStream();
        format.write(
                new RunResult("run", RunStatus.COMPLETED, schedule, 0, null, null, List.of()),
                OutputOptions.defaults().withBatch(batch),
                out);
        return out.toByteArray();
    }
}
