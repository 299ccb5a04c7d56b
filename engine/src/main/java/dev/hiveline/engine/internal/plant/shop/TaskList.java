package dev.hiveline.engine.internal.plant.shop;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Loads;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.timetable.PlanReader;
import dev.hiveline.engine.internal.timetable.Timetable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A whole plan of a shop as one list, which can say any plan. An entry is the work of an open operation, or its setup where
 * a crew may do that, or its claim to a shared buffer. The list gives the order on each resource, and every turn.
 */
final class TaskList {
    final int[] entries;

    /** Per operation. */
    final int[] resource;

    /** Per operation: whether it shares the load before it where it fits. */
    final boolean[] joins;

    /** On a line that keeps one order: that order, in place of the list's. */
    final int[] jobs;

    private final Plant plant;

    /** An entry is {@code op}, {@code operations + op} for its setup, or {@code 2 * operations + op} for its claim. */
    TaskList(Plant plant) {
        this.plant = plant;
        int operations = plant.operations();
        entries = IntStream.range(0, 3 * operations)
                .filter(entry -> {
                    int op = entry % operations;
                    return plant.isOpen(op)
                            && switch (entry / operations) {
                                case 0 -> true;
                                case 1 ->
                                    Arrays.stream(plant.options(op))
                                            .anyMatch(r -> plant.setupCrews(op, r) != 0
                                                    && plant.changeovers().hasSetups(r));
                                default -> plant.sharesBuffer(plant.stepOf(op)) && plant.next(op) != NONE;
                            };
                })
                .toArray();
        resource = new int[operations];
        joins = new boolean[operations];
        jobs = new int[plant.keepsOneOrder() ? plant.jobs() : 0];
    }

    void copyFrom(TaskList other) {
        System.arraycopy(other.entries, 0, entries, 0, entries.length);
        System.arraycopy(other.resource, 0, resource, 0, resource.length);
        System.arraycopy(other.joins, 0, joins, 0, joins.length);
        System.arraycopy(other.jobs, 0, jobs, 0, jobs.length);
    }

    /** Takes the plan of a timetable whose work is as early as it can be. */
    void read(Timetable times) {
        int[] place = new int[plant.operations()];
        for (int r = 0; r < plant.resources(); r++) {
            int[] queue = times.plan().queue(r);
            for (int i = 0; i < queue.length; i++) {
                place[queue[i]] = i;
                resource[queue[i]] = r;
                joins[queue[i]] = times.plan().joins(queue[i]);
            }
        }
        int[] sorted = Arrays.stream(entries)
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(entry -> time(times, entry))
                        .thenComparingInt(entry -> place[entry % place.length]))
                .mapToInt(entry -> entry)
                .toArray();
        System.arraycopy(sorted, 0, entries, 0, sorted.length);
        if (jobs.length > 0) {
            System.arraycopy(new PlanReader(plant).sequence(times), 0, jobs, 0, jobs.length);
        }
    }

    /** Sorts the list by the times of its own timetable, which is then no later. It is nearly in that order. */
    void sortBy(Timetable times) {
        long[] keys = new long[entries.length];
        for (int i = 0; i < entries.length; i++) {
            int entry = entries[i];
            long key = time(times, entry);
            int at = i;
            for (; at > 0 && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                entries[at] = entries[at - 1];
            }
            keys[at] = key;
            entries[at] = entry;
        }
    }

    private long time(Timetable times, int entry) {
        int op = entry % resource.length;
        return entry == op ? times.start(op) : entry < 2 * resource.length ? times.setupStart(op) : times.freed(op);
    }

    Assignment plan() {
        int operations = resource.length;
        int[] sizes = new int[plant.resources()];
        int[] turns = new int[operations];
        int[] startTurns = new int[2 * operations];
        for (int i = 0; i < entries.length; i++) {
            int entry = entries[i];
            if (entry < 2 * operations) {
                startTurns[entry] = i + 1;
            } else {
                turns[entry - 2 * operations] = i + 1;
            }
            if (entry < operations) {
                sizes[resource[entry]]++;
            }
        }
        int[][] queues = new int[sizes.length][];
        for (int r = 0; r < sizes.length; r++) {
            int[] facts = plant.facts().on(r);
            queues[r] =
                    jobs.length > 0 ? Assignment.inTurn(plant, r, jobs) : Arrays.copyOf(facts, facts.length + sizes[r]);
            sizes[r] = facts.length;
        }
        for (int i = 0; i < entries.length && jobs.length == 0; i++) {
            if (entries[i] < operations) {
                queues[resource[entries[i]]][sizes[resource[entries[i]]]++] = entries[i];
            }
        }
        boolean[] loads = new boolean[operations];
        for (int r = 0; r < sizes.length; r++) {
            Loads.fill(plant, r, queues[r], op -> joins[op], loads);
        }
        return new Assignment(queues, turns, loads, startTurns);
    }
}
