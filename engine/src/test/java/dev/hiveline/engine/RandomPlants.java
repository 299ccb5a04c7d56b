package dev.hiveline.engine;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded plants that mix every field. The same seed gives the same plant. */
public final class RandomPlants {
    private static final List<String> FAMILIES = List.of("A", "B", "C");

    private final Random random;
    private final List<String> steps;
    private final List<Resource> resources = new ArrayList<>();
    private final double scale;

    private RandomPlants(long seed, int mostSteps) {
        random = new Random(new SplittableRandom(seed).nextLong());
        steps = IntStream.range(0, 1 + Math.max(random.nextInt(mostSteps), random.nextInt(mostSteps)))
                .mapToObj(i -> "S" + i)
                .toList();
        scale = chance(0.7) ? 1 : 0.25;
    }

    public static Batch of(long seed, int mostJobs, int mostSteps, int mostResources) {
        var plants = new RandomPlants(seed, mostSteps);
        while (true) {
            try {
                return plants.maybeUnderWay(plants.draw(mostJobs, mostResources));
            } catch (InvalidInputException contradiction) {
                plants.resources.clear();
            }
        }
    }

    static Batch maybeUnderWay(long seed, Batch batch) {
        return new RandomPlants(seed, 1).maybeUnderWay(batch);
    }

    private Batch draw(int mostJobs, int mostResources) {
        boolean parallel = mostResources > 1 && chance(0.6);
        for (String step : steps) {
            int count = parallel ? 1 + random.nextInt(mostResources) : 1;
            for (int i = 0; i < count && (count > 1 || chance(0.2)); i++) {
                resources.add(new Resource(
                        step + "r" + i, step, chance(0.2) ? time(8) : null, chance(0.2) ? pick(FAMILIES) : null));
            }
        }
        int count = 1 + Math.max(random.nextInt(mostJobs), random.nextInt(mostJobs));
        var kinds = new BitSet();
        IntStream.range(0, 8).forEach(kind -> kinds.set(kind, chance(0.4)));
        List<Job> jobs = IntStream.range(0, count)
                .mapToObj(job -> job(job, count, kinds))
                .toList();
        List<Rule> rules = steps.stream()
                .skip(1)
                .map(step -> chance(0.4) ? Rule.WB : pick(List.of(Rule.values())))
                .toList();
        var batch = Batch.builder()
                .machines(steps)
                .blocking(rules)
                .jobs(jobs)
                .resources(resources)
                .objective(pick(List.of(Objective.values())))
                .overtaking(parallel && chance(0.5))
                .transitions(transitions(rules))
                .neverPauses(chance(0.4) ? somePlaces(true) : List.of());
        if (chance(0.5)) {
            batch.setups(setups()).previousFamily(chance(0.3) ? pick(FAMILIES) : null);
        }
        if (chance(0.2)) {
            batch.machinesFreeAt(steps.stream().map(step -> time(6)).toList());
        }
        if (chance(0.2)) {
            var names = new ArrayList<>(jobs.stream().map(Job::name).toList());
            Collections.shuffle(names, random);
            batch.pinned(names.subList(0, Math.min(count, 1 + random.nextInt(2))));
        }
        addCalendar(batch);
        return batch.build();
    }

    private Job job(int number, int count, BitSet kinds) {
        double span = 10.0 + 5 * count;
        Job job = Job.of(
                        "J" + number,
                        steps.stream()
                                .mapToDouble(step -> chance(0.08) ? 0 : scale + time(7))
                                .toArray())
                .withFamily(chance(0.9) ? pick(FAMILIES) : null)
                .withDueAt(number == 0 || chance(0.8) ? time(span) : null)
                .withReadyAt(kinds.get(0) ? time(10) : 0)
                .withWeight(kinds.get(1) ? 0.5 * random.nextInt(6) : 1)
                .withSkips(steps.stream()
                        .filter(step -> kinds.get(2) && chance(0.2))
                        .limit(steps.size() - 1L)
                        .toList())
                .withOn(resources.stream()
                        .filter(each -> kinds.get(3) && chance(0.3))
                        .map(each -> new Alternative(each.name(), chance(0.5) ? scale + time(7) : null))
                        .toList())
                .withDeadline(kinds.get(4) && chance(0.4) ? span + time(2 * span) : null)
                .withFollows(
                        kinds.get(5) && number > 0 && chance(0.3) ? List.of("J" + random.nextInt(number)) : List.of());
        if (kinds.get(6) && chance(0.4)) {
            job = job.withWaits(
                    List.of(new Wait(pick(steps), chance(0.5) ? time(2) : null, chance(0.7) ? 2 + time(6) : null)));
        }
        return kinds.get(7) ? job.withNotes(Map.of("Customer", "No. " + number)) : job;
    }

