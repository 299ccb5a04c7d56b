package dev.hiveline.engine.internal.permutation.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.kernel.MakespanInserter;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoarseCandidatesTest {
    private static final int JOBS = 150;
    private static final int PLACED = 20;

    @ParameterizedTest
    @CsvSource({"RSb,false", "RSb,true", "Wb,false", "'repeat:RCb,RSb,RCb*,Wb',true", "'repeat:RSb,NoWait',false"})
    void scoresLieWithinRoundingOfTheExactOnes(String rules, boolean backward) {
        var line = new Line(batch(rules), backward);
        Map<Integer, Integer> exact =
                line.scores(new FineCandidates(line.times, Kernel.scalar().expansion()));
        Map<Integer, Integer> coarse =
                line.scores(line.coarse(Kernel.fastest(), false).orElseThrow());

        assertThat(coarse.keySet()).hasSize(JOBS - PLACED - 1).isEqualTo(exact.keySet());
        exact.forEach((column, score) -> assertThat(coarse.get(column)).isCloseTo(score, within(4 * Ranking.WEIGHT)));
    }

    @ParameterizedTest
    @CsvSource({"RSb,false", "Wb,true"})
    void roughnessOnlyAddsToAScoreAndIsTheSameOnEveryKernel(String rules, boolean backward) {
        var line = new Line(batch(rules), backward);
        Map<Integer, Integer> waste =
                line.scores(line.coarse(Kernel.scalar(), false).orElseThrow());
        Map<Integer, Integer> rough =
                line.scores(line.coarse(Kernel.scalar(), true).orElseThrow());

        assertThat(line.scores(line.coarse(Kernel.fastest(), true).orElseThrow()))
                .isEqualTo(rough);
        assertThat(waste.keySet().stream().map(column -> rough.get(column) - waste.get(column)))
                .allMatch(added -> added > -4 * Ranking.WEIGHT)
                .anyMatch(added -> added > 2 * Ranking.WEIGHT);
    }

    @Test
    void setupsOrAFarReadyTimeNeedTheFineCandidates() {
        Batch plain = batch("RSb");
        Batch withSetups = plain.toBuilder()
                .jobs(plain.jobs().stream()
                        .map(job -> job.withFamily("F" + job.name().length()))
                        .toList())
                .setups(List.of(new Setup("M1", "F2", "F3", 9)))
                .build();
        Batch late = plain.toBuilder()
                .jobs(plain.jobs().stream()
                        .map(job -> job.withReadyAt(20_000.0 * job.name().length()))
                        .toList())
                .build();

        assertThat(new Line(withSetups, false).coarse(Kernel.scalar(), true)).isEmpty();
        assertThat(new Line(late, false).coarse(Kernel.scalar(), true)).isEmpty();
    }

    private static Batch batch(String rules) {
        return Taillard.generate(7, JOBS, 10).toBuilder()
                .blocking(Rule.parseLine(rules, 10))
                .build();
    }

    /** The given order, of which a beam has placed one job behind the first few. */
    private static final class Line {
        private final Tables tables;
        private final Stretch stretch;
        private final long horizon;
        private final ScaledTimes times;

        Line(Batch batch, boolean backward) {
            tables = Tables.of(new Instance(batch));
            var order = new MakespanInserter(tables);
            order.load(tables.instance().complete(new int[0]), JOBS);
            stretch = new Stretch(order, backward, PLACED, JOBS);
            stretch.near().reach(PLACED);
            horizon = order.cost() + tables.margin();
            times = new ScaledTimes(stretch.near().direction, horizon);
        }

        Optional<Candidates> coarse(Kernel kernel, boolean roughness) {
            return CoarseCandidates.of(tables, times, kernel, horizon, roughness);
        }

        Map<Integer, Integer> scores(Candidates candidates) {
            var random = new Random(1);
            int[] weights = new int[times.rows];
            random.ints(Ranking.WEIGHT / 4, 0, times.rows).forEach(row -> weights[row] += 4);
            candidates.fill(stretch, BeamSettings.forMakespan(0, 0, new double[JOBS]));
            candidates.weigh(weights, random.ints(JOBS, -5000, 5000).toArray());
            var frontier = new Frontier(times.rows, false);
            frontier.start(stretch, times, 1);
            frontier.layer().placed[1] = 1L << 5;
            var shortlist = new Shortlist();
            shortlist.reset(JOBS, JOBS);
            candidates.offer(frontier.layer(), 0, shortlist);
            Map<Integer, Integer> scores = new TreeMap<>();
            for (int i = 0; i < shortlist.size(); i++) {
                scores.put(shortlist.link(i), shortlist.score(i));
            }
            return scores;
        }
    }
}
