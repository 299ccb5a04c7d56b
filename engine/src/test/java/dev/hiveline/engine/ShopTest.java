package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.analysis.Link;
import dev.hiveline.engine.analysis.Ranking;
import dev.hiveline.engine.analysis.WhatIf;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.tabu.JobShop;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Crews, ovens and return visits on plants that can be worked out by hand. */
class ShopTest {
    private static final SolveOptions BRIEF = SolveOptions.defaults().withMaxIterations(20);

    private static Batch.Builder twoLines(Crew crew) {
        return Batch.builder()
                .machines("Fill")
                .resources(List.of(Resource.of("Left", "Fill"), Resource.of("Right", "Fill")))
                .crews(List.of(crew))
                .job("A", 10)
                .job("B", 20);
    }

    private static Batch.Builder furnace(Resource furnace) {
        return Batch.builder()
                .machines("Saw", "Harden")
                .resources(List.of(furnace))
                .job(Job.of("A", 10, 100).withFamily("850"))
                .job(Job.of("B", 10, 80).withFamily("850"))
                .job(Job.of("C", 10, 60).withFamily("900"));
    }

    private static Crew operator() {
        return Crew.of("Operator", 1).withWork(List.of("Fill"));
    }

    private static Resource oven(double capacity) {
        return Resource.of("Furnace", "Harden").withCapacity(capacity);
    }

    private static Schedule solve(Batch.Builder builder) {
        Batch batch = builder.build();
        Schedule schedule = Solver.solve(batch, BRIEF).schedule();
        ShopRules.check(batch, schedule);
        return schedule;
    }

    @Test
    void aSetupUnderWayHoldsOnlyTheCrewOfItsOwnFamily() {
        Function<String, Double> makespan = underWay -> solve(Batch.builder()
                        .machines("Fill")
                        .resources(List.of(
                                Resource.of("Left", "Fill")
                                        .withSetUpFor(underWay)
                                        .withFreeAt(100.0),
                                Resource.of("Right", "Fill")))
                        .setups(List.of(new Setup("Fill", "nut", "walnut", 5), new Setup("Fill", "walnut", "nut", 5)))
                        .crews(List.of(operator().withSetups(List.of("Fill")).withFamilies(List.of("nut"))))
                        .job(Job.of("A", 10).withFamily("nut"))
                        .job(Job.of("B", 0).withFamily("walnut")))
                .makespan();

        assertThat(makespan.apply("walnut")).isEqualTo(15);
        assertThat(makespan.apply("nut")).isEqualTo(110);
    }

    @Test
    void oneOperatorRunsOneLineAtATimeAndTheBoundKnowsIt() {
        assertThat(solve(twoLines(operator())).makespan()).isEqualTo(30);
        assertThat(Solver.lowerBound(twoLines(operator()).build())).isEqualTo(30);
        assertThat(solve(twoLines(operator().withSize(2))).makespan()).isEqualTo(20);
    }

    @Test
    void workStartsOnlyWhereItHasItsCrewToTheEnd() {
        Schedule schedule = solve(twoLines(operator().withAway(List.of(new Absence(15, 25, 1)))));

        assertThat(schedule.jobs()).extracting(JobOutcome::start).containsExactly(0.0, 25.0);
    }

    @Test
    void aLoadIsOfOneFamilyUnlessTheOvenMixesThem() {
        assertThat(solve(furnace(oven(3))).makespan()).isEqualTo(170);
        assertThat(solve(furnace(oven(3).withMixesFamilies(true))).makespan()).isEqualTo(130);
        assertThat(solve(furnace(oven(1.5))).makespan()).isEqualTo(250);
    }

