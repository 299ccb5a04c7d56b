package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the search for plants must reach in a fixed number of cycles. */
class PlantStrengthTest {
    private static final Batch LINE = Taillard.generate(11, 40, 10);

    private static Schedule solve(Batch batch, long cycles) {
        return Solver.solve(batch, SolveOptions.defaults().withMaxIterations(cycles))
                .schedule();
    }

    private static Batch withDeadline(Batch batch, String name, double deadline) {
        return batch.toBuilder()
                .jobs(batch.jobs().stream()
                        .map(job -> job.name().equals(name) ? job.withDeadline(deadline) : job)
                        .toList())
                .build();
    }

    static Stream<Batch> nearlyTheLine() {
        String step = LINE.machines().get(4);
        return Stream.of(
                withDeadline(LINE, LINE.givenOrder().get(0), 1e6),
                LINE.toBuilder()
                        .resources(List.of(Resource.of("Left", step), Resource.of("Right", step)))
                        .build(),
                LINE.toBuilder().overtaking(true).build());
    }

    @ParameterizedTest
    @MethodSource("nearlyTheLine")
    void aPlantThatIsNearlyALineIsAsGoodAsTheLine(Batch plant) {
        assertThat(solve(plant, 100).makespan())
                .isLessThanOrEqualTo(solve(LINE, 86).makespan() * 1.003);
    }

    @Test
    void aDeadlineThatTheLinesBestOrderBreaksIsKept() {
        Schedule free = solve(LINE, 30);

        Schedule bound = solve(withDeadline(LINE, free.sequence().get(39), free.makespan() / 3), 30);

        assertThat(bound.feasible()).isTrue();
    }

    @Test
    void deadlinesThatOneOrderKeepsAreKeptWhileTheDueTimesPullTheOtherWay() {
        Seeds.forEach(3, seed -> {
            Batch line = Taillard.generate(1 + (int) seed, 30, 4).toBuilder()
                    .blocking(List.of(Rule.RCB_STAR, Rule.WB, Rule.NO_WAIT))
                    .build();
            var order = new ArrayList<>(line.givenOrder());
            Collections.shuffle(order, new Random(seed));
            Schedule known = Schedule.of(line, order);
            Map<String, Double> ends =
                    known.jobs().stream().collect(Collectors.toMap(JobOutcome::name, JobOutcome::end));
            Batch tight = line.toBuilder()
                    .jobs(line.jobs().stream()
                            .map(job -> job.withDeadline(ends.get(job.name()))
                                    .withDueAt(known.makespan() - ends.get(job.name())))
                            .toList())
                    .objective(Objective.TARDINESS)
                    .build();

            assertThat(solve(tight, 100).feasible()).isTrue();
        });
    }

