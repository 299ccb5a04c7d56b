package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import java.util.function.IntPredicate;

/** The loads of a plan. Off an oven, a load is one operation. A load is known by its first operation, its leader. */
public final class Loads {
    private final Plant plant;
    private final Assignment plan;

    /** Per operation, unless the plant is no shop. */
    private final int[] leader;

    private final int[] next;
    private final long[] work;
    private final long[] setup;

    public Loads(Plant plant, Assignment plan) {
        this.plant = plant;
        this.plan = plan;
        leader = new int[plant.isShop() ? plant.operations() : 0];
        next = new int[leader.length];
        work = new long[leader.length];
        setup = new long[leader.length];
        for (int r = 0; r < plant.resources() && leader.length > 0; r++) {
            read(r);
        }
    }

    private void read(int r) {
        Changeovers changeovers = plant.changeovers();
        int family = changeovers.initialFamily(r);
        int before = NONE;
        for (int op : plan.queue(r)) {
            boolean joins = before != NONE && plan.sharesLoad(plant, before, op);
            leader[op] = joins ? leader[before] : op;
            next[op] = NONE;
            if (joins) {
                next[before] = op;
            } else if (before != NONE && plant.isOpen(before)) {
                family = changeovers.family(plant.jobOf(before));
            }
            if (plant.isOpen(op)) {
                work[leader[op]] = Math.max(work[leader[op]], plant.work(op, r));
                setup[leader[op]] = Math.max(setup[leader[op]], plant.setup(op, r, family));
            }
            before = op;
        }
    }

    /**
     * Lets neighbours in a queue share a load where they wish to and fit. The job with the longest setup must come first.
     *
     * @param joins receives the answer for each operation of the queue
     */
    public static void fill(Plant plant, int r, int[] queue, IntPredicate wishes, boolean[] joins) {
        int family = plant.changeovers().initialFamily(r);
        int first = NONE;
        long filled = 0;
        for (int i = plant.facts().on(r).length;
                i < queue.length && plant.ovens().isOven(r);
                i++) {
            int op = queue[i];
            joins[op] = first != NONE
                    && wishes.test(op)
                    && plant.stepOf(op) == plant.stepOf(first)
                    && plant.ovens().admits(r, plant.jobOf(op), plant.jobOf(first), filled)
                    && plant.setup(op, r, family) <= plant.setup(first, r, family);
            if (!joins[op]) {
                family = first == NONE ? family : plant.changeovers().family(plant.jobOf(queue[i - 1]));
                first = op;
                filled = 0;
            }
            filled += plant.ovens().size(plant.jobOf(op));
        }
    }

    public int leader(int op) {
        return leader.length == 0 ? op : leader[op];
    }

    /** The next operation of the same load, or NONE. */
    public int next(int op) {
        return leader.length == 0 ? NONE : next[op];
    }

    /** The work of an open operation's load: the longest of its durations. */
    public long work(int op, int resource) {
        return leader.length == 0 ? plant.work(op, resource) : work[leader[op]];
    }

    /** In a shop, the setup of the load that an open operation leads; 0 for its other operations. */
    public long setup(int op) {
        return setup[op];
    }

    /** The crews that the work of a load needs. */
    public long workCrews(int first, int resource) {
        long crews = 0;
        for (int op = first; op != NONE; op = next(op)) {
            crews |= plant.workCrews(op, resource);
        }
        return crews;
    }

    /** The crews that the setup of a load needs; none if it has no setup. */
    public long setupCrews(int first, int resource) {
        long crews = 0;
        for (int op = first; op != NONE && setup.length > 0 && setup[first] > 0; op = next(op)) {
            crews |= plant.setupCrews(op, resource);
        }
        return crews;
    }
}
