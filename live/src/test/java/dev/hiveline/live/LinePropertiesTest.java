package dev.hiveline.live;

import static dev.hiveline.live.RandomLines.pick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hiveline.engine.Lock;
import dev.hiveline.live.simulation.SimulatedFloor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@link DrivenLine} has the plain evaluator check every plan. The properties {@code hiveline.test.seed} and {@code .seeds} choose other cases. */
class LinePropertiesTest {
    static IntStream seeds() {
        int first = Integer.getInteger("hiveline.test.seed", 0);
        return IntStream.range(first, first + Integer.getInteger("hiveline.test.seeds", 32));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aFloorThatFollowsItsPlanIsNeverRefusedAndLosesNoOrder(int seed) {
        Definition definition = RandomLines.of(
                new Random(seed * 7919L), "events", seed % 2 == 0 ? "reported" : "assumed", seed % 16 >= 8);
        var driven = new DrivenLine();
        var floor = new SimulatedFloor(definition, seed, "event-");
        assertThat(driven.define(definition)).isNull();

        while (floor.ordered() < 15) {
            floor.follow(driven.settle().schedule());
            assertThat(driven.problems()).allMatch(problem -> problem.startsWith(Problem.WAITING));
            assertThat(driven.status().upToDate()).isTrue();
            assertThat(driven.accountedFor()).containsAll(floor.openJobs());
            nothingIsPlannedInThePastOrOnWhatIsDown(driven);

            List<Event> events = floor.until(floor.now() + 240);
            for (Event event : events) {
                assertThat(driven.send(event)).as("%s", event).isNull();
                boolean isAsPlanned = event.type() == Event.Type.TICK || events.size() - events.indexOf(event) > 2;
                assertThat(driven.status().upToDate() || !isAsPlanned)
                        .as("%s moves nothing", event)
                        .isTrue();
            }
            LiveLine once = driven.line;
            events.forEach(driven::send);
            assertThat(driven.line).isSameAs(once);
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void whateverALineIsToldItKeepsItsOrdersAndGetsAPlan(int seed) {
        var random = new Random(seed * 104_729L);
        Definition definition = RandomLines.of(
                random, seed % 4 < 2 ? "events" : "wall", seed % 2 == 0 ? "reported" : "assumed", seed % 16 >= 8);
        var driven = new DrivenLine();
        driven.define(definition);
        var untouched = new HashSet<String>();
        double now = 0;

        for (int count = 2; count < 80; count++) {
            now += random.nextInt(20);
            driven.passUntil(Times.instant(DrivenLine.CLOCK, now));
            Event event = anyEvent(random, driven, definition)
                    .with("at", DrivenLine.at(Math.max(0, now - (random.nextInt(4) == 0 ? random.nextInt(60) : 0))))
                    .build();
            boolean taken = driven.send(event) == null;
            assertThat(driven.status().events()).isEqualTo(count);
            untouched.remove(event.job());
            if (taken) {
                event.jobs().forEach(job -> untouched.add(job.name()));
            }
            driven.line.floor.orders.values().stream()
                    .filter(driven.line::isDone)
                    .map(Order::name)
                    .forEach(untouched::remove);

            if (random.nextInt(3) == 0 && driven.line.search() != null) {
                driven.answer();
            } else if (random.nextInt(3) == 0) {
                driven.settle();
                assertThat(driven.status().problems())
                        .filteredOn(Planner::isOfPlanning)
                        .isEmpty();
                assertThat(driven.status().upToDate()).isTrue();
                untouched.removeIf(
                        name -> definition.live().assumesProgress() && driven.line.floor.retired.contains(name));
                assertThat(driven.accountedFor()).containsAll(untouched);
            }
        }
        assertThat(driven.history)
                .extracting(HistoryEntry::number)
                .isEqualTo(
                        LongStream.rangeClosed(1, driven.history.size()).boxed().toList());
    }

    private static void nothingIsPlannedInThePastOrOnWhatIsDown(DrivenLine driven) {
        Floor floor = driven.line.floor;
        for (Order order : floor.orders.values()) {
            for (Visit visit : order.visits()
                    .subList(driven.line.facts(order).size(), order.visits().size())) {
                assertThat(visit.start()).isGreaterThanOrEqualTo(floor.now - 0.01);
                assertThat(floor.outages)
                        .noneMatch(
                                outage -> outage.resource().equals(visit.resource()) && outage.covers(visit.start()));
                assertThat(driven.visit(order.name(), visit.machine()).start()).isCloseTo(visit.start(), within(1.0));
            }
        }
    }

    private static Event.Builder anyEvent(Random random, DrivenLine driven, Definition definition) {
        var jobs = new ArrayList<>(driven.line.floor.orders.keySet());
        jobs.add("Unknown");
        String job = pick(random, jobs);
        String resource = pick(random, List.copyOf(definition.resources()));
        Function<Event.Type, Event.Builder> work = type -> Event.of(type)
                .with("job", job)
                .with("machine", pick(random, definition.stepsOf(resource)))
                .with("resource", random.nextBoolean() ? resource : null);
        return switch (random.nextInt(14)) {
            case 0, 1, 2 -> {
                String name =
                        random.nextInt(4) == 0 ? job : "New " + driven.status().events();
                yield Event.of(Event.Type.ORDER)
                        .jobs(List.of(OrderedJob.like(
                                RandomLines.job(random, name, definition.batch().machines()), name, null)));
            }
            case 3, 4, 5 -> work.apply(Event.Type.STARTED);
            case 6, 7 -> work.apply(Event.Type.FINISHED);
            case 8 ->
                random.nextBoolean()
                        ? work.apply(Event.Type.INTERRUPTED)
                        : Event.of(Event.Type.CANCEL).with("job", job);
            case 9 ->
                Event.of(Event.Type.DOWN)
                        .on(random.nextInt(4) == 0 ? RandomLines.CREW : resource)
                        .with(
                                "until",
                                random.nextBoolean()
                                        ? null
                                        : DrivenLine.at(driven.line.floor.now + random.nextInt(200)));
            case 10 ->
                Event.of(Event.Type.UP)
                        .on(
                                random.nextBoolean()
                                        ? new String[] {random.nextBoolean() ? RandomLines.CREW : resource}
                                        : definition.resources().toArray(String[]::new));
            case 11 ->
                Event.of(Event.Type.SET_UP)
                        .with("resource", resource)
                        .with("family", pick(random, RandomLines.FAMILIES));
            case 12 -> Event.of(Event.Type.LOCK).locks(List.of(new Lock(resource, List.of(job))));
            default -> Event.of(Event.Type.TICK);
        };
    }
}
