package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.RequestJob;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each limit from both sides, through Kafka, with a worker whose heap is capped. */
class LimitsIT extends FleetFixture {
    private static final List<String> CAPPED =
            List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    @Test
    void theLargestRequestsCompleteAndLargerOnesAreRefusedByName() {
        ChildProcess worker = fleet.workerProcess("capped", CAPPED);
        fleet.submit(Runs.onePass("most-jobs", withLongNamesAndSetups(Runs.batch("wide", Limits.JOBS, 40))));
        fleet.submit(Runs.onePass("most-machines", Runs.batch("long", 1_000, Limits.MACHINES)));
        fleet.submit(Runs.of(
                "one-hour", Runs.batch("hour", 2, 2), SolveOptions.defaults().withTimeLimit(Limits.RUN_TIME)));
        Request tooLong = shaped(2, 2);
        tooLong.setTimeLimitSeconds(3_600.001);
        Map<String, Request> tooLarge = Map.of(
                "the limit is 5,000", shaped(Limits.JOBS + 1, 1),
                "the limit is 200.", shaped(1, Limits.MACHINES + 1),
                "the limit is 200,000", shaped(1_001, Limits.MACHINES),
                "the limit is one hour", tooLong,
                "the limit is 8 MiB", padded(10 << 20));
        tooLarge.forEach((limit, request) -> fleet.submit(limit, fleet.encode(request)));
        fleet.submit("nearly-too-many-bytes", fleet.encode(padded((10 << 20) - 1_000)));

        fleet.verify(Guarantee.allBut(Guarantee.NO_DEAD_LETTERS));

        assertThat(tooLarge.keySet()).allSatisfy(limit -> {
            RunError error = ledger.run(limit).result().error();
            assertThat(error.code()).isEqualTo(InvalidInputException.LIMIT_EXCEEDED);
            assertThat(error.message()).contains(limit);
        });
        assertThat(ledger.run("nearly-too-many-bytes").result().status()).isEqualTo(RunStatus.COMPLETED);
        assertThat(ledger.run("most-jobs").result().schedule().operations()).hasSize(Limits.OPERATIONS);
        assertThat(ledger.deadLetters()).hasSize(1);
        assertThat(worker.isAlive()).isTrue();
    }

    /** Names of the greatest length in three-byte characters, and a setup before every job: the largest result. */
    private static Batch withLongNamesAndSetups(Batch batch) {
        String family = "族".repeat(Limits.NAME_LENGTH);
        return batch.toBuilder()
                .jobs(batch.jobs().stream()
                        .map(job -> new Job(
                                "品".repeat(Limits.NAME_LENGTH - job.name().length()) + job.name(),
                                job.durations(),
                                0,
                                9.5,
                                1,
                                family))
                        .toList())
                .setups(List.of(new Setup(batch.machines().get(0), family, family, 1.5)))
                .build();
    }

    private static Request shaped(int jobs, int machines) {
        var request = new Request();
        request.setMachines(IntStream.range(0, machines)
                .<CharSequence>mapToObj(j -> "M" + j)
                .toList());
        request.setJobs(IntStream.range(0, jobs)
                .mapToObj(i -> new RequestJob("J" + i, Collections.nCopies(machines, 1.0), null, null, null, null))
                .toList());
        return request;
    }

    private static Request padded(int bytes) {
        Request request = shaped(2, 2);
        request.setWarnings(List.of("x".repeat(bytes)));
        return request;
    }
}
