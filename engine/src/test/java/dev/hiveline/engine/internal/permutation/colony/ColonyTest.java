package dev.hiveline.engine.internal.permutation.colony;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.RandomBatches;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ColonyTest {
    private static final Set<ColonyPart> BEES_ALONE = EnumSet.complementOf(EnumSet.of(ColonyPart.PROOF));

    @Test
    void aSeedAndAnIterationLimitGiveTheSameOrderOnEveryKernel() {
        for (long seed = 0; seed < 18; seed++) {
            Batch batch = RandomBatches.any(seed, seed % 6 == 0 ? 140 : 45, 6);
            OrderSearch fast = run(batch, 8, Kernel.fastest(), EnumSet.allOf(ColonyPart.class));
            OrderSearch scalar = run(batch, 8, Kernel.scalar(), EnumSet.allOf(ColonyPart.class));
            assertThat(fast.best()).as("seed %d", seed).isEqualTo(scalar.best());
            assertThat(fast.instance().cost(fast.best())).isEqualTo(fast.bestCost());
        }
    }

    @Test
    void theBeesFindTheEnumeratedOptimumWithoutTheProof() {
        for (long seed = 0; seed < 90; seed++) {
            Batch batch = RandomBatches.any(seed, seed % 10 == 0 ? 8 : 6, 6);
            OrderSearch search = run(batch, 4, Kernel.fastest(), BEES_ALONE);
            assertThat(search.instance().value(search.bestCost()))
                    .as("seed %d", seed)
                    .isEqualTo(RandomBatches.optimum(batch));
        }
    }

    @Test
    void beamsBeatMovesAloneOnALongBlockingLine() {
        Batch batch = Taillard.generate(5, 150, 8).toBuilder()
                .blocking(Rule.parseLine("RSb", 8))
                .build();
        Set<ColonyPart> movesAlone = EnumSet.of(ColonyPart.ANNEALING);
        assertThat(run(batch, 10, Kernel.fastest(), BEES_ALONE).bestCost())
                .isLessThan(run(batch, 100, Kernel.fastest(), movesAlone).bestCost());
    }

    @Test
    void theSwarmLowersTheTardinessOfShortOrdersAlikeOnEveryKernel() {
        Set<ColonyPart> others = EnumSet.complementOf(EnumSet.of(ColonyPart.PROOF, ColonyPart.SWARM));
        long with = 0;
        long without = 0;
        for (int seed = 1; seed <= 4; seed++) {
            with += run(dueTogether(seed), 60, Kernel.fastest(), BEES_ALONE).bestCost();
            without += run(dueTogether(seed), 240, Kernel.fastest(), others).bestCost();
        }
        assertThat(with).isLessThan(without);
        assertThat(run(dueTogether(5), 3, Kernel.fastest(), BEES_ALONE).best())
                .isEqualTo(run(dueTogether(5), 3, Kernel.scalar(), BEES_ALONE).best());
    }

    private static Batch dueTogether(int seed) {
        Batch plain = Taillard.generate(seed, 50, 10);
        var random = new SplittableRandom(seed);
        return plain.toBuilder()
                .jobs(plain.jobs().stream()
                        .map(job -> job.withDueAt((double) random.nextInt(2100, 2700)))
                        .toList())
                .objective(Objective.TARDINESS)
                .build();
    }

    private static OrderSearch run(Batch batch, int cycles, Kernel kernel, Set<ColonyPart> parts) {
        OrderSearch search =
                OrderSearch.of(new Instance(batch), SolveOptions.defaults().withMaxIterations(cycles));
        Colony.run(search, () -> kernel, parts);
        return search;
    }
}