    /**
     * Six families of twelve jobs on two steps of two resources, due in turn. A change takes 10 from a family to the next, and 30
     * otherwise. So the least is two runs of three neighbours on each step, 80 in all.
     */
    private static Batch.Builder withFamiliesDueInTurn(String goals) {
        var random = new Random(3);
        var line = Batch.builder()
                .machines("Mix", "Fill")
                .blocking(List.of(Rule.RSB))
                .goals(Goal.parseAll(goals))
                .resources(IntStream.range(0, 4)
                        .mapToObj(r -> Resource.of("R" + r, r < 2 ? "Mix" : "Fill"))
                        .toList())
                .setups(IntStream.range(0, 72)
                        .filter(i -> i / 6 % 6 != i % 6)
                        .mapToObj(i -> new Setup(
                                i < 36 ? "Mix" : "Fill",
                                "F" + i / 6 % 6,
                                "F" + i % 6,
                                i % 6 == i / 6 % 6 + 1 ? 10 : 30))
                        .toList());
        for (int job = 0; job < 72; job++) {
            line.job(Job.of("J" + job, random.nextInt(10, 30), random.nextInt(10, 30))
                    .withFamily("F" + job % 6)
                    .withDueAt(1000.0 + job));
        }
        return line;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tardiness, setup-time",
                "late-jobs, setup-time",
                "tardiness + setup-time",
                "setup-time, tardiness"
            })
    void familiesWithTimeToSpareRunAsWholeCampaigns(String goals) {
        List<Double> values = solve(withFamiliesDueInTurn(goals).build(), 150).goalValues();

        assertThat(values.stream().mapToDouble(value -> value).sum()).isEqualTo(80);
    }

    @Test
    void anOverdueJobGoesFirstAndTheOthersStillRunAsCampaigns() {
        Batch plant = withFamiliesDueInTurn("tardiness, setup-time")
                .job(Job.of("Overdue", 20, 20).withFamily("F0").withDueAt(-5.0))
                .build();

        assertThat(solve(plant, 150).goalValues()).containsExactly(45.0, 80.0);
    }

    @Test
    void dueTimesThatRankBehindTheSetupsCostNoneEvenWithACrew() {
        Batch plant = withFamiliesDueInTurn("setup-time, tardiness")
                .crews(List.of(Crew.of("Cleaner", 1).withSetups(List.of("Mix", "Fill"))))
                .build();
        List<Job> overdue = plant.jobs().stream().map(job -> job.withDueAt(0.0)).toList();

        assertThat(solve(plant.toBuilder().jobs(overdue).build(), 200).objectiveValue())
                .isEqualTo(80);
    }

    @Test
    void aSmallPlantGetsThePlanOfARuleEvenWithNoTime() {
        var line = Batch.builder().machines("Mix", "Fill").overtaking(true).objective(Objective.TARDINESS);
        IntStream.range(0, 40).forEach(job -> line.job(Job.of("J" + job, 10, 10).withDueAt(410.0 - 10 * job)));

        Solution found = Solver.solve(line.build(), SolveOptions.defaults().withTimeLimitSeconds(1e-9));

        assertThat(found.schedule().objectiveValue()).isZero();
    }

    @Test
    void aCrewForTheSetupsDoesNotBreakUpTheCampaigns() {
        Batch plant = withFamiliesDueInTurn("tardiness, setup-time")
                .crews(List.of(Crew.of("Cleaner", 1).withSetups(List.of("Mix", "Fill"))))
                .build();

        Solution found = Solver.solve(plant, SolveOptions.defaults().withMaxIterations(300));

        assertThat(found.schedule().goalValues()).containsExactly(0.0, 80.0);
        assertThat(found.iterations()).isEqualTo(300);
    }

    /** No plan is shorter than the work on the three baking resources, after the shortest mixing and before the shortest packing. */
    @Test
    void aHybridFlowShopKeepsItsBottleneckBusyFromFirstToLast() {
        var line = Batch.builder()
                .machines("Mix", "Bake", "Pack")
                .resources(IntStream.range(0, 9)
                        .mapToObj(r -> Resource.of(
                                "R" + r, List.of("Mix", "Bake", "Pack").get(r / 3)))
                        .toList());
        for (int job = 0; job < 30; job++) {
            line.job("J" + job, job % 10 == 3 ? 1 : 20 + job % 7, 30 + job % 5, job % 10 == 6 ? 1 : 20 + job % 9);
        }

        assertThat(solve(line.build(), 60).makespan()).isEqualTo(1 + 30 * 32 / 3 + 1);
    }

    @Test
    void aSearchTakesUpAPlanThatComesWhileItRuns() {
        Batch plant = Taillard.generate(5, 80, 3).toBuilder()
                .resources(IntStream.range(0, 9)
                        .mapToObj(r -> Resource.of(
                                "R" + r, Taillard.generate(5, 1, 3).machines().get(r / 3)))
                        .toList())
                .blocking(List.of(Rule.RSB, Rule.WB))
                .objective(Objective.FLOW_TIME)
                .build();
        Schedule offered = solve(plant, 100);
        var solver = new Solver(plant, SolveOptions.defaults().withSeed(2).withMaxIterations(25));

        Schedule found = solver.run(better -> solver.offer(offered.sequence(), offered.plan()))
                .schedule();

        assertThat(found.objectiveValue()).isLessThanOrEqualTo(offered.objectiveValue());
    }
}
