package dev.hiveline.engine.internal.plant.colony;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Segments;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.seeds.PlanRecipe;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Makes a random change to a recipe that leaves all before a given position as it is, and can take it back. */
final class RecipeChange {
    /** Longer blocks are hardly ever kept. */
    private static final int LONGEST_BLOCK = 6;

    /** Most moves stay within so many positions, where they are cheap to judge and often kept. */
    private static final int NEAR = 8;

    /** The part of the moves that may reach any later position. */
    private static final double FAR = 0.3;

    private final Plant plant;
    private final Decoder decoder;
    private final Recipe recipe;
    private final SplittableRandom random;
    private final int jobs;
    private final boolean hasFamilies;
    private final int[][] savedOrders;
    private final int[] changedOperations;
    private final int[] savedChoices;
    private final boolean[] inWindow;
    /** Per segment and job: its position in the initial plan. Empty unless changes count. */
    private final int[][] earlierPlace;

    private boolean returns;
    private int changedChoices;
    private int segment;
    private int first;
    private int last;
    private boolean changedLater;
    private boolean swapped;

    RecipeChange(Plant plant, Decoder decoder, Recipe recipe, SplittableRandom random) {
        this.plant = plant;
        this.decoder = decoder;
        this.recipe = recipe;
        this.random = random;
        jobs = plant.jobs();
        hasFamilies = plant.changeovers().families() > 1;
        savedOrders = new int[decoder.segments()][jobs];
        changedOperations = new int[2 * plant.steps() + 2];
        savedChoices = new int[changedOperations.length];
        inWindow = new boolean[jobs];
        earlierPlace = new int[plant.initialPlan().isEmpty() ? 0 : decoder.segments()][jobs];
        if (earlierPlace.length > 0) {
            Recipe earlier = PlanRecipe.of(plant, decoder, plant.batch().initialPlan());
            for (int s = 0; s < earlierPlace.length; s++) {
                for (int at = 0; at < jobs; at++) {
                    earlierPlace[s][earlier.order(s)[at]] = at;
                }
            }
        }
    }

    /** The last position that has changed. */
    int last() {
        return last;
    }

    /** Changes the resource of one operation of the job at a position; false if it has no choice. */
    boolean changeResource(int inSegment, int position) {
        begin(inSegment, position);
        Segments.Segment steps = decoder.segment(segment);
        int op = plant.operation(recipe.order(segment)[position], random.nextInt(steps.from(), steps.to()));
        int[] options = plant.options(op);
        if (options.length < 2 || !plant.isOpen(op)) {
            return false;
        }
        int other = options[random.nextInt(options.length - 1)];
        boolean clears = recipe.choices()[op] != NONE && random.nextInt(3) > 0;
        choose(op, clears ? NONE : other == decoder.resource(op) ? options[options.length - 1] : other);
        return true;
    }

    /** Swaps the job at a position with a later one, or moves jobs from or to there; false at the last position. */
    boolean reorder(int inSegment, int position) {
        begin(inSegment, position);
        if (position >= jobs - 1) {
            return false;
        }
        int[] order = recipe.order(segment);
        int room = jobs - 1 - first;
        last = first + 1 + random.nextInt(random.nextDouble() < FAR ? room : Math.min(room, NEAR));
        returns = earlierPlace.length > 0 && random.nextInt(4) == 0;
        int kind = returns ? -1 : random.nextInt(hasFamilies ? 8 : 5);
        int middle = switch (kind) {
            case -1 -> towardsInitialPlan(order);
            case 0, 1 -> NONE;
            case 2 -> first + 1;
            case 3 -> last;
            case 4 -> blockEdge();
            case 5 -> fetchOwnFamily(order);
            case 6 -> joinOwnFamily(order);
            default -> wholeRuns(order);
        };
        System.arraycopy(order, first, savedOrders[segment], first, last - first + 1);
        swapped = middle == NONE;
        if (swapped) {
            order[first] = savedOrders[segment][last];
            order[last] = savedOrders[segment][first];
            freeChoices(order[first]);
            freeChoices(order[last]);
        } else {
            System.arraycopy(savedOrders[segment], middle, order, first, last - middle + 1);
            System.arraycopy(savedOrders[segment], first, order, first + last - middle + 1, middle - first);
            freeChoices(order[middle - first > last - middle ? first : last]);
        }
        return true;
    }

