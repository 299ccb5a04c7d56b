package dev.hiveline.engine.internal.permutation.paper.recombination;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkedExamplesTest {
    private static final OrthogonalArray L4 = new OrthogonalArray(2, 3);

    @Test
    void pathRelinkingVisitsTheThreeCandidatesOfSectionThreeTwo() {
        var visited = new ArrayList<int[]>();
        var costs = List.of(9L, 4L, 6L).iterator();

        var best = PathRelinking.best(
                jobs(2, 1, 4, 5, 3),
                jobs(3, 4, 2, 1, 5),
                order -> {
                    visited.add(order.clone());
                    return costs.next();
                },
                () -> false);

        assertThat(visited).containsExactly(jobs(4, 1, 2, 5, 3), jobs(1, 4, 2, 5, 3), jobs(5, 4, 2, 1, 3));
        assertThat(best.orElseThrow().order()).isEqualTo(jobs(1, 4, 2, 5, 3));
    }

    @Test
    void nothingLiesBetweenOrdersThatOneExchangeSeparates() {
        assertThat(PathRelinking.best(jobs(1, 2, 3), jobs(3, 2, 1), order -> 0, () -> false))
                .isEmpty();
    }

    @Test
    void theSmallestArrayIsThePapers() {
        assertThat(IntStream.range(0, L4.rows()).mapToObj(L4::row))
                .containsExactly(new int[] {0, 0, 0}, new int[] {0, 1, 1}, new int[] {1, 0, 1}, new int[] {1, 1, 0});
    }

    @Test
    void theSumsOfFigureTwoChooseItsBestLevels() {
        long[] fitness = {14, 18, 20, 10};

        assertThat(L4.effects(fitness)).isDeepEqualTo(new double[][] {{32, 30}, {34, 28}, {24, 38}});
        assertThat(L4.bestLevels(fitness)).containsExactly(1, 1, 0);
    }

    @Test
    void theCombinationBuildsTheFiveSolutionsOfFigureTwo() {
        int[][] parents = {{1, 4, 6, 2, 5, 0, 7, 3}, {4, 6, 3, 2, 1, 7, 0, 5}};
        var built = new ArrayList<int[]>();
        var fitness = List.of(14L, 18L, 20L, 10L, 10L).iterator();

        PricedOrder best = new OrthogonalCombination(L4).combine(parents, new int[] {2, 5}, order -> {
            built.add(order);
            return fitness.next();
        });

        assertThat(built)
                .containsExactly(
                        new int[] {1, 4, 6, 2, 5, 0, 7, 3},
                        new int[] {1, 4, 3, 2, 6, 7, 0, 5},
                        new int[] {4, 6, 1, 2, 5, 7, 0, 3},
                        new int[] {4, 6, 3, 2, 1, 0, 7, 5},
                        new int[] {4, 6, 3, 2, 1, 0, 7, 5});
        assertThat(best.order()).isSameAs(built.get(4));
        assertThat(best.cost()).isEqualTo(10);
    }

    /** The paper's example counts jobs from 1. */
    private static int[] jobs(int... numbers) {
        return Arrays.stream(numbers).map(number -> number - 1).toArray();
    }
}
