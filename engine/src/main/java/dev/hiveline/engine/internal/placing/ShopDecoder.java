package dev.hiveline.engine.internal.placing;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.AgeLimit;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Makes the plan of a {@link ShopRecipe}. It places leg after leg around the work that is placed already, so no plan
 * deadlocks. A leg first brings in the work that it waits for. The decoder only proposes: the plain evaluator times its
 * plans, and never finds later times. One instance serves one thread.
 */
public final class ShopDecoder {
    /** So many times a load is placed again to wait for a late member. */
    private static final int WAITS = 3;

    private static final int MOST_DEPTH = 400;
    private static final int[] NO_LEGS = {};

    /** The sums of a position, and then its violation. */
    private static final int WIDTH = Pricing.TERMS + 1;

    private final Plant plant;
    private final Legs legs;
    private final Timelines lines;
    private final Party party;
    private final LegPlacer placer;
    private final boolean[] inHand;
    private final int[] placedAt;
    private final int[] marks;
    private final long[] totals;
    private final long[] sums = new long[Pricing.TERMS];
    private int position;
    private int depth;

    public ShopDecoder(Plant plant, Legs legs) {
        this.plant = plant;
        this.legs = legs;
        lines = new Timelines(plant);
        party = new Party(plant, legs, lines);
        placer = new LegPlacer(plant, lines, party);
        inHand = new boolean[legs.count()];
        placedAt = new int[legs.count()];
        marks = new int[legs.count() + 1];
        totals = new long[marks.length * WIDTH];
        for (int job = 0; job < plant.jobs(); job++) {
            totals[Pricing.TERMS] += plant.firstOpen(job) == NONE ? finish(job) : 0;
        }
        System.arraycopy(sums, 0, totals, 0, sums.length);
    }

    /** What a shop does with no planner: jobs are placed in this order, and neighbours that fit share a load. */
    public static Optional<Assignment> dispatch(Plant plant, int[] jobs) {
        var legs = new Legs(plant);
        var decoder = new ShopDecoder(plant, legs);
        return Stream.of(1, 0)
                .map(reach -> new ShopRecipe(plant, legs, jobs).fillLoads(reach))
                .filter(decoder::decode)
                .findFirst()
                .map(recipe -> decoder.plan());
    }

    /** Decodes all of a recipe, and says whether it has a plan. */
    public boolean decode(ShopRecipe recipe) {
        rewind(0);
        return advance(recipe, legs.count());
    }

    /** Takes back the legs from a position on. */
    public void rewind(int to) {
        position = Math.min(position, to);
        lines.undo(marks[position]);
    }

    /** Places the legs up to, but without, a position. After a failure only {@link #rewind} may follow. */
    public boolean advance(ShopRecipe recipe, int to) {
        while (position < to) {
            if (!bringIn(recipe.order[position], recipe)) {
                return false;
            }
            System.arraycopy(totals, position * WIDTH, sums, 0, sums.length);
            long violation = totals[position * WIDTH + sums.length];
            for (int entry = marks[position]; entry < lines.mark(); entry++) {
                int op = lines.placedBy(entry);
                violation += op == NONE ? 0 : count(op);
            }
            sums[Pricing.indexOf(Term.SETUP_TIME)] = lines.setups();
            marks[++position] = lines.mark();
            System.arraycopy(sums, 0, totals, position * WIDTH, sums.length);
            totals[position * WIDTH + sums.length] = violation;
        }
        return true;
    }

    /** Adds an operation to the sums, and returns by how much it breaks limits. */
    private long count(int op) {
        int job = plant.jobOf(op);
        int previous = plant.previous(op);
        if (op == legs.first(legs.of(op))) {
            placedAt[legs.of(op)] = position;
        }
        long violation =
                previous == NONE ? 0 : Math.max(0, lines.start[op] - lines.end[previous] - plant.maxWait(previous));
        for (AgeLimit age : plant.ages(job)) {
            violation += age.to() == op ? Math.max(0, lines.end[op] - lines.end[age.from()] - age.max()) : 0;
        }
        return violation + (plant.next(op) == NONE ? finish(job) : 0);
    }

    private long finish(int job) {
        long end = lines.end[plant.last(job)];
        plant.pricing().add(sums, job, lines.start[plant.first(job)], end);
        return plant.pricing().pastDeadline(job, end);
    }

    /** Places a leg with its mates, after all that it waits for. False if that is the leg itself, or cannot be placed. */
    private boolean bringIn(int leg, ShopRecipe recipe) {
        if (isPlaced(leg)) {
            return true;
        }
        if (inHand[leg] || depth > MOST_DEPTH) {
            return false;
        }
        inHand[leg] = true;
        depth++;
        boolean works = isReady(leg, recipe) && (placeWithMates(leg, recipe) || placeAlone(leg, recipe));
        depth--;
        inHand[leg] = false;
        return works;
    }

    private boolean isPlaced(int leg) {
        return lines.isPlaced(legs.last(leg));
    }

    private boolean isReady(int leg, ShopRecipe recipe) {
        int job = legs.job(leg);
        if (leg > legs.firstOfJob(job)) {
            return bringIn(leg - 1, recipe);
        }
        for (int earlier : plant.ahead(job)) {
            int last = legs.of(plant.last(earlier));
            if (last != NONE && !bringIn(last, recipe)) {
                return false;
            }
        }
        return true;
    }

