package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.CrewBook;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the crews, ovens and routes that leave a job with no way through the plant. */
final class ShopContradictions {
    private final Plant plant;
    private final Batch batch;

    private ShopContradictions(Plant plant) {
        this.plant = plant;
        batch = plant.batch();
    }

    static void check(Batch batch) {
        if (!Collections.disjoint(batch.features(), Feature.SHOP)) {
            new ShopContradictions(new Plant(batch)).check();
        }
    }

    private void check() {
        BatchChecks.atMost(
                "crews",
                IntStream.range(0, plant.operations())
                        .filter(plant::visits)
                        .mapToLong(this::mostTasks)
                        .sum(),
                Limits.CREW_TASKS,
                "pieces of work and setups for crews");
        for (int op = 0; op < plant.operations(); op++) {
            if (plant.isOpen(op) && plant.options(op).length == 0) {
                explainNoOption(op);
            }
        }
        for (int op = 0; op < plant.operations(); op++) {
            if (plant.visits(op)) {
                checkReturn(op);
            }
        }
        for (int r = 0; r < plant.resources(); r++) {
            checkSetups(r);
        }
    }

    private long mostTasks(int op) {
        return Arrays.stream(plant.listedOptions(op))
                .map(r -> Long.bitCount(plant.workCrews(op, r))
                        + (plant.changeovers().hasSetups(r) ? Long.bitCount(plant.setupCrews(op, r)) : 0))
                .max()
                .orElse(0);
    }

    /** Says nothing where shifts or a lock are the cause: they have checks of their own. */
    private void explainNoOption(int op) {
        int job = plant.jobOf(op);
        int[] listed = plant.listedOptions(op);
        int[] roomy = Arrays.stream(listed)
                .filter(r -> plant.ovens().hasRoom(r, plant.ovens().size(job)))
                .toArray();
        if (roomy.length == 0) {
            int largest = Arrays.stream(listed)
                    .boxed()
                    .max(Comparator.comparingLong(plant.ovens()::capacity))
                    .orElseThrow();
            throw new InvalidInputException(
                    "jobs[" + job + "].size",
                    "Job %s has the size %s, and fits in no oven that it may use at %s. The largest, %s, takes %s. Split the job."
                            .formatted(
                                    quote(plant.jobName(job)),
                                    plain(plant.ovens().size(job)),
                                    step(op),
                                    resource(largest),
                                    plain(plant.ovens().capacity(largest))));
        }
        int[] fitting = Arrays.stream(roomy)
                .filter(r -> plant.calendar(r).canDo(plant.work(op, r)))
                .toArray();
        var book = new CrewBook(plant.crews());
        if (fitting.length > 0
                && Arrays.stream(fitting)
                        .noneMatch(r ->
                                book.everHas(plant.workCrews(op, r), plant.calendar(r), plant.work(op, r), true))) {
            int r = fitting[0];
            throw lacking(
                    plant.workCrews(op, r),
                    r,
                    plant.work(op, r),
                    true,
                    "Job " + quote(plant.jobName(job)) + " on " + resource(r));
        }
    }

    private void checkSetups(int r) {
        Changeovers changeovers = plant.changeovers();
        var book = new CrewBook(plant.crews());
        for (int step : changeovers.hasSetups(r) ? plant.stepsOf(r) : new int[0]) {
            var seen = new HashSet<List<Long>>();
            for (int job = 0; job < plant.jobs(); job++) {
                int op = plant.operation(job, step);
                long crews = plant.setupCrews(op, r);
                int to = changeovers.family(job);
                if (crews == 0
                        || !plant.isOpen(op)
                        || Arrays.binarySearch(plant.options(op), r) < 0
                        || !seen.add(List.of(crews, (long) to))) {
                    continue;
                }
                long longest = IntStream.range(0, changeovers.families())
                        .mapToLong(from -> changeovers.setup(r, step, from, to))
                        .max()
                        .orElse(0);
                if (!book.everHas(crews, plant.calendar(r), longest, false)) {
                    throw lacking(
                            crews,
                            r,
                            longest,
                            false,
                            "A setup for job " + quote(plant.jobName(job)) + " on " + resource(r));
                }
            }
        }
    }

    private InvalidInputException lacking(long crews, int r, long length, boolean isWork, String task) {
        var book = new CrewBook(plant.crews());
        int[] needed = IntStream.range(0, batch.crews().size())
                .filter(crew -> (crews >>> crew & 1) == 1)
                .toArray();
        for (int number : needed) {
            Crew crew = batch.crews().get(number);
            int most = crew.shifts().stream().map(CrewShift::size).reduce(crew.size(), Math::max);
            if (most < crew.needs()) {
                return new InvalidInputException(
                        "crews[" + number + "].size",
                        "%s needs %d of the crew %s, which never has more than %d."
                                .formatted(task, crew.needs(), quote(crew.name()), most));
            }
            if (!book.everHas(1L << number, plant.calendar(r), length, isWork)) {
                return new InvalidInputException(
                        "crews[" + number + "].shifts",
                        "%s takes %s, and the crew %s is never there for all of that. A crew never makes work pause: lengthen its shifts, or give the resource the same shifts."
                                .formatted(task, plain(length), quote(crew.name())));
            }
        }
        return new InvalidInputException(
                "crews",
                "%s takes %s, and its crews %s are never there together for all of that."
                        .formatted(
                                task,
                                plain(length),
                                Arrays.stream(needed)
                                        .mapToObj(number ->
                                                quote(batch.crews().get(number).name()))
                                        .collect(Collectors.joining(" and "))));
    }

    /** A job cannot go on to a resource that it still holds, unless going there is what frees it and needs no setup. */
    private void checkReturn(int op) {
        int by = plant.freedBy(op);
        for (int later = op; later != by; ) {
            later = plant.next(later);
            if (plant.isOpen(later)
                    && plant.options(op).length == 1
                    && Arrays.equals(plant.options(op), plant.options(later))
                    && !plant.facts().isDisplaced(op)) {
                int r = plant.options(op)[0];
                int job = plant.jobOf(op);
                int family = plant.changeovers().family(job);
                if (later != by
                        || plant.isFreedAtEnd(op)
                        || plant.changeovers().setup(r, plant.stepOf(later), family, family) > 0) {
                    throw new InvalidInputException(
                            "blocking[" + plant.stepOf(op) + "]",
                            "The route of job %s blocks itself: after %s it holds %s, which it must have free for %s. Give that transition a buffer, or add a resource."
                                    .formatted(quote(plant.jobName(job)), step(op), resource(r), step(later)));
                }
            }
        }
    }

    private String step(int op) {
        return quote(batch.machines().get(plant.stepOf(op)));
    }

    private String resource(int r) {
        return quote(plant.resource(r).name());
    }

    private static String plain(long ticks) {
        return Rounding.plain(Ticks.toDecimal(ticks));
    }
}
