package dev.hiveline.engine.internal.permutation.paper.recombination;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.RandomBatches;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrthogonalArrayTest {
    @ParameterizedTest(name = "L{0}({1}^{2})")
    @CsvSource({
        "4,2,3",
        "8,2,4",
        "8,2,7",
        "16,2,15",
        "9,3,4",
        "27,3,13",
        "16,4,3",
        "64,4,7",
        "25,5,6",
        "36,6,3",
        "225,15,4"
    })
    void anyTwoColumnsShowEveryPairOfLevelsEquallyOften(int rows, int levels, int factors) {
        var array = new OrthogonalArray(levels, factors);

        assertThat(array.rows()).isEqualTo(rows);
        for (int a = 0; a < factors; a++) {
            for (int b = 0; b < a; b++) {
                int[] seen = new int[levels * levels];
                for (int row = 0; row < rows; row++) {
                    seen[array.row(row)[a] * levels + array.row(row)[b]]++;
                }
                assertThat(seen).as("columns %d and %d", a, b).containsOnly(rows / seen.length);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2,7,2", "2,7,30", "3,4,11", "5,6,6"})
    void everyChildOfAnyNumberOfParentsHoldsEachJobOnce(int levels, int factors, int jobs) {
        var random = new Random(jobs);
        var combination = new OrthogonalCombination(new OrthogonalArray(levels, factors));
        for (int seed = 0; seed < 20; seed++) {
            int[][] parents = IntStream.range(0, levels)
                    .mapToObj(level -> RandomBatches.shuffled(jobs, random))
                    .toArray(int[][]::new);

            PricedOrder best = combination.combine(parents, new SplittableRandom(seed), child -> {
                assertThat(child).containsExactlyInAnyOrder(parents[0]);
                return child[0];
            });

            assertThat(best.cost()).isEqualTo(best.order()[0]).isLessThanOrEqualTo(parents[0][0]);
        }
    }
}
