package dev.hiveline.engine.internal.permutation.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.RandomBatches;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BranchAndBoundTest {
    private static final String MIXED = "repeat:RCb,RSb,RCb*,Wb";

    @Test
    void provesTheEnumeratedOptimumWithEveryFeature() {
        for (long seed = 0; seed < 900; seed++) {
            Batch batch = RandomBatches.any(seed, 7, 7);
            OrderSearch search = search(batch);

            assertThat(new BranchAndBound(search).advance(Long.MAX_VALUE)).isTrue();

            Instance instance = search.instance();
            assertThat(search.bound())
                    .as("seed %d", seed)
                    .isEqualTo(search.bestCost())
                    .isEqualTo(optimum(instance));
            assertThat(Schedule.of(batch, instance.sequence(search.best())).objectiveValue())
                    .isEqualTo(instance.value(search.bestCost()));
        }
    }

    @Test
    void eachBranchingFindsTheOptimumUnderTheTightestCutoff() {
        for (long seed = 0; seed < 1200; seed++) {
            Batch batch = RandomBatches.any(seed, 7, 5);
            var instance = new Instance(batch);
            long optimum = optimum(instance);
            for (Branching branching : branchings(instance)) {
                OrderSearch search = search(batch);

                walk(search, branching, optimum + 1);

                assertThat(search.bestCost())
                        .as("seed %d, %s", seed, branching.getClass().getSimpleName())
                        .isEqualTo(optimum);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"ta001,Wb,1278", "ta004,Wb,1293", "ta031,Wb,2724", "ta003,'" + MIXED + "',2095"})
    void provesKnownOptimaWhileItsBoundRises(String name, String rules, long optimum) {
        OrderSearch search = search(withRules(Taillard.named(name).orElseThrow(), rules));
        var exact = new BranchAndBound(search);

        while (!exact.advance(10_000)) {
            assertThat(search.bound()).isLessThanOrEqualTo(optimum);
        }

        assertThat(search.bestCost()).isEqualTo(optimum);
    }

    @Test
    void risingCeilingsEndWhereOneWalkDoes() {
        for (long seed = 0; seed < 60; seed++) {
            Batch batch = RandomBatches.any(seed, 14, 4);
            OrderSearch rising = search(batch);
            new BranchAndBound(rising).advance(Long.MAX_VALUE);
            OrderSearch direct = search(batch);
            List<Branching> branchings = branchings(direct.instance());

            walk(direct, branchings.get(branchings.size() - 1), rising.bestCost() + 1);

            assertThat(rising.bound()).as("seed %d", seed).isEqualTo(direct.bestCost());
        }
    }

    @Test
    void provesTheLargestShapeOfThePaperInLittleWork() {
        OrderSearch search = search(withRules(Taillard.generate(98_765_431, 12, 100), MIXED));

        assertThat(new BranchAndBound(search).advance(30_000_000)).isTrue();
    }

    @Test
    void slicesLeadWhereOneCallDoes() {
        Batch batch = withRules(Taillard.generate(4242, 13, 6), "RSb");
        OrderSearch whole = search(batch);
        new BranchAndBound(whole).advance(Long.MAX_VALUE);
        OrderSearch sliced = search(batch);
        var exact = new BranchAndBound(sliced);
        int slices = 1;

        while (!exact.advance(777)) {
            slices++;
        }

        assertThat(slices).isGreaterThan(10);
        assertThat(sliced.best()).isEqualTo(whole.best());
    }

    @ParameterizedTest
    @EnumSource(names = {"MAKESPAN", "FLOW_TIME"})
    void identicalJobsAreNotPermuted(Objective objective) {
        Batch kinds = withRules(Taillard.generate(31_337, 2, 8), "RSb");
        List<Job> jobs = IntStream.range(0, 24)
                .mapToObj(i -> new Job("J" + i, kinds.jobs().get(i % 2).durations(), 0, null, 1, null))
                .toList();
        OrderSearch search =
                search(kinds.toBuilder().jobs(jobs).objective(objective).build());

        assertThat(new BranchAndBound(search).advance(50_000_000)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"MAKESPAN,40", "FLOW_TIME,40", "MAKESPAN,2000", "FLOW_TIME,2000"})
    void stopsWithATrueBoundWhenTimeRunsOut(Objective objective, int jobs) {
        Batch batch = withRules(Taillard.generate(9, jobs, 20), "RSb");
        var looksAtTheClock = new AtomicLong();
        var search = OrderSearch.of(
                new Instance(batch.toBuilder().objective(objective).build()),
                SolveOptions.defaults().withTimeLimit(Duration.ofNanos(40)),
                looksAtTheClock::incrementAndGet,
                found -> {});

        assertThat(new BranchAndBound(search).advance(Long.MAX_VALUE)).isFalse();

        assertThat(search.control().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(search.bound()).isLessThan(search.bestCost());
    }

    private static void walk(OrderSearch search, Branching branching, long cutoff) {
        var tree = new DepthFirstSearch(search, branching);
        boolean ended = false;
        while (!ended) {
            ended = tree.visit(cutoff);
        }
    }

    private static List<Branching> branchings(Instance instance) {
        Tables tables = Tables.of(instance);
        var identical = new IdenticalJobs(instance);
        if (instance.objective() != Objective.MAKESPAN) {
            return List.of(new SumBranching(tables, identical));
        }
        var table = new TailTable(tables.backward());
        while (!table.isFull()) {
            table.fillNext();
        }
        return List.of(
                new TwoEndedBranching(tables, identical), new TableBranching(tables.forward(), identical, table));
    }

    private static long optimum(Instance instance) {
        return lowest(instance, 0, instance.startFamily(), instance.startFree(), instance.pinnedCost());
    }

    private static long lowest(Instance instance, int placed, int family, long[] free, long cost) {
        long lowest = Integer.bitCount(placed) == instance.jobs() ? cost : Long.MAX_VALUE;
        long[] next = new long[free.length];
        for (int job = 0; job < instance.jobs(); job++) {
            if ((placed & 1 << job) == 0) {
                long sum = instance.accumulate(cost, job, instance.advance(job, family, free, next));
                lowest = Math.min(lowest, lowest(instance, placed | 1 << job, instance.family(job), next, sum));
            }
        }
        return lowest;
    }

    private static Batch withRules(Batch batch, String rules) {
        return batch.toBuilder()
                .blocking(Rule.parseLine(rules, batch.machines().size()))
                .build();
    }

    private static OrderSearch search(Batch batch) {
        return OrderSearch.of(new Instance(batch), SolveOptions.defaults().withTimeLimitSeconds(600));
    }
}
