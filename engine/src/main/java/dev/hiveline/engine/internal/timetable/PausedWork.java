package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.validation.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A longest wait ends when the next step starts, so work that pauses overnight can keep it on paper alone. */
public final class PausedWork {
    private PausedWork() {}

    /** One warning if the schedule of a batch has such work, and no age watches over it. */
    public static List<String> warnings(Batch batch, Schedule schedule) {
        boolean limitsWaits = batch.blocking().contains(Rule.NO_WAIT)
                || batch.transitions().stream().anyMatch(each -> each.maxWait() != null)
                || batch.features().contains(Feature.WAITS);
        return schedule.closed().isEmpty() || !limitsWaits ? List.of() : warnings(new Plant(batch), schedule);
    }

    static List<String> warnings(Plant plant, Schedule schedule) {
        List<Operation> all = schedule.closed().isEmpty() ? List.of() : schedule.operations();
        List<Operation> paused = IntStream.range(0, all.size())
                .filter(i -> pausesBesideAWait(plant, all.get(i), i % plant.steps()))
                .mapToObj(all::get)
                .toList();
        if (paused.isEmpty()) {
            return List.of();
        }
        Operation first = paused.get(0);
        String others = paused.stream()
                .map(Operation::job)
                .distinct()
                .skip(1)
                .limit(5)
                .map(Labels::quote)
                .collect(Collectors.joining(", "));
        long more = paused.stream().map(Operation::job).distinct().count() - 6;
        return List.of(
                "Job %s pauses on %s over closed time, next to a longest wait, so the wait is kept while the product still stands.%s List the step in neverPauses, or limit the whole time with ages."
                        .formatted(
                                quote(first.job()),
                                quote(first.machine()),
                                others.isEmpty()
                                        ? ""
                                        : " The same goes for " + others
                                                + (more > 0 ? " and " + more + " more." : ".")));
    }

    private static boolean pausesBesideAWait(Plant plant, Operation operation, int step) {
        int job = plant.jobNumber(operation.job());
        int op = plant.operation(job, step);
        if (job == NONE || !plant.isOpen(op)) {
            return false;
        }
        int previous = plant.previous(op);
        return (plant.maxWait(op) < Ticks.NEVER || (previous != NONE && plant.maxWait(previous) < Ticks.NEVER))
                && plant.calendar(plant.resourceNumber(operation.resource())).nextClosing(Ticks.of(operation.start()))
                        < Ticks.of(operation.end())
                && operation.start() < operation.end()
                && Arrays.stream(plant.ages(job)).noneMatch(age -> age.from() < op && op <= age.to());
    }
}
