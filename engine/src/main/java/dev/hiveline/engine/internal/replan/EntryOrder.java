package dev.hiveline.engine.internal.replan;

import dev.hiveline.engine.internal.model.JobGraph;
import dev.hiveline.engine.internal.model.Plant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The order in which jobs have entered a line that keeps one order. A fact comes first only on its own resource, so
 * unless this order is pinned, a search would let other jobs pass a started one at its later steps.
 */
record EntryOrder(Plant plant) {
    /**
     * As near to the initial sequence as the facts allow. Where they show an overtaking, that sequence decides. It ends
     * early where a job follows one that is not before it, since such a job cannot be pinned.
     */
    List<String> jobs() {
        var places = new HashMap<Integer, Integer>();
        Stream<Integer> started = IntStream.range(0, plant.jobs())
                .boxed()
                .filter(this::hasStarted)
                .sorted(Comparator.comparingLong(job -> plant.facts().start(plant.first(job))));
        Stream.concat(upToLastStarted(plant.batch().initialSequence()).stream().map(plant::jobNumber), started)
                .forEachOrdered(job -> places.putIfAbsent(job, places.size()));
        var order = new LinkedHashSet<String>();
        for (int job : graph().order(Comparator.comparing(each -> places.getOrDefault(each, plant.jobs())))) {
            if (places.containsKey(job)) {
                if (!order.containsAll(plant.batch().jobs().get(job).follows())) {
                    break;
                }
                order.add(plant.jobName(job));
            }
        }
        return upToLastStarted(List.copyOf(order));
    }

    /** The jobs that a step has started, in their order, are ahead of every other that visits it. */
    private JobGraph graph() {
        var graph = new JobGraph(plant);
        for (int op = 0; op < plant.operations(); op++) {
            int last = plant.facts().lastOn(plant.stepOf(op));
            if (last == op) {
                graph.addWholeQueue(plant.facts().on(plant.stepOf(op)));
            } else if (last != Plant.NONE && plant.isOpen(op)) {
                graph.addWholeQueue(new int[] {last, op});
            }
        }
        return graph;
    }

    private List<String> upToLastStarted(List<String> names) {
        int end = names.size();
        while (end > 0 && !hasStarted(plant.jobNumber(names.get(end - 1)))) {
            end--;
        }
        return names.subList(0, end);
    }

    private boolean hasStarted(int job) {
        return plant.facts().has(plant.first(job));
    }
}
