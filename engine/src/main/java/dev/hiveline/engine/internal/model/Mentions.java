package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Lock;
import dev.hiveline.engine.ResourceOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells which operation each mention of a job on a resource stands for. That is plain where a resource serves one step,
 * or where the step is given. Otherwise each mention gets the job's earliest operation that leaves the other mentions
 * one each.
 */
public final class Mentions {
    private record Mention(int list, int position, int resource) {}

    private final Plant plant;
    private final IntFunction<int[]> options;
    private final int[][] operations;
    private final Map<Integer, Mention> taken = new HashMap<>();

    private Mentions(Plant plant, IntFunction<int[]> options, int lists) {
        this.plant = plant;
        this.options = options;
        operations = new int[lists][];
    }

    /**
     * Per order, the operation of each mention. One that fits nowhere gets an operation that its job skips, has elsewhere
     * or may not do there. Started work may be left out. The names must have been checked.
     */
    public static int[][] of(Plant plant, List<ResourceOrder> orders) {
        return new Mentions(plant, plant::options, orders.size()).resolve(orders, true);
    }

    /** As for a plan, but no mention stands for started work. */
    static int[][] ofLocks(Plant plant, List<Lock> locks) {
        List<ResourceOrder> orders = locks.stream()
                .map(lock -> new ResourceOrder(
                        lock.resource(), lock.jobs(), List.of(), lock.machines(), List.of(), List.of(), List.of()))
                .toList();
        return new Mentions(plant, plant::listedOptions, orders.size()).resolve(orders, false);
    }

    private int[][] resolve(List<ResourceOrder> orders, boolean withFacts) {
        var unclear = new LinkedHashMap<Integer, List<Mention>>();
        int[] mentions = new int[plant.jobs()];
        boolean returns =
                orders.stream().anyMatch(order -> plant.stepsOf(plant.resourceNumber(order.resource())).length > 1);
        for (int list = 0; list < operations.length; list++) {
            ResourceOrder order = orders.get(list);
            int r = plant.resourceNumber(order.resource());
            operations[list] = new int[order.jobs().size()];
            for (int i = 0; i < operations[list].length; i++) {
                int job = plant.jobNumber(order.jobs().get(i));
                boolean named = i < order.machines().size();
                operations[list][i] = plant.operation(
                        job, named ? plant.stepNumber(order.machines().get(i)) : plant.stepOfResource(r));
                mentions[job]++;
                if (!named && plant.stepsOf(r).length > 1) {
                    unclear.computeIfAbsent(job, key -> new ArrayList<>()).add(new Mention(list, i, r));
                } else if (returns) {
                    taken.put(operations[list][i], new Mention(list, i, NONE));
                }
            }
        }
        unclear.forEach((job, own) -> {
            boolean facts = withFacts
                    && mentions[job]
                            != IntStream.range(0, plant.steps())
                                    .filter(step -> plant.isOpen(plant.operation(job, step)))
                                    .count();
            own.forEach(mention -> match(job, mention, facts, new HashSet<>()));
            own.stream().collect(Collectors.groupingBy(Mention::list)).forEach(this::sortVisits);
        });
        return operations;
    }

    /** Takes a free operation, or else one whose mention can move to another. */
    private boolean match(int job, Mention mention, boolean withFacts, Set<Integer> tried) {
        int[] fitting = Arrays.stream(plant.stepsOf(mention.resource()))
                .map(step -> plant.operation(job, step))
                .filter(op -> (withFacts ? plant.visits(op) : plant.isOpen(op))
                        && Arrays.binarySearch(options.apply(op), mention.resource()) >= 0)
                .toArray();
        for (int op : IntStream.concat(
                        Arrays.stream(fitting).filter(each -> !taken.containsKey(each)), Arrays.stream(fitting))
                .toArray()) {
            Mention holder = taken.get(op);
            if (tried.add(op)
                    && (holder == null || (holder.resource() != NONE && match(job, holder, withFacts, tried)))) {
                taken.put(op, mention);
                operations[mention.list()][mention.position()] = op;
                return true;
            }
        }
        return false;
    }

    private void sortVisits(int list, List<Mention> visits) {
        int[] ops = visits.stream()
                .mapToInt(visit -> operations[list][visit.position()])
                .sorted()
                .toArray();
        for (int i = 0; i < ops.length; i++) {
            operations[list][visits.get(i).position()] = ops[i];
        }
    }
}
