package dev.hiveline.cli.team;

import static dev.hiveline.cli.fleet.WorkerHttp.awaitMetric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.fleet.Fleet;
import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Ledger;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.fleet.WorkerHttp;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.TopicLog;
import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.messaging.ClusterSetUp;
import dev.hiveline.schemas.Invitation;
import dev.hiveline.schemas.Trade;
import dev.hiveline.schemas.TradeKind;
import dev.hiveline.worker.Worker;
import dev.hiveline.worker.team.TeamId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The test plays one member of a team. To the others, one that is killed or frozen only falls silent. */
class TeamFaultsIT {
    private final Fleet fleet = new Fleet();
    private final Ledger ledger = fleet.ledger();
    private TopicLog<Trade> trades;

    @BeforeEach
    void followTrades() {
        ClusterSetUp.runForHelpers(fleet.settings());
        trades = new TopicLog<>(fleet.settings(), fleet.topics().trades(), Trade.class);
    }

    @AfterEach
    void close() {
        trades.close();
        fleet.close();
    }

    @Test
    void aHolderIgnoresBadPlansAndDropsAHelperThatFallsSilent() {
        Worker holder = fleet.teamWorker("holder");
        RunRequest run = Runs.team("team", 2);
        fleet.submit(run);
        TeamId team = TeamId.of(trades.await(entry -> entry.message().getKind() == TradeKind.INVITE)
                .message());
        send(team.message("test", TradeKind.ASK));
        send(team.message("test", TradeKind.SEARCH));
        ledger.awaitSearching("team", 2);

        List<String> jobs = run.batch().jobs().stream().map(Job::name).toList();
        fleet.publish(fleet.topics().trades(), "team", new byte[] {1, 2, 3});
        for (List<String> sequence : List.of(
                jobs.subList(1, jobs.size()),
                Collections.nCopies(jobs.size(), jobs.get(0)),
                jobs.stream().map(name -> name + "?").toList(),
                jobs)) {
            Trade boast = team.message("test", TradeKind.PLAN);
            boast.setSequence(List.copyOf(sequence));
            boast.setScore(List.of(0.0, 1.0, 1.0));
            send(boast);
        }

        awaitMetric(holder, "hiveline_traded_plans_total{fate=\"refused\"}", 3);
        awaitMetric(holder, "hiveline_traded_plans_total{fate=\"received\"}", 1);
        ledger.awaitSearching("team", 1);
        fleet.stop("team");
        fleet.verify(Guarantee.all());
    }

    @Test
    void aHelperAnswersNoInvitationFromBeforeItsStartAndLeavesAHolderThatFallsSilent() {
        fleet.worker("holder");
        fleet.submit(Runs.team("team", 2));
        ledger.awaitSearch("team", "holder");
        invite(new TeamId("stale", 0, 0), Map.of());
        Worker helper = fleet.teamWorker("helper");
        var team = new TeamId("team", 0, 0);
        await().atMost(ChildProcess.PATIENCE).until(() -> {
            Map<CharSequence, Integer> admitted = new HashMap<>();
            sent(TradeKind.ASK).forEach(ask -> admitted.put(ask.getMember(), 1));
            invite(team, admitted);
            return !sent(TradeKind.SEARCH).isEmpty();
        });

        awaitMetric(helper, "hiveline_helper_departures_total{reason=\"ended\"}", 1);
        assertThat(WorkerHttp.metric(helper, "hiveline_slots_helping")).isZero();
        assertThat(sent(TradeKind.ASK)).map(TeamId::of).containsOnly(team);
        fleet.stop("team");
        fleet.verify(Guarantee.all());
        assertThat(ledger.run("team").result().warnings())
                .containsExactly(
                        "The request asks for 2 workers, but the one that searched it has worker.helpers=false.");
    }

    @Test
    void theHoldersStopRuleEndsARunAndOnlyTheTunedColonyHasHelpers() {
        fleet.teamWorker("a");
        fleet.teamWorker("b");
        RunRequest counted =
                Runs.team("counted", 2).withOptions(SolveOptions.defaults().withMaxIterations(5));
        RunRequest stalling =
                counted.withId("stalling").withOptions(SolveOptions.defaults().withNoImprovementSeconds(0.3));
        RunRequest neh =
                counted.withId("neh").withOptions(SolveOptions.defaults().withAlgorithm(Algorithm.NEH));
        for (RunRequest run : List.of(stalling, counted, neh)) {
            fleet.submit(run);
            ledger.awaitResult(run.id());
        }

        fleet.verify(Guarantee.all());
        assertThat(ledger.run("counted").result().search().stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        assertThat(ledger.run("stalling").result().search().stopReason()).isEqualTo(StopReason.NO_IMPROVEMENT);
        assertThat(ledger.run("neh").result().warnings())
                .containsExactly("The request asks for 2 workers, but neh searches on one.");
        assertThat(trades.all()).map(TopicLog.Entry::key).doesNotContain("neh");
    }

    private void invite(TeamId team, Map<CharSequence, Integer> helpers) {
        Trade message = team.message("test", TradeKind.INVITE);
        message.setInvitation(new Invitation(0, 0L, 1, 0L, 0.0, 1, helpers));
        send(message);
    }

    private void send(Trade message) {
        fleet.publish(fleet.topics().trades(), message.getId().toString(), message);
    }

    private List<Trade> sent(TradeKind kind) {
        return trades.all().stream()
                .map(TopicLog.Entry::message)
                .filter(trade -> trade.getKind() == kind)
                .toList();
    }
}
