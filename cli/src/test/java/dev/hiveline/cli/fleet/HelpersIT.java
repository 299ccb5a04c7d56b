package dev.hiveline.cli.fleet;

import static dev.hiveline.cli.fleet.WorkerHttp.awaitMetric;
import static dev.hiveline.cli.fleet.WorkerHttp.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.TopicLog;
import dev.hiveline.engine.Schedule;
import dev.hiveline.messaging.Backlog;
import dev.hiveline.messaging.mapping.TradeMapping;
import dev.hiveline.schemas.Trade;
import dev.hiveline.schemas.TradeKind;
import dev.hiveline.worker.Worker;
import java.util.List;
import org.junit.jupiter.api.Test;

class HelpersIT extends FleetFixture {
    private static final String RECEIVED = "hiveline_traded_plans_total{fate=\"received\"}";

    @Test
    void anIdleSlotTradesPlansWithARunAndMakesWayForAnother() {
        Worker holder = fleet.teamWorker("holder");
        fleet.submit(Runs.plant("team", 200, 3_600).withWorkers(2));
        ledger.awaitSearch("team", "holder");
        Worker helper = fleet.teamWorker("helper");

        ledger.awaitSearching("team", 2);
        awaitMetric(holder, RECEIVED, 1);
        awaitMetric(helper, RECEIVED, 1);
        assertThat(metric(helper, "hiveline_slots_helping")).isOne();
        assertThat(metric(helper, "hiveline_slots_busy")).isZero();
        try (Backlog backlog = Backlog.open(fleet.settings())) {
            assertThat(backlog.read()).isOne();
        }

        fleet.submit(Runs.team("other", 1));
        ledger.awaitSearch("other", "helper");
        ledger.awaitSearching("team", 1);
        awaitMetric(helper, "hiveline_helper_departures_total{reason=\"recalled\"}", 1);
        fleet.stop("other");
        ledger.awaitSearching("team", 2);
        helper.close();
        ledger.awaitSearching("team", 1);

        fleet.stop("team");
        fleet.verify(Guarantee.all());
        assertThat(ledger.run("team").claims()).hasSize(1);
        assertThat(ledger.run("team").result().warnings()).noneMatch(warning -> warning.contains("workers"));
        try (var trades = new TopicLog<>(fleet.settings(), fleet.topics().trades(), Trade.class)) {
            var batch = ledger.run("team").request().batch();
            assertThat(trades.all())
                    .map(TopicLog.Entry::message)
                    .filteredOn(trade -> trade.getKind() == TradeKind.PLAN)
                    .as("plans that the result is no worse than")
                    .isNotEmpty()
                    .allMatch(trade -> !Schedule.of(batch, TradeMapping.plan(trade))
                            .score()
                            .isBetterThan(ledger.run("team").result().schedule().score()));
        }
    }

    @Test
    void aTeamIsNoLargerThanAskedAndFormsAgainAfterAHandOver() {
        Worker first = fleet.teamWorker("first");
        fleet.submit(Runs.team("team", 2));
        ledger.awaitSearch("team", "first");
        List<Worker> others = List.of(fleet.teamWorker("second"), fleet.teamWorker("third"));
        ledger.awaitSearching("team", 2);

        first.close();
        ledger.await("another holder", () -> ledger.run("team").workers().size() == 2);
        ledger.awaitSearching("team", 2);

        fleet.stop("team");
        fleet.verify(Guarantee.all());
        assertThat(ledger.run("team").progress())
                .map(sent -> sent.message().getSearching())
                .containsOnly(null, 2);
        for (Worker worker : others) {
            await().atMost(ChildProcess.PATIENCE).until(() -> metric(worker, "hiveline_slots_helping") == 0);
            assertThat(metric(worker, "hiveline_handovers_total{reason=\"crash\"}"))
                    .isZero();
        }
    }
}