    @Test
    void twoOperationsInARowOnOneLatheNeedNoBuffer() {
        Batch.Builder lathe = Batch.builder()
                .machines("Rough", "Finish")
                .blocking(List.of(Rule.RSB))
                .resources(List.of(Resource.of("Lathe", "Rough").withAlso(List.of("Finish"))))
                .job("A", 3, 4)
                .job("B", 5, 6);

        assertThat(solve(lathe.copy()).makespan()).isEqualTo(18);
        assertThatThrownBy(() -> lathe.blocking(List.of(Rule.RCB)).build())
                .hasMessageContainingAll("\"A\" blocks itself", "Lathe");
    }

    @Test
    void contradictionsAreNamed() {
        assertThatThrownBy(() -> twoLines(operator().withNeeds(2)).build())
                .hasMessageContainingAll("needs 2", "\"Operator\"", "more than 1");
        assertThatThrownBy(() -> furnace(oven(0.5)).build())
                .hasMessageContainingAll("\"A\"", "fits in no oven", "Furnace");
        assertThatThrownBy(() -> Solver.solve(furnace(oven(2)).build(), BRIEF.withAlgorithm(Algorithm.EXACT)))
                .hasMessageContaining("resources[0].capacity");
    }

    @Test
    void anExplanationNamesTheCrewAndTheLoad() {
        Batch lines = twoLines(operator()).build();
        Plan apart =
                new Plan(List.of(new ResourceOrder("Left", List.of("A")), new ResourceOrder("Right", List.of("B"))));
        assertThat(Explanation.of(lines, Schedule.of(lines, apart), "B").chain())
                .extracting(Link::text)
                .containsExactly(
                        "A runs on Left",
                        "B waits on Right for the crew Operator, which works on A at Left",
                        "B runs on Right");

        Batch oven = furnace(oven(3)).build();
        assertThat(Explanation.of(oven, Schedule.of(oven, List.of("A", "B", "C")), "A")
                        .chain())
                .extracting(Link::text)
                .endsWith(
                        "B runs on Saw",
                        "A waits for B, which shares its load on Furnace",
                        "A runs on Furnace in a load with one other job");
    }

    @Test
    void whatIfRanksOneMoreMemberAndALargerOven() {
        assertThat(best(twoLines(operator()), "members,resources")).isEqualTo("One more member of Operator: 20.0");
        assertThat(best(furnace(oven(1)), "capacities"))
                .isEqualTo("A larger Furnace, with room for one more job: 170.0");
    }

    private static String best(Batch.Builder line, String kinds) {
        var study = new WhatIf(
                request -> RunResult.of(null, Solver.solve(request.batch(), request.options()), List.of()),
                1,
                new CompletableFuture<>(),
                status -> {});
        Ranking.Entry first = study.rank(
                        new RunRequest(null, line.build(), BRIEF, List.of()), Change.Kind.parseAll(kinds))
                .entries()
                .get(0);
        return first.change().text() + ": " + first.outcome().score().makespan();
    }

    @Test
    void anOverrunHoldsUpTheWorkThatWaitsForItsCrew() {
        Batch lines = twoLines(operator()).build();
        Schedule plan = Schedule.of(
                lines,
                new Plan(List.of(new ResourceOrder("Left", List.of("A")), new ResourceOrder("Right", List.of("B")))));

        Batch next = Replan.of(plan, 12)
                .overran("A", null, 5)
                .away("Operator", 15, 18)
                .applyTo(lines)
                .batch();

        assertThat(next.started()).extracting(StartedOperation::job).containsExactly("A");
        assertThat(solve(next.toBuilder()).makespan()).isEqualTo(38);
    }

    @Test
    void anOverrunOfOneJobIsThatOfItsLoad() {
        Batch oven = furnace(oven(3)).build();
        Batch next = Replan.of(Schedule.of(oven, List.of("A", "B", "C")), 50)
                .overran("B", null, 30)
                .applyTo(oven)
                .batch();

        assertThat(next.started())
                .filteredOn(fact -> fact.machine().equals("Harden"))
                .extracting(StartedOperation::end)
                .containsExactly(150.0, 150.0);
    }