    /** Fetches the job that came next in the initial plan, or sends this one behind the job that it stood behind. */
    private int towardsInitialPlan(int[] order) {
        int[] place = earlierPlace[segment];
        boolean fetches = random.nextBoolean();
        int wanted = !fetches ? place[order[first]] - 1 : first == 0 ? 0 : place[order[first - 1]] + 1;
        for (int at = first + 1; at < jobs; at++) {
            last = place[order[at]] == wanted ? at : last;
        }
        int middle = fetches ? last : first + 1;
        if (random.nextBoolean()) {
            while (fetches && last + 1 < jobs && place[order[last + 1]] == place[order[last]] + 1) {
                last++;
            }
            while (!fetches && middle < last && place[order[middle]] == place[order[middle - 1]] + 1) {
                middle++;
            }
        }
        return middle;
    }

    private int blockEdge() {
        int length = 1 + random.nextInt(Math.min(LONGEST_BLOCK, last - first));
        return random.nextBoolean() ? first + length : last + 1 - length;
    }

    /** Brings forward a job or run of the family that stands before the position. */
    private int fetchOwnFamily(int[] order) {
        seek(order, family(order[Math.max(0, first - 1)]));
        int middle = last;
        last = random.nextBoolean() ? runEnd(order, last) : last;
        return middle;
    }

    /** Sends the job or run at the position back, to a job of its own family. */
    private int joinOwnFamily(int[] order) {
        seek(order, family(order[first]));
        return random.nextBoolean() ? first + 1 : Math.min(last, runEnd(order, first) + 1);
    }

    /** Moves a whole run of one family past others. */
    private int wholeRuns(int[] order) {
        last = runEnd(order, last);
        if (random.nextBoolean()) {
            return Math.min(last, runEnd(order, first) + 1);
        }
        int middle = last;
        while (middle > first + 1 && family(order[middle - 1]) == family(order[last])) {
            middle--;
        }
        return middle;
    }

    private void seek(int[] order, int family) {
        for (int at = last; at < jobs; at++) {
            if (family(order[at]) == family) {
                last = at;
                return;
            }
        }
    }

    private int runEnd(int[] order, int position) {
        int end = position;
        while (end + 1 < jobs && family(order[end + 1]) == family(order[position])) {
            end++;
        }
        return end;
    }

    private int family(int job) {
        return plant.changeovers().family(job);
    }

    /** Saves the orders of the later segments, before they are rewritten. */
    void saveLater() {
        changedLater = true;
        for (int later = segment + 1; later < savedOrders.length; later++) {
            System.arraycopy(recipe.order(later), 0, savedOrders[later], 0, jobs);
        }
    }

    /** Gives the jobs that have moved the same order among themselves in the later segments. */
    void repeatLater() {
        saveLater();
        int[] order = recipe.order(segment);
        int stride = swapped ? last - first : 1;
        for (int at = first; at <= last; at += stride) {
            inWindow[order[at]] = true;
        }
        for (int later = segment + 1; later < savedOrders.length; later++) {
            int[] other = recipe.order(later);
            int next = first;
            for (int at = 0; at < jobs; at++) {
                if (inWindow[other[at]]) {
                    other[at] = order[next];
                    next += stride;
                }
            }
        }
        Arrays.fill(inWindow, false);
    }

    void undo() {
        if (last > first) {
            System.arraycopy(savedOrders[segment], first, recipe.order(segment), first, last - first + 1);
        }
        for (int later = segment + 1; changedLater && later < savedOrders.length; later++) {
            System.arraycopy(savedOrders[later], 0, recipe.order(later), 0, jobs);
        }
        while (changedChoices > 0) {
            changedChoices--;
            recipe.choices()[changedOperations[changedChoices]] = savedChoices[changedChoices];
        }
    }

    private void begin(int inSegment, int position) {
        segment = inSegment;
        first = position;
        last = position;
        changedChoices = 0;
        changedLater = false;
    }

    /** A resource that suited a job in one place says nothing about another, unless changing it has a cost of its own. */
    private void freeChoices(int job) {
        Segments.Segment steps = decoder.segment(segment);
        int way = earlierPlace.length == 0 ? 0 : returns ? 1 : random.nextInt(3);
        for (int op = plant.operation(job, steps.from()); op < plant.operation(job, steps.to()) && way < 2; op++) {
            int choice = way == 0 ? NONE : plant.initialPlan().resource(op);
            if (recipe.choices()[op] != choice) {
                choose(op, choice);
            }
        }
    }

    private void choose(int op, int resource) {
        changedOperations[changedChoices] = op;
        savedChoices[changedChoices++] = recipe.choices()[op];
        recipe.choices()[op] = resource;
    }
}