    private boolean placeWithMates(int leg, ShopRecipe recipe) {
        int size = 1;
        for (int mate = recipe.mates[leg]; mate != leg; mate = recipe.mates[mate]) {
            size++;
        }
        if (size == 1) {
            return false;
        }
        int[] members = new int[size];
        size = 0;
        members[size++] = leg;
        for (int mate = recipe.mates[leg]; mate != leg; mate = recipe.mates[mate]) {
            if (!inHand[mate] && !lines.isPlaced(legs.first(mate))) {
                inHand[mate] = true;
                if (isReady(mate, recipe)) {
                    members[size++] = mate;
                } else {
                    inHand[mate] = false;
                }
            }
        }
        for (int i = 1; i < size; i++) {
            inHand[members[i]] = false;
        }
        int mark = lines.mark();
        party.begin(members, size);
        for (int round = 0; round <= WAITS && !lines.isPlaced(legs.first(leg)); round++) {
            boolean works = true;
            for (int i = 0; i < size && works; i++) {
                party.turnTo(i);
                works = placer.place(legs.first(members[i]), legs.last(members[i]), recipe);
            }
            if (works && !party.cameLate()) {
                return true;
            }
            lines.undo(mark);
            if (!works) {
                break;
            }
        }
        return false;
    }

    /** Where legs wait for each other, as started or locked work can, it places as much of one as it can and tries again. */
    private boolean placeAlone(int leg, ShopRecipe recipe) {
        while (true) {
            int first = legs.first(leg);
            while (lines.isPlaced(first)) {
                first = plant.next(first);
            }
            party.begin(NO_LEGS, 0);
            if (placer.place(first, legs.last(leg), recipe)) {
                return true;
            }
            int stuck = placer.stuck();
            int mark = lines.mark();
            List<Integer> awaited = placer.awaited();
            for (int i = 0; i < awaited.size() && lines.mark() == mark; i++) {
                bringIn(legs.of(awaited.get(i)), recipe);
            }
            party.begin(NO_LEGS, 0);
            boolean moves = lines.mark() > mark
                    || (stuck > first && placer.place(first, plant.previous(stuck), recipe))
                    || (plant.previous(first) != NONE && placer.park(plant.previous(first)));
            if (!moves) {
                return false;
            }
        }
    }

    /** How many legs of the order are placed. */
    public int position() {
        return position;
    }

    /** The position at which a leg was placed, if it lies before {@link #position()}; otherwise any position. */
    public int placedAt(int leg) {
        return placedAt[leg];
    }

    /** Of the work that was placed before a position. */
    public long violationBefore(int at) {
        return totals[at * WIDTH + sums.length];
    }

    public long setupsBefore(int at) {
        return totals[at * WIDTH + Pricing.indexOf(Term.SETUP_TIME)];
    }

    /** The cost of a recipe that is placed in full, with all work as early as it is. */
    public Cost cost() {
        System.arraycopy(totals, position * WIDTH, sums, 0, sums.length);
        if (plant.pricing().counts(Term.CHANGES)) {
            sums[Pricing.indexOf(Term.CHANGES)] =
                    Pricing.ONE * plant.initialPlan().changes(new Assignment(queues(), NO_LEGS));
        }
        return plant.pricing().cost(totals[position * WIDTH + sums.length], sums);
    }

    /** The mean end of the last work on the resources that have any. */
    public double meanEnd() {
        double sum = 0;
        int used = 0;
        for (int r = 0; r < plant.resources(); r++) {
            if (lines.count[r] > 0) {
                sum += (double) lines.end[lines.loads[r][lines.count[r] - 1]];
                used++;
            }
        }
        return sum / Math.max(1, used);
    }

    public long end(int op) {
        return lines.end[op];
    }

    /** How many operations it has placed in all: a measure of its work. */
    public long work() {
        return placer.work();
    }

    private int[][] queues() {
        int[][] queues = new int[plant.resources()][];
        for (int r = 0; r < queues.length; r++) {
            int[] facts = plant.facts().on(r);
            int[] queue = Arrays.copyOf(facts, facts.length + lines.count[r]);
            int size = facts.length;
            for (int at = facts.length == 0 ? 0 : 1; at < lines.count[r]; at++) {
                for (int op = lines.loads[r][at]; op != NONE; op = lines.nextInLoad[op]) {
                    queue = size < queue.length ? queue : Arrays.copyOf(queue, 2 * size);
                    queue[size++] = op;
                }
            }
            queues[r] = size == queue.length ? queue : Arrays.copyOf(queue, size);
        }
        return queues;
    }

    /** The plan of a recipe that is placed in full. */
    public Assignment plan() {
        int operations = plant.operations();
        boolean[] joins = new boolean[operations];
        long[] starts = new long[2 * operations];
        Arrays.fill(starts, -1);
        for (int op = 0; op < operations; op++) {
            if (plant.isOpen(op)) {
                joins[op] = lines.leader[op] != op;
                starts[op] = lines.start[op];
                starts[operations + op] = joins[op] || lines.setup[op] == 0 ? lines.start[op] : lines.setupStart[op];
            }
        }
        return new Assignment(queues(), Assignment.turnsOf(lines.freed), joins, Assignment.turnsOf(starts));
    }
}