    private List<Transition> transitions(List<Rule> rules) {
        var transitions = new ArrayList<Transition>();
        for (int step = 0; step < rules.size(); step++) {
            if (chance(0.45)) {
                Integer places = rules.get(step) == Rule.WB && chance(0.6) ? random.nextInt(3) : null;
                transitions.add(new Transition(
                        steps.get(step), places, chance(0.4) ? time(2) : null, chance(0.4) ? 2 + time(6) : null));
            }
        }
        return transitions;
    }

    private List<Setup> setups() {
        var setups = new ArrayList<Setup>();
        for (String place : places()) {
            boolean all = place.equals(steps.get(0));
            for (int pair = 0; pair < 9; pair++) {
                if (all || chance(0.4)) {
                    setups.add(new Setup(
                            place, FAMILIES.get(pair / 3), FAMILIES.get(pair % 3), time(pair % 4 == 0 ? 1 : 5)));
                }
            }
        }
        return setups;
    }

    private void addCalendar(Batch.Builder batch) {
        if (chance(0.35)) {
            batch.closed(IntStream.range(0, 1 + random.nextInt(3))
                    .mapToObj(i -> {
                        double from = time(30);
                        return new Closure(somePlaces(false), from, from + 1 + time(8));
                    })
                    .toList());
        }
        if (chance(0.35)) {
            // The clocks in Berlin go forward on 28 March 2027.
            var start = LocalDateTime.of(2027, 3, 24 + random.nextInt(5), 4 + random.nextInt(8), 0);
            batch.clock(new LineClock(start, LineClock.Unit.HOURS, chance(0.5) ? ZoneId.of("Europe/Berlin") : null));
            batch.shifts(IntStream.range(0, 1 + random.nextInt(2))
                    .mapToObj(i -> {
                        LocalTime from = LocalTime.of(chance(0.8) ? 6 : 22, chance(0.8) ? 0 : 30);
                        List<DayOfWeek> days = chance(0.5)
                                ? List.of()
                                : List.of(DayOfWeek.values()).subList(0, 5);
                        return new Shift(somePlaces(false), days, from, from.plusHours(8 + 4L * random.nextInt(3)));
                    })
                    .toList());
        }
    }

    /** Takes what the given order would have started by some time as facts, a few of which overrun. */
    private Batch maybeUnderWay(Batch batch) {
        Schedule given = Schedule.ofInitial(batch);
        if (!chance(0.25)) {
            return batch;
        }
        double now = Math.floor(random.nextDouble() * given.makespan() * 0.6);
        List<StartedOperation> facts = given.operations().stream()
                .filter(op -> !op.skipped() && op.start() < now)
                .map(op -> new StartedOperation(
                        op.job(),
                        op.machine(),
                        op.resource(),
                        op.start(),
                        op.end() + (op.end() > now && chance(0.3) ? 2 : 0)))
                .toList();
        return batch.toBuilder().now(now).started(facts).build();
    }

    private List<String> places() {
        return Stream.concat(steps.stream(), resources.stream().map(Resource::name))
                .toList();
    }

    private List<String> somePlaces(boolean named) {
        return !named && chance(0.5)
                ? List.of()
                : places().stream().filter(place -> chance(0.4)).toList();
    }

    private Double time(double most) {
        return Math.floor(random.nextDouble() * most / scale) * scale;
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private <T> T pick(List<T> all) {
        return all.get(random.nextInt(all.size()));
    }
}
