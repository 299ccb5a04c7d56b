package dev.hiveline.engine.internal.permutation.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.RandomBatches;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderLanesTest {
    @Test
    void aMoveIsPricedAsTheInstancePricesItsResultUnderEveryRule() {
        for (int seed = 1; seed <= 40; seed++) {
            var random = new SplittableRandom(seed);
            Batch batch = line(
                    seed,
                    12,
                    job -> job.withDueAt((double) random.nextInt(-50, 900))
                            .withWeight(random.nextInt(1, 9))
                            .withReadyAt(random.nextInt(3) * random.nextInt(200)));
            walk(
                    batch.toBuilder()
                            .pinned(batch.givenOrder().subList(0, seed % 3))
                            .build(),
                    seed,
                    0);
        }
    }

    @Test
    void timesAndWeightsThatOverflowALaneAreScaled() {
        for (int seed = 1; seed <= 20; seed++) {
            var random = new SplittableRandom(seed);
            Batch batch = line(
                    seed,
                    60,
                    job -> job.withDueAt((double) random.nextInt(500_000) / 1000.0)
                            .withWeight(random.nextInt(1_000, 9_000_000) / 1000.0));
            walk(batch, seed, 0.01);
        }
    }

    @Test
    void aLineWhoseWorkWouldBeRoundedAwayDoesNotSuit() {
        Batch batch =
                line(1, 20, job -> job.withDueAt(100.0).withReadyAt(job.name().endsWith("7") ? 1_000_000 : 0));

        assertThat(OrderLanes.suits(Tables.of(new Instance(batch)))).isFalse();
    }

    private static Batch line(int seed, int jobs, UnaryOperator<Job> change) {
        var random = new SplittableRandom(seed);
        Batch plain = Taillard.generate(seed, jobs, 5);
        return plain.toBuilder()
                .blocking(Rule.parseLine(
                        "repeat:"
                                + String.join(
                                        ",",
                                        random.ints(4, 0, 5)
                                                .mapToObj(List.of("Wb", "RSb", "RCb", "RCb*", "NoWait")::get)
                                                .toList()),
                        5))
                .jobs(plain.jobs().stream().map(change).toList())
                .objective(Objective.TARDINESS)
                .build();
    }

    /** Makes random moves in random lanes, with both kernels, and compares each price with the exact one. */
    private static void walk(Batch batch, long seed, double tolerance) {
        var instance = new Instance(batch);
        Tables tables = Tables.of(instance);
        var random = new SplittableRandom(seed);
        int[] start = RandomBatches.shuffled(instance.jobs(), new Random(seed));
        var fast = new OrderLanes(tables, Kernel.fastest(), start);
        var scalar = new OrderLanes(tables, Kernel.scalar(), start);
        assertThat(OrderLanes.suits(tables)).isTrue();
        for (int round = 0; round < 30; round++) {
            int first = random.nextInt(instance.jobs() - 1);
            var move = new PositionMove(
                    PositionMove.Kind.values()[round % 3], first, random.nextInt(first + 1, instance.jobs()));
            fast.price(move);
            scalar.price(move);
            for (int lane = 0; lane < OrderLanes.LANES; lane++) {
                int[] order = fast.order(lane);
                int[] moved = IntStream.range(0, order.length)
                        .map(k -> order[k < move.first() || k > move.last() ? k : move.source(k)])
                        .toArray();
                double exact = (double) (instance.cost(moved) - instance.pinnedCost());
                assertThat(fast.cost(lane)).as("seed %d", seed).isEqualTo(scalar.cost(lane));
                assertThat(fast.cost(lane) * fast.costUnit())
                        .as("seed %d", seed)
                        .isCloseTo(exact, within(tolerance * exact));
                if (random.nextBoolean()) {
                    fast.make(lane, move);
                    scalar.make(lane, move);
                    assertThat(fast.order(lane)).isEqualTo(moved);
                }
            }
        }
    }
}
