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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A longest wait ends when the next step starts, and an age begins when its first step ends. Work that pauses overnight
 * can keep either on paper alone.
 */
public final class PausedWork {
    private static final int MOST_NAMED = 5;

    private PausedWork() {}

    /** One warning for each of the two kinds of such work that the schedule of a batch has. */
    public static List<String> warnings(Batch batch, Schedule schedule) {
        boolean limitsTime = batch.blocking().contains(Rule.NO_WAIT)
                || batch.transitions().stream().anyMatch(each -> each.maxWait() != null)
                || batch.features().contains(Feature.WAITS)
                || !batch.ages().isEmpty();
        return schedule.closed().isEmpty() || !limitsTime ? List.of() : warnings(new Plant(batch), schedule);
    }

    static List<String> warnings(Plant plant, Schedule schedule) {
        var paused = new LinkedHashMap<Integer, Operation>();
        var ends = new long[plant.operations()];
        List<Operation> all = schedule.closed().isEmpty() ? List.of() : schedule.operations();
        for (int i = 0; i < all.size(); i++) {
            Operation operation = all.get(i);
            int job = plant.jobNumber(operation.job());
            int op = plant.operation(job, i % plant.steps());
            if (job != NONE && plant.isOpen(op)) {
                ends[op] = Ticks.of(operation.end());
                if (pause(plant, op, operation) > 0) {
                    paused.put(op, operation);
                }
            }
        }
        return Stream.concat(
                        warning(
                                paused,
                                (op, operation) -> isBesideAWait(plant, op),
                                "next to a longest wait, so the wait is kept while the product still stands.",
                                "List the step in neverPauses, or limit the whole time with ages."),
                        warning(
                                paused,
                                (op, operation) -> Arrays.stream(plant.ages(plant.jobOf(op)))
                                        .anyMatch(age -> age.from() == op
                                                && ends[age.to()] - ends[op] + pause(plant, op, operation) > age.max()),
                                "so its age only counts from the end of the pause, while the product has stood since before it.",
                                "List the step in neverPauses."))
                .toList();
    }

    private static Stream<String> warning(
            Map<Integer, Operation> paused, BiPredicate<Integer, Operation> which, String harm, String advice) {
        List<Operation> found = paused.entrySet().stream()
                .filter(each -> which.test(each.getKey(), each.getValue()))
                .map(Map.Entry::getValue)
                .toList();
        List<String> others = found.stream()
                .map(Operation::job)
                .distinct()
                .skip(1)
                .map(Labels::quote)
                .toList();
        String named = others.stream().limit(MOST_NAMED).collect(Collectors.joining(", "));
        String more = others.size() > MOST_NAMED ? " and " + (others.size() - MOST_NAMED) + " more" : "";
        return found.stream()
                .limit(1)
                .map(first -> "Job %s pauses on %s over closed time, %s%s %s"
                        .formatted(
                                quote(first.job()),
                                quote(first.machine()),
                                harm,
                                others.isEmpty() ? "" : " The same goes for " + named + more + ".",
                                advice));
    }

    private static long pause(Plant plant, int op, Operation operation) {
        return Ticks.of(operation.end())
                - Ticks.of(operation.start())
                - plant.work(op, plant.resourceNumber(operation.resource()));
    }

    /** An age that spans the work counts its pause, so there is nothing to warn of then. */
    private static boolean isBesideAWait(Plant plant, int op) {
        int previous = plant.previous(op);
        return (plant.maxWait(op) < Ticks.NEVER || (previous != NONE && plant.maxWait(previous) < Ticks.NEVER))
                && Arrays.stream(plant.ages(plant.jobOf(op))).noneMatch(age -> age.from() < op && op <= age.to());
    }
}
