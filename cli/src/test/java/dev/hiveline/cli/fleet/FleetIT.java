package dev.hiveline.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.messaging.Settings;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.RequestJob;
import dev.hiveline.worker.Worker;
import dev.hiveline.worker.WorkerSettings;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FleetIT extends FleetFixture {
    @Test
    void twoWorkersShareTwentyRuns() {
        fleet.worker("a");
        fleet.worker("b");
        // Two runs that each fill a worker prove that both have joined.
        fleet.submit(List.of(Runs.endless("fills-one"), Runs.endless("fills-other")));
        ledger.await(
                "both workers",
                () -> ledger.runs().stream().noneMatch(run -> run.progress().isEmpty()));
        List<RunRequest> twenty = IntStream.range(0, 20)
                .mapToObj(i -> Runs.timed("run-" + i, 0.2))
                .toList();
        fleet.submit(twenty);
        fleet.stop("fills-one");
        fleet.stop("fills-other");

        fleet.verify(Guarantee.all());

        assertThat(twenty).allSatisfy(run -> {
            Ledger.Entry entry = ledger.run(run.id());
            assertThat(entry.result().status()).isEqualTo(RunStatus.COMPLETED);
            assertThat(entry.latest().getObjectiveValue())
                    .isEqualTo(entry.result().schedule().objectiveValue());
        });
        assertThat(twenty.stream().flatMap(run -> ledger.run(run.id()).workers().stream()))
                .contains("a", "b");
    }

    @Test
    void aSeedAndAnIterationLimitGiveWhatTheEngineAloneGives() {
        RunRequest request = Runs.counted("counted", 2);
        fleet.submit(request);
        fleet.worker("a");

        assertThat(ledger.awaitResult("counted").schedule())
                .isEqualTo(Solver.solve(request.batch(), request.options()).schedule());
    }

    @Test
    void aRequestNeedsNeitherKeyNorOptionalFields() {
        var bare = new Request();
        bare.setMachines(List.of("Mix", "Fill"));
        bare.setJobs(List.of(new RequestJob("Cola", List.of(3.0, 4.5), null, null, null, null)));
        ledger.expect("run-0-0", null);
        fleet.submit(null, fleet.encode(bare));
        bare.setId("named-inside");
        ledger.expect("named-inside", null);
        fleet.submit(null, fleet.encode(bare));
        fleet.worker("a");

        fleet.verify(Guarantee.all());

        assertThat(ledger.runs())
                .allSatisfy(
                        run -> assertThat(run.result().schedule().makespan()).isEqualTo(7.5));
    }

    @Test
    void threadsAreCappedAtTheSpareCores() {
        RunRequest tiny = Runs.tiny("greedy");
        fleet.submit(Runs.of("greedy", tiny.batch(), tiny.options().withThreads(256)));
        fleet.worker("a");

        assertThat(ledger.awaitResult("greedy").warnings())
                .containsExactly("The request asks for 256 threads; the worker had cores for "
                        + Runtime.getRuntime().availableProcessors() + ".");
    }

    @Test
    void workersOnOneMachineServeTheirOwnProbesAndMetrics() {
        Settings probed = fleet.settings().with(WorkerSettings.PORT, 0);
        Worker first = fleet.worker("a", probed);
        fleet.submit(Runs.tiny("good"));
        fleet.submit("bad", "rubbish".getBytes(UTF_8));
        fleet.verify(Guarantee.allBut(Guarantee.NO_DEAD_LETTERS));
        Worker second = fleet.worker("b", probed);

        WorkerHttp.awaitReadiness(second, 200, "UP");
        assertThat(WorkerHttp.get(first, "/health/liveness").statusCode()).isEqualTo(200);
        assertThat(WorkerHttp.get(first, "/v1/runs").statusCode()).isEqualTo(404);
        assertThat(WorkerHttp.get(first, "/metrics").body())
                .contains(
                        "hiveline_results_total{status=\"COMPLETED\"} 1.0",
                        "hiveline_results_total{status=\"FAILED\"} 1.0",
                        "hiveline_dead_letters_total{code=\"NOT_AVRO\"} 1.0",
                        "hiveline_handovers_total{reason=\"shutdown\"} 0.0",
                        "hiveline_run_wait_seconds_count 1",
                        "hiveline_run_solve_seconds_count 1",
                        "hiveline_slots 1.0");
        assertThatThrownBy(() -> fleet.worker("c", probed.with(WorkerSettings.PORT, first.port())))
                .hasMessageContaining("worker.port");
    }
}
