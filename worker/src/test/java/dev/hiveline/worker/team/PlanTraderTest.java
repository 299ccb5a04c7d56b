package dev.hiveline.worker.team;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.Taillard;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.TradeMapping;
import dev.hiveline.schemas.Trade;
import dev.hiveline.schemas.TradeKind;
import dev.hiveline.worker.health.WorkerMetrics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanTraderTest {
    private static final Batch BATCH = Taillard.generate(1, 40, 15);
    private static final SolveOptions SHORT = SolveOptions.defaults().withMaxIterations(1);
    private static final TeamId TEAM = new TeamId("run", 3, 9);

    @Test
    void aPlanThatCameBeforeTheSolverReachesItUnlessItIsOfAnotherRequest() {
        List<Improvement> found = new ArrayList<>();
        new Solver(BATCH, SHORT.withMaxIterations(30)).run(found::add);
        Improvement good = found.get(found.size() - 1);

        assertThat(valueAfter(good, new TeamId("run", 3, 5))).isLessThanOrEqualTo(good.objectiveValue());
        assertThat(valueAfter(good, new TeamId("run", 4, 9))).isGreaterThan(good.objectiveValue());
    }

    private static double valueAfter(Improvement plan, TeamId from) {
        try (var metrics = new WorkerMetrics(Topics.of(Settings.of(Map.of())))) {
            // It only receives, and so needs no channel.
            var trader = new PlanTrader(null, TEAM, "me", metrics);
            Trade message = from.message("other", TradeKind.PLAN);
            TradeMapping.setPlan(message, plan);
            trader.receive(message);
            var solver = new Solver(BATCH, SHORT);
            trader.offerTo(solver, BATCH);
            return solver.run(trader::found).schedule().objectiveValue();
        }
    }
}
