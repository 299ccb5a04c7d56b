package dev.hiveline.live;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One entry of a resource's order or lock.
 *
 * @param place its position there; below 0 for work that is not from that list
 */
record Turn(String job, String step, String resource, int place) {
    /** The entries of a list of jobs, whose steps may be missing. */
    static List<Turn> of(String resource, List<String> jobs, List<String> steps, String ownStep) {
        return IntStream.range(0, jobs.size())
                .mapToObj(i -> new Turn(jobs.get(i), i < steps.size() ? steps.get(i) : ownStep, resource, i))
                .toList();
    }

    /** For each mention of a job on a resource, its next step there behind the visits that {@code orders} gives it. */
    static List<String> stepsOf(
            Definition definition, String resource, List<String> jobs, Function<String, Optional<Order>> orders) {
        var mentions = new HashMap<String, Integer>();
        return jobs.stream()
                .map(name -> orders.apply(name)
                        .flatMap(order -> definition.route(order.job()).stream()
                                .skip(order.visits().size())
                                .filter(step ->
                                        definition.options(order.job(), step).contains(resource))
                                .skip(mentions.merge(name, 1, Integer::sum) - 1L)
                                .findFirst())
                        .orElse(requireNonNull(definition.stepOf(resource))))
                .toList();
    }
}
