package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Resource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which resources serve which steps. Nobody writes to a returned array. */
final class StepResources {
    private final int[] ownStep;
    private final int[][] stepsOf;
    private final int[][] resourcesOf;
    private final boolean returns;

    StepResources(List<Resource> resources, Map<String, Integer> stepNumbers) {
        ownStep = resources.stream()
                .mapToInt(each -> stepNumbers.getOrDefault(each.machine(), NONE))
                .toArray();
        stepsOf = resources.stream()
                .map(each -> each.steps().stream()
                        .mapToInt(step -> stepNumbers.getOrDefault(step, NONE))
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
        resourcesOf = IntStream.range(0, stepNumbers.size())
                .mapToObj(step -> IntStream.range(0, stepsOf.length)
                        .filter(r -> Arrays.binarySearch(stepsOf[r], step) >= 0)
                        .toArray())
                .toArray(int[][]::new);
        returns = Arrays.stream(stepsOf).anyMatch(steps -> steps.length > 1);
    }

    int ownStep(int resource) {
        return ownStep[resource];
    }

    int[] stepsOf(int resource) {
        return stepsOf[resource];
    }

    int[] resourcesOf(int step) {
        return resourcesOf[step];
    }

    /** Whether any resource serves several steps. */
    boolean hasReturns() {
        return returns;
    }
}
