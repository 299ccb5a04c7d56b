package dev.hiveline.engine.internal.permutation.ties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.RandomBatches;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.internal.permutation.best.OrderScore;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.permutation.line.Instance;
import dev.hiveline.engine.internal.search.Effort;
import dev.hiveline.engine.internal.timetable.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TieBreakingTest {
    private static final SolveOptions BRIEF = SolveOptions.defaults().withMaxIterations(2);
    private static final double CLEANING = 15;

    @ParameterizedTest
    @EnumSource(names = "BEE_COLONY_2015", mode = EnumSource.Mode.EXCLUDE)
    void cleaningsThatHideBehindTheBottleneckAreDropped(Algorithm algorithm) {
        var heard = new ArrayList<Improvement>();

        Solution solution =
                new Solver(slowPacker(8, 2, Objective.TARDINESS), BRIEF.withAlgorithm(algorithm)).run(heard::add);

        assertThat(solution.schedule().makespan()).isEqualTo(10 + 8 * 60);
        assertThat(setupTime(solution.schedule())).isEqualTo(CLEANING);
        assertThat(solution.stopReason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(heard.get(heard.size() - 1).sequence())
                .isEqualTo(solution.schedule().sequence());
    }

    @ParameterizedTest
    @CsvSource({"15, 3, MAKESPAN", "60, 5, FLOW_TIME", "400, 12, TARDINESS", "3000, 7, MAKESPAN"})
    void largeBatchesRunEachFamilyOnce(int jobs, int families, Objective objective) {
        Schedule best =
                Solver.solve(slowPacker(jobs, families, objective), BRIEF).schedule();

        assertThat(best.makespan()).isEqualTo(10 + jobs * 60);
        assertThat(setupTime(best)).isEqualTo((families - 1) * CLEANING);
    }

    @Test
    void dueTimesLeaveOnlyTheCleaningsThatTheyNeed() {
        Batch loose = slowPacker(120, 3, Objective.TARDINESS);
        List<Job> inFourDays = IntStream.range(0, 120)
                .mapToObj(job -> loose.jobs().get(job).withDueAt(10.0 + (job / 30 + 1) * 30 * 60))
                .toList();

        Schedule best =
                Solver.solve(loose.toBuilder().jobs(inFourDays).build(), BRIEF).schedule();

        // Each day needs all three families, and can begin with the last of the day before.
        assertThat(best.objectiveValue()).isZero();
        assertThat(setupTime(best)).isEqualTo(4 * 2 * CLEANING);
    }

    @Test
    void aRushOrderMovesForwardAndTheRestOfTheOldOrderStays() {
        Batch loose = slowPacker(80, 4, Objective.TARDINESS);
        var old = new ArrayList<>(loose.givenOrder());
        Collections.shuffle(old, new Random(1));
        String rush = old.get(50);
        Batch batch = loose.toBuilder()
                .jobs(loose.jobs().stream()
                        .map(job -> job.name().equals(rush) ? job.withDueAt(70.0) : job)
                        .toList())
                .initialSequence(old)
                .build();

        Schedule best = Solver.solve(batch, BRIEF).schedule();

        // The jobs from the rush order on go to the front together, which gives only two of them a new predecessor.
        assertThat(best.objectiveValue()).isZero();
        assertThat(changes(batch, best.sequence())).isEqualTo(2);
    }

    @Test
    void aResumedRunStaysNearTheInitialSequenceAndNotNearItsCheckpoint() {
        Batch loose = slowPacker(30, 3, Objective.TARDINESS);
        Batch batch = loose.toBuilder().initialSequence(loose.givenOrder()).build();
        var checkpoint = new ArrayList<>(batch.givenOrder());
        Collections.reverse(checkpoint);

        Solution resumed =
                new Solver(batch, BRIEF).startFrom(checkpoint, Plan.EMPTY).run(better -> {});

        assertThat(resumed.schedule().sequence()).isEqualTo(batch.initialSequence());
    }

    @Test
    void aRunThatUsesUpItsTimeLimitHasTimeLeftForTies() {
        var random = new Random(2);
        Batch even = slowPacker(60, 3, Objective.FLOW_TIME);
        Batch batch = even.toBuilder()
                .jobs(even.jobs().stream()
                        .map(job -> job.withDurations(List.of(10.0, 60.0 + 10 * random.nextInt(2)))
                                .withReadyAt(random.nextInt(2) * 900))
                        .toList())
                .build();
        var clock = new AtomicLong();

        Solution timed = new Solver(
                        batch, SolveOptions.defaults().withTimeLimitSeconds(4), () -> clock.addAndGet(1_000_000))
                .run(better -> {});

        assertThat(timed.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(timed.elapsed().toMillis()).isLessThan(4010);
        assertThat(setupTime(timed.schedule())).isLessThanOrEqualTo(12 * CLEANING);
    }

    @Test
    void smallBatchesGetTheEnumeratedBestOfAllFourLevels() {
        for (long seed = 0; seed < 300; seed++) {
            Batch batch = withManyTies(seed, 6);
            double[] best = lowest(
                    batch,
                    new Evaluator(batch),
                    new ArrayList<>(batch.givenOrder()),
                    batch.pinned().size());

            assertThat(levels(batch, Solver.solve(batch).schedule()))
                    .as("seed %d", seed)
                    .containsExactly(best);
        }
    }

    @Test
    void annealingKeepsTheLimitAndNearlyAlwaysMatchesEnumeration() {
        int matched = 0;
        for (long seed = 0; seed < 200; seed++) {
            var instance = new Instance(withManyTies(seed, 8));
            if (instance.jobs() < 2) {
                matched++;
                continue;
            }
            int[] start = RandomBatches.shuffled(instance.jobs(), new Random(seed));
            var limit = new OrderScore(instance.cost(start), instance.makespan(start));
            var costs = new TieCosts(instance);
            Tables tables = Tables.of(instance);
            var effort = new Effort(() -> false, 0);

            int[] annealed = new TieAnnealing(
                            costs, new TimedOrder(tables, start, limit, effort), new SplittableRandom(seed), effort)
                    .run(300_000);
            long least = costs.of(new TieEnumeration(costs, tables, start, limit, effort).run(Long.MAX_VALUE));

            assertThat(instance.cost(annealed)).as("seed %d", seed).isLessThanOrEqualTo(limit.cost());
            assertThat(instance.makespan(annealed)).as("seed %d", seed).isLessThanOrEqualTo(limit.makespan());
            assertThat(least).as("seed %d", seed).isBetween(costs.lowerBound(), costs.of(annealed));
            matched += costs.of(annealed) == least ? 1 : 0;
        }
        assertThat(matched).isGreaterThan(190);
    }

    /** The families alternate, and the mixer has time for a cleaning while the packer works. */
    private static Batch slowPacker(int jobs, int families, Objective objective) {
        return Batch.builder()
                .machines("Mix", "Pack")
                .objective(objective)
                .jobs(IntStream.range(0, jobs)
                        .mapToObj(job -> Job.of("J" + job, 10, 60)
                                .withFamily("F" + job % families)
                                .withDueAt(1e6))
                        .toList())
                .setups(IntStream.range(0, families * families)
                        .filter(pair -> pair / families != pair % families)
                        .mapToObj(pair -> new Setup("Mix", "F" + pair / families, "F" + pair % families, CLEANING))
                        .toList())
                .build();
    }

    /** A random batch whose last machine is slow, with short setups on its first and often an initial sequence. */
    private static Batch withManyTies(long seed, int jobs) {
        var random = new Random(~seed * 0x9E3779B97F4A7C15L);
        Batch any = RandomBatches.any(seed, jobs, 3);
        var old = new ArrayList<>(any.givenOrder());
        Collections.shuffle(old, random);
        Batch.Builder batch = any.toBuilder().initialSequence(old.subList(0, random.nextInt(old.size() + 1)));
        if (seed % 4 > 0) {
            batch.setups(IntStream.range(0, 9)
                            .mapToObj(pair -> new Setup("M0", "F" + pair / 3, "F" + pair % 3, random.nextInt(9)))
                            .toList())
                    .previousFamily(random.nextBoolean() ? "F0" : null)
                    .jobs(any.jobs().stream()
                            .map(job -> {
                                var durations = new ArrayList<>(job.durations());
                                durations.set(durations.size() - 1, 200.0);
                                return job.withDurations(durations).withFamily("F" + random.nextInt(3));
                            })
                            .toList());
        }
        return batch.build();
    }

    private static double[] lowest(Batch batch, Evaluator evaluator, List<String> order, int fixed) {
        if (fixed >= order.size() - 1) {
            return levels(batch, evaluator.schedule(order));
        }
        double[] lowest = {Double.MAX_VALUE};
        for (int i = fixed; i < order.size(); i++) {
            Collections.swap(order, fixed, i);
            double[] other = lowest(batch, evaluator, order, fixed + 1);
            lowest = Arrays.compare(other, lowest) < 0 ? other : lowest;
            Collections.swap(order, fixed, i);
        }
        return lowest;
    }

    private static double[] levels(Batch batch, Schedule schedule) {
        return new double[] {
            schedule.objectiveValue(), schedule.makespan(), changes(batch, schedule.sequence()), setupTime(schedule)
        };
    }

    private static double setupTime(Schedule schedule) {
        return schedule.operations().stream()
                        .mapToLong(work -> Math.round(1000 * (work.setupEnd() - work.setupStart())))
                        .sum()
                / 1000.0;
    }

    private static long changes(Batch batch, List<String> sequence) {
        List<String> old = batch.initialSequence();
        List<String> kept = sequence.stream().filter(old::contains).toList();
        return IntStream.range(0, kept.size())
                .filter(k -> old.indexOf(kept.get(k)) != (k == 0 ? 0 : old.indexOf(kept.get(k - 1)) + 1))
                .count();
    }
}
