package dev.hiveline.cli.plants;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Placement;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.Wait;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.engine.run.RunRequest;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small valid requests that mix every field of a plant. */
final class RandomRequests {
    private static final List<String> STEPS = List.of("Mix", "Bake", "Cool", "Pack");
    private static final List<String> FAMILIES = List.of("rye", "wheat");

    private final Random random;
    private final List<Resource> resources = new ArrayList<>();

    private RandomRequests(int seed) {
        random = new Random(seed * 7919L);
    }

    static RunRequest of(int seed) {
        var maker = new RandomRequests(seed);
        Batch batch = maker.underWay(seed % 2 == 0 ? maker.batch() : maker.withGoals(maker.batch()));
        return new RunRequest(
                "run",
                batch,
                SolveOptions.defaults(),
                batch.warnings(),
                maker.sometimes() ? "Bakery" : null,
                maker.sometimes() ? Priority.URGENT : Priority.NORMAL,
                maker.sometimes() ? "earlier" : null,
                batch.baseline().isEmpty() ? null : "earlier");
    }

    private Batch batch() {
        for (String step : STEPS) {
            for (int r = sometimes() ? 1 + random.nextInt(3) : 0; r > 0; r--) {
                resources.add(
                        new Resource(step + " " + r, step, sometimes() ? time() : null, sometimes() ? "rye" : null));
            }
        }
        List<Rule> rules = STEPS.stream()
                .skip(1)
                .map(step -> sometimes() ? Rule.WB : pick(List.of(Rule.values())))
                .toList();
        Batch.Builder batch = Batch.builder()
                .machines(STEPS)
                .blocking(rules)
                .resources(resources)
                .overtaking(sometimes())
                .objective(pick(List.of(Objective.values())))
                .setups(List.of(new Setup("Mix", "rye", "wheat", time()), new Setup("Bake", "wheat", "rye", time())))
                .transitions(IntStream.range(0, rules.size())
                        .filter(j -> rules.get(j) == Rule.WB && sometimes())
                        .mapToObj(j -> new Transition(
                                STEPS.get(j), sometimes() ? random.nextInt(3) : null, 0.5, sometimes() ? 3.0 : null))
                        .toList());
        if (random.nextBoolean()) {
            batch.clock(new LineClock(
                            LocalDateTime.of(2027, 10, 29, 6, 0),
                            LineClock.Unit.HOURS,
                            sometimes() ? null : ZoneId.of("Europe/Berlin")))
                    .shifts(List.of(
                            new Shift(
                                    List.of("Mix", "Pack"),
                                    List.of(DayOfWeek.MONDAY, DayOfWeek.FRIDAY),
                                    LocalTime.of(6, 0),
                                    LocalTime.MIDNIGHT),
                            new Shift(List.of("Bake"), List.of(), LocalTime.of(22, 30), LocalTime.of(14, 0))))
                    .neverPauses(sometimes() ? List.of("Mix") : List.of());
        }
        if (sometimes()) {
            batch.closed(List.of(
                    new Closure(List.of("Cool"), 5, 9),
                    new Closure(List.of(), 8, 12.5),
                    new Closure(List.of("Cool"), 20, 22)));
        }
        IntStream.range(0, 2 + random.nextInt(5)).mapToObj(this::job).forEach(batch::job);
        return batch.build();
    }

    private Batch withGoals(Batch batch) {
        List<Goal.Term> terms = List.of(Goal.Term.values());
        Job first = batch.jobs().get(0);
        var jobs = new ArrayList<>(batch.jobs());
        jobs.set(0, first.withDueAt(-time()));
        Stream<Lock> locks = Schedule.ofInitial(batch).operations().stream()
                .filter(step -> step.job().equals(first.name()) && !step.skipped() && sometimes())
                .map(step -> new Lock(step.resource(), List.of(step.job())));
        return batch.toBuilder()
                .objective(Objective.MAKESPAN)
                .goals(pick(terms).label() + ", " + pick(terms).label() + " + 0.5*"
                        + pick(terms).label())
                .margin(time())
                .jobs(jobs)
                .locks(locks.limit(1).toList())
                .ages(
                        sometimes()
                                ? List.of(new Age("Mix", "Pack", 12 + time(), sometimes() ? List.of("rye") : List.of()))
                                : List.of())
                .resources(resources.stream()
                        .map(each -> each.withSetUpFor(sometimes() ? "wheat" : null))
                        .toList())
                .build();
    }

    private Job job(int number) {
        var notes = new LinkedHashMap<String, String>();
        List.of("Zone", "Customer", "Äpfel").stream()
                .filter(name -> sometimes())
                .forEach(name -> notes.put(name, "=" + number));
        List<String> skips = sometimes() ? List.of(pick(STEPS)) : List.of();
        return Job.of("Loaf " + number, time(), time(), time(), time())
                .withFamily(pick(FAMILIES))
                .withDueAt(10 * time())
                .withDeadline(sometimes() ? 40 + 10 * time() : null)
                .withSkips(skips)
                .withOn(resources.stream()
                        .filter(resource -> !skips.contains(resource.machine()) && sometimes())
                        .map(resource -> new Alternative(resource.name(), sometimes() ? time() : null))
                        .toList())
                .withWaits(skips.isEmpty() && sometimes() ? List.of(new Wait("Bake", 1.0, null)) : List.of())
                .withFollows(number > 0 && sometimes() ? List.of("Loaf " + random.nextInt(number)) : List.of())
                .withNotes(notes);
    }

    /** Sometimes, the batch part of the way through a plan of it. */
    private Batch underWay(Batch batch) {
        if (!sometimes()) {
            return batch;
        }
        Schedule before = Schedule.ofInitial(batch);
        double now = Math.floor(before.makespan() / 3);
        return batch.toBuilder()
                .now(now)
                .started(before.operations().stream()
                        .filter(step -> !step.skipped() && step.start() < now)
                        .map((Operation step) -> new StartedOperation(
                                step.job(), step.machine(), step.resource(), step.start(), step.end()))
                        .toList())
                .initialPlan(before.plan())
                .locks(List.of())
                .baseline(List.of(
                        new Placement("Loaf 0", -1, 4, List.of("Oven")), new Placement("Gone", 2, 3, List.of())))
                .build();
    }

    private boolean sometimes() {
        return random.nextInt(3) == 0;
    }

    private double time() {
        return random.nextInt(30) / 4.0;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
