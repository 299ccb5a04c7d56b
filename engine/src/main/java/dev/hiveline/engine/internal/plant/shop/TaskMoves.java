package dev.hiveline.engine.internal.plant.shop;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The random changes to a {@link TaskList}. */
final class TaskMoves {
    private final Plant plant;
    private final SplittableRandom random;
    private final int operations;
    private final int[] scratch;
    private final int[] dragged;

    TaskMoves(Plant plant, SplittableRandom random) {
        this.plant = plant;
        this.random = random;
        operations = plant.operations();
        scratch = new int[3 * operations];
        dragged = new int[3 * operations];
    }

    /** Says whether it has changed anything. */
    boolean change(TaskList list) {
        int size = list.entries.length;
        int at = random.nextInt(size);
        int op = list.entries[at] % operations;
        int kind = random.nextInt(100);
        if (kind < 30) {
            int other = plant.jobOf(list.entries[Distances.near(random, at, 0, size)] % operations);
            return other != plant.jobOf(op)
                    && (kind < 18 ? moveBeside(list, plant.jobOf(op), other) : swap(list, plant.jobOf(op), other));
        }
        int[] options = plant.options(op);
        if (kind < 45 && options.length > 1) {
            int was = list.resource[op];
            list.resource[op] = options[random.nextInt(options.length)];
            int rival = rival(list, at);
            if (rival != NONE
                    && kind < 35
                    && Arrays.binarySearch(plant.options(list.entries[rival] % operations), was) >= 0) {
                list.resource[list.entries[rival] % operations] = was;
            } else if (rival != NONE && kind < 40) {
                drag(list, at, rival);
            }
            return true;
        }
        if (kind < 55 && plant.ovens().isOven(list.resource[op])) {
            list.joins[op] = !list.joins[op];
            return true;
        }
        int rival = rival(list, at);
        if (rival == NONE) {
            return false;
        }
        int other = list.entries[rival] % operations;
        if (plant.ovens().isOven(list.resource[op])
                && list.resource[op] == list.resource[other]
                && random.nextBoolean()) {
            list.joins[rival < at ? other : op] = true;
        }
        drag(list, at, rival);
        if (kind >= 90) {
            change(list);
        }
        return true;
    }

    /** The position of a near entry of another job that wants the same resource, crew or buffer; or NONE. */
    private int rival(TaskList list, int at) {
        int direction = random.nextBoolean() ? 1 : -1;
        int wanted = random.nextInt(3) > 0 ? 1 : Distances.upTo(random, plant.jobs());
        int found = NONE;
        for (int i = at + direction; i >= 0 && i < list.entries.length && wanted > 0; i += direction) {
            if (competes(list, list.entries[at], list.entries[i])) {
                found = i;
                wanted--;
            }
        }
        return found;
    }

    private boolean competes(TaskList list, int entry, int other) {
        int op = entry % operations;
        int otherOp = other % operations;
        if (plant.jobOf(op) == plant.jobOf(otherOp) && entry == op && other == otherOp) {
            return false;
        }
        if (entry >= 2 * operations || other >= 2 * operations) {
            return Math.min(entry, other) >= 2 * operations && plant.stepOf(op) == plant.stepOf(otherOp);
        }
        return (entry == op && other == otherOp && list.jobs.length == 0 && list.resource[op] == list.resource[otherOp])
                || (crews(list, entry) & crews(list, other)) != 0;
    }

    private long crews(TaskList list, int entry) {
        int op = entry % operations;
        return entry == op ? plant.workCrews(op, list.resource[op]) : plant.setupCrews(op, list.resource[op]);
    }

