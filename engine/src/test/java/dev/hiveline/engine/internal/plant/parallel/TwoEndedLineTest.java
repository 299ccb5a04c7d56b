package dev.hiveline.engine.internal.plant.parallel;

import static dev.hiveline.engine.internal.permutation.kernel.FirstComeStep.LANES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Seeds;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timetable.PlanTiming;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TwoEndedLineTest {
    /** Up to eight resources a step, so some steps have more than half of the jobs. Some work takes no time. */
    private static Plant hybrid(Random random) {
        List<String> steps =
                IntStream.range(0, random.nextInt(2, 6)).mapToObj(i -> "S" + i).toList();
        var resources = new ArrayList<Resource>();
        for (String step : steps) {
            for (int i = random.nextInt(step.equals("S0") ? 2 : 1, 9); i > 0; i--) {
                resources.add(Resource.of(step + "." + i, step));
            }
        }
        var batch = Batch.builder().machines(steps).resources(resources);
        int longest = random.nextBoolean() ? 6 : 100_000;
        for (int job = random.nextInt(9, 40); job > 0; job--) {
            batch.job(
                    "J" + job,
                    random.ints(steps.size(), 0, longest).asDoubleStream().toArray());
        }
        return new Plant(batch.build());
    }

    private static double[] estimates(ParallelLine line, Kernel kernel, int[] order, EntryMoves moves) {
        double[] estimates = new double[LANES];
        new TwoEndedLine(line, kernel.firstComeStep()).estimate(order, moves, estimates);
        return estimates;
    }

    @Test
    void eachLaneGetsWhatItsChangedOrderGetsWithoutVectors() {
        Seeds.forEach(60, seed -> {
            var random = new Random(seed);
            ParallelLine line = ParallelLine.of(hybrid(random)).orElseThrow();
            int[] order = IntStream.range(0, line.jobs()).toArray();
            var moves = new EntryMoves();
            double[] expected = new double[LANES];
            for (int lane = 0; lane < LANES; lane++) {
                int from = random.nextInt(order.length);
                int to = random.nextInt(order.length);
                int[] changed = order.clone();
                if (lane % 2 == 0) {
                    changed[from] = to;
                    changed[to] = from;
                } else {
                    Recipe.move(changed, from, to);
                }
                moves.set(lane, from, to, lane % 2 == 0);
                expected[lane] = estimates(line, Kernel.scalar(), changed, new EntryMoves())[0];
            }

            assertThat(estimates(line, Kernel.fastest(), order, moves)).isEqualTo(expected);
        });
    }

    @Test
    void theQueuesOfAnOrderAreAWholePlanThatIsNoShorterThanItsEstimate() {
        Seeds.forEach(100, seed -> {
            Plant plant = hybrid(new Random(seed));
            ParallelLine line = ParallelLine.of(plant).orElseThrow();
            int[] order = IntStream.range(0, line.jobs()).toArray();
            var queues = new Queues(line);

            new TwoEndedLine(line, Kernel.scalar().firstComeStep()).dispatch(order, queues);

            for (int step = 0; step < line.steps(); step++) {
                assertThat(IntStream.of(queues.lengths(step)).sum()).isEqualTo(line.jobs());
            }
            var timed = new PlanTiming(plant).of(queues.toAssignment(plant)).orElseThrow();
            assertThat(timed.cost().makespan()).isEqualTo(queues.makespan());
            assertThat(estimates(line, Kernel.scalar(), order, new EntryMoves())[0])
                    .isLessThanOrEqualTo(queues.makespan() + 1e-3);
        });
    }

    @Test
    void theHalvesMeetOnTheResourcesThatMakeThePlanShortest() {
        ParallelLine line = ParallelLine.of(new Plant(Batch.builder()
                        .machines("Mix", "Fill")
                        .resources(List.of(Resource.of("Left", "Mix"), Resource.of("Right", "Mix")))
                        .job("A", 10, 1)
                        .job("B", 30, 1)
                        .job("C", 10, 1)
                        .job("D", 30, 1)
                        .build()))
                .orElseThrow();
        var queues = new Queues(line);

        new TwoEndedLine(line, Kernel.scalar().firstComeStep()).dispatch(new int[] {0, 1, 2, 3}, queues);

        assertThat(queues.makespan()).isEqualTo(Ticks.of(42));
    }
}