    @Test
    void aCleaningUnderWayKeepsTheSkidInAReplan() {
        Batch lines = twoLines(Crew.of("Skid", 1).withSetups(List.of("Fill")))
                .jobs(List.of(Job.of("A", 50).withFamily("new"), Job.of("B", 50).withFamily("new")))
                .previousFamily("old")
                .setups(List.of(new Setup("Fill", "old", "new", 30)))
                .build();
        Schedule plan = solve(lines.toBuilder());

        assertThat(plan.makespan()).isEqualTo(110);
        assertThat(solve(Replan.of(plan, 10).applyTo(lines).batch().toBuilder()).makespan())
                .isEqualTo(110);
    }

    @Test
    void aPlanWithoutTurnsLetsASetupHaveItsCrewAsSoonAsItsResourceIsFree() {
        Batch batch = Batch.builder()
                .machines("Harden", "Pack")
                .crews(List.of(Crew.of("Setter", 1).withWork(List.of("Pack")).withSetups(List.of("Harden"))))
                .transitions(List.of(new Transition("Harden", null, 5.0, null)))
                .setups(List.of(new Setup("Harden", "850", "900", 20)))
                .job(Job.of("A", 60, 10).withFamily("850"))
                .job(Job.of("B", 50, 10).withFamily("900"))
                .build();

        assertThat(Schedule.of(batch, List.of("A", "B")).makespan()).isEqualTo(145);
    }

    @Test
    void theNextBatchWaitsForTheCrewOfTheLast() {
        Schedule first = solve(twoLines(operator()));

        assertThat(solve(twoLines(operator()).after(first.lineState())).makespan())
                .isEqualTo(60);
    }

    @Test
    void theNextBatchMayHaveOtherRoutesOverTheSameResources() {
        Schedule first = solve(Batch.builder()
                .machines("Wash", "Harden", "Wash (2)")
                .resources(List.of(Resource.of("Wash", "Wash").withAlso(List.of("Wash (2)"))))
                .job("A", 10, 60, 5));

        Schedule next =
                solve(Batch.builder().machines("Saw", "Wash").job("B", 20, 10).after(first.lineState()));

        assertThat(next.operations()).extracting(Operation::start).containsExactly(0.0, 75.0);
    }

    @Test
    void aMissingSizeAndTheRestOfARestartedLoadAreWarnedOf() {
        Batch batch = furnace(oven(600))
                .jobs(List.of(Job.of("A", 10, 100).withSize(300), Job.of("B", 10, 80)))
                .build();

        assertThat(Replan.of(Schedule.of(batch, List.of("A", "B")), 50)
                        .restart("A")
                        .applyTo(batch)
                        .warnings())
                .satisfiesExactly(
                        size -> assertThat(size).contains("\"B\" has the size 1"),
                        load -> assertThat(load).contains("goes on: \"B\""));
    }

    @Test
    void aJobThatASequenceCannotPlaceIsNoChange() {
        Batch.Builder lathe = Batch.builder()
                .machines("Rough", "Finish")
                .resources(List.of(Resource.of("Lathe", "Rough").withAlso(List.of("Finish"))))
                .job(Job.of("A", 3, 0).withSkips(List.of("Finish")))
                .job(Job.of("B", 0, 6).withSkips(List.of("Rough")))
                .initialSequence(List.of("A", "B"))
                .goals("changes");

        assertThat(solve(lathe).goalValues()).containsExactly(0.0);
    }

    @Test
    void tabuSearchReachesTheOptimumOfSmallJobShops() {
        Seeds.forEach(30, seed -> {
            Batch batch = RandomJobShops.of(seed);
            assertThat(JobShop.of(new Plant(batch))).isPresent();
            Schedule found = Solver.solve(batch, BRIEF.withMaxIterations(5)).schedule();

            ShopRules.check(batch, found);
            assertThat(found.makespan()).isEqualTo(RandomJobShops.optimum(batch));
        });
    }
}