    /** Moves an entry past another, with the entries of its job and its load that it would pass. */
    private void drag(TaskList list, int at, int to) {
        int direction = to > at ? 1 : -1;
        int entry = list.entries[at];
        int job = plant.jobOf(entry % operations);
        int mate = entry < operations && random.nextBoolean() ? entry : NONE;
        int moved = 0;
        int write = at;
        for (int i = at; i != to + direction; i += direction) {
            int each = list.entries[i];
            boolean shares = i != at
                    && i != to
                    && mate != NONE
                    && each < operations
                    && list.resource[each] == list.resource[mate];
            mate = !shares ? mate : list.joins[direction > 0 ? each : mate] ? each : NONE;
            if (i != to && (plant.jobOf(each % operations) == job || each == mate)) {
                dragged[moved++] = each;
            } else {
                list.entries[write] = each;
                write += direction;
            }
        }
        for (int i = 0; i < moved; i++) {
            list.entries[write + i * direction] = dragged[i];
        }
    }

    /** Puts each entry of a job next to the work of another at that step, and now and then on the same resources. */
    private boolean moveBeside(TaskList list, int job, int other) {
        boolean behind = random.nextBoolean();
        boolean follows = random.nextBoolean();
        int moved = 0;
        for (int entry : list.entries) {
            if (plant.jobOf(entry % operations) == job) {
                dragged[moved++] = entry;
            }
        }
        int size = 0;
        int next = 0;
        for (int entry : list.entries) {
            boolean isAnchor = entry < operations && plant.jobOf(entry) == other;
            if (plant.jobOf(entry % operations) != job && (!isAnchor || behind)) {
                scratch[size++] = entry;
            }
            if (isAnchor) {
                while (next < moved
                        && (plant.next(entry) == NONE
                                || plant.stepOf(dragged[next] % operations) <= plant.stepOf(entry))) {
                    scratch[size++] = dragged[next++];
                }
                if (!behind) {
                    scratch[size++] = entry;
                }
                int own = plant.operation(job, plant.stepOf(entry));
                if (follows
                        && plant.isOpen(own)
                        && Arrays.binarySearch(plant.options(own), list.resource[entry]) >= 0) {
                    list.resource[own] = list.resource[entry];
                    list.joins[own] = behind || list.joins[entry];
                    list.joins[entry] |= !behind;
                }
            }
        }
        if (size < list.entries.length) {
            return false;
        }
        System.arraycopy(scratch, 0, list.entries, 0, size);
        if (list.jobs.length > 0) {
            int from = indexOf(list.jobs, job);
            int to = indexOf(list.jobs, other);
            Distances.shift(list.jobs, from, 1, to + (behind ? 1 : 0) - (from < to ? 1 : 0));
        }
        return true;
    }

    private boolean swap(TaskList list, int job, int other) {
        int offset = (other - job) * plant.steps();
        Arrays.fill(scratch, NONE);
        for (int i = 0; i < list.entries.length; i++) {
            scratch[list.entries[i]] = i;
        }
        for (int kind = 0; kind < 3; kind++) {
            for (int op = plant.firstOpen(job); op != NONE; op = plant.next(op)) {
                int entry = kind * operations + op;
                if (scratch[entry] != NONE && scratch[entry + offset] != NONE) {
                    list.entries[scratch[entry]] = entry + offset;
                    list.entries[scratch[entry + offset]] = entry;
                    if (kind == 0) {
                        swapPlaces(list, op, op + offset);
                    }
                }
            }
        }
        if (list.jobs.length > 0) {
            int at = indexOf(list.jobs, job);
            list.jobs[indexOf(list.jobs, other)] = job;
            list.jobs[at] = other;
        }
        return true;
    }

    private void swapPlaces(TaskList list, int op, int other) {
        int r = list.resource[op];
        if (Arrays.binarySearch(plant.options(op), list.resource[other]) >= 0
                && Arrays.binarySearch(plant.options(other), r) >= 0) {
            list.resource[op] = list.resource[other];
            list.resource[other] = r;
        }
        boolean joined = list.joins[op];
        list.joins[op] = list.joins[other];
        list.joins[other] = joined;
    }

    private static int indexOf(int[] list, int value) {
        int at = 0;
        while (list[at] != value) {
            at++;
        }
        return at;
    }
}
