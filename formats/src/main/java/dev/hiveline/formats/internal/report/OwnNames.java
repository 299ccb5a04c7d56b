package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The user's own names for steps that a reader made up: {@code Wash} for the return visit {@code Wash (2)}, and the
 * resource for a step by position such as {@code Op 2}. A plant in which each resource serves one step has no such steps.
 */
final class OwnNames {
    private static final Pattern RETURN = Pattern.compile("(.+) \\(\\d+\\)");

    private final List<String> machines;
    private final Map<String, String> firstVisits = new HashMap<>();
    private final boolean returns;
    private final boolean byPosition;

    /** {@code served} has the steps of each resource. */
    private OwnNames(List<String> machines, List<List<String>> served) {
        this.machines = machines;
        returns = served.stream().anyMatch(steps -> steps.size() > 1);
        byPosition = returns
                && IntStream.range(0, machines.size())
                        .allMatch(j -> machines.get(j).equals("Op " + (j + 1)));
        for (List<String> steps : served) {
            for (String step : steps) {
                Matcher name = RETURN.matcher(step);
                if (name.matches() && steps.contains(name.group(1))) {
                    firstVisits.put(step, name.group(1));
                }
            }
        }
    }

    static OwnNames of(Schedule schedule) {
        return new OwnNames(
                schedule.machines(),
                schedule.resources().stream().map(ResourceUse::steps).toList());
    }

    static OwnNames of(Batch batch) {
        return new OwnNames(
                batch.machines(),
                batch.allResources().stream().map(Resource::steps).toList());
    }

    /** Whether some resource serves several steps. */
    boolean hasReturns() {
        return returns;
    }

    /** Whether the steps are only the positions in each job's route. */
    boolean byPosition() {
        return byPosition;
    }

    String step(String step) {
        return firstVisits.getOrDefault(step, step);
    }

    /** What a resource does, in line order; nothing where the steps are positions. */
    List<String> stepsOf(ResourceUse use) {
        return byPosition
                ? List.of()
                : machines.stream()
                        .filter(use::serves)
                        .map(this::step)
                        .distinct()
                        .toList();
    }

    String at(Operation operation) {
        return byPosition ? operation.resource() : step(operation.machine());
    }

    /** A job's operations that have the same name as one of them, in order. */
    List<Operation> alike(Schedule schedule, int position, Operation operation) {
        return !returns
                ? List.of(operation)
                : IntStream.range(0, machines.size())
                        .mapToObj(step -> schedule.operation(position, step))
                        .filter(other -> !other.skipped() && at(other).equals(at(operation)))
                        .toList();
    }

    /** A job's step in a sentence, such as {@code Wash (visit 2)}. */
    String inSentence(Schedule schedule, int position, String step) {
        Operation operation = schedule.operation(position, machines.indexOf(step));
        List<Operation> alike = alike(schedule, position, operation);
        return at(operation) + (alike.size() > 1 ? " (visit " + (alike.indexOf(operation) + 1) + ")" : "");
    }
}
