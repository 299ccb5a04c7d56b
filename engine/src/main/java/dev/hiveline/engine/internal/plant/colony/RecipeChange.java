package dev.hiveline.engine.internal.plant.colony;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Segments;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Makes one change to a recipe, and can take it back. */
final class RecipeChange {
    private final Plant plant;
    private final Decoder decoder;
    private final Recipe recipe;
    private final SplittableRandom random;
    private final boolean countsChanges;

    /** Per segment: its order before the change, from {@code savedFrom} up to {@code savedTo}. */
    private final int[][] savedOrders;

    private final int[] savedFrom;
    private final int[] savedTo;
    private final int[] changedOperations;
    private final int[] savedChoices;
    private int changedChoices;
    private int first;

    RecipeChange(Plant plant, Decoder decoder, Recipe recipe, boolean countsChanges, SplittableRandom random) {
        this.plant = plant;
        this.decoder = decoder;
        this.recipe = recipe;
        this.random = random;
        this.countsChanges = countsChanges;
        savedOrders = new int[decoder.segments()][plant.jobs()];
        savedFrom = new int[decoder.segments()];
        savedTo = new int[decoder.segments()];
        changedOperations = new int[2 * plant.steps() + 2];
        savedChoices = new int[changedOperations.length];
    }

    /** The first position that has changed in any segment. */
    int first() {
        return first;
    }

    /** How many more resources the recipe names after the last change of a resource: 1, 0 or -1. */
    int namedMore() {
        return (recipe.choices()[changedOperations[0]] == NONE ? 0 : 1) - (savedChoices[0] == NONE ? 0 : 1);
    }

    /** Changes the resource of one operation of the job at a position of a segment; false if it has no choice. */
    boolean changeResource(int segment, int position) {
        begin(position);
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

    /**
     * Makes an exchange in one segment, and lets the same jobs move likewise in the later ones before {@code until}.
     *
     * @param returns whether the jobs go back towards the initial plan, and so to its resources
     */
    void reorder(Exchange move, int segment, int until, boolean returns) {
        begin(move.first);
        int[] order = recipe.order(segment);
        int[] was = savedOrders[segment];
        int pushed = move.gap - move.first;
        int pulled = move.end - move.second;
        save(segment, move.first, move.end);
        System.arraycopy(was, move.second, order, move.first, pulled);
        System.arraycopy(was, move.gap, order, move.first + pulled, move.second - move.gap);
        System.arraycopy(was, move.first, order, move.end - pushed, pushed);
        for (int later = segment + 1; later < until; later++) {
            int pairs = Math.min(pushed, pulled);
            for (int i = 0; i < pairs; i++) {
                swap(
                        later,
                        find(later, was[move.first + i], move.first),
                        find(later, was[move.second + i], move.second));
            }
            for (int at = move.end - pushed + pairs; at < move.end; at++) {
                putBeside(later, find(later, order[at], move.first), find(later, order[at - 1], at), true);
            }
            for (int at = move.first + pulled - 1; at >= move.first + pairs; at--) {
                putBeside(later, find(later, order[at], move.second), find(later, order[at + 1], at), false);
            }
        }
        if (pushed > 0) {
            freeChoices(was[move.first], segment, returns);
        }
        if (pulled > 0) {
            freeChoices(was[move.second], segment, returns);
        }
    }

    /** The position of a job, looked for outwards from where it is likely to be. */
    private int find(int segment, int job, int near) {
        int[] order = recipe.order(segment);
        for (int apart = 0; ; apart++) {
            if (near + apart < order.length && order[near + apart] == job) {
                return near + apart;
            }
            if (near >= apart && order[near - apart] == job) {
                return near - apart;
            }
        }
    }

    private void swap(int segment, int one, int other) {
        int[] order = recipe.order(segment);
        save(segment, Math.min(one, other), Math.max(one, other) + 1);
        int job = order[one];
        order[one] = order[other];
        order[other] = job;
    }

    private void putBeside(int segment, int from, int anchor, boolean behind) {
        int to = anchor + (behind ? 1 : 0) - (from < anchor ? 1 : 0);
        save(segment, Math.min(from, to), Math.max(from, to) + 1);
        Recipe.move(recipe.order(segment), from, to);
    }

    /** Widens the saved part of an order to these positions. */
    private void save(int segment, int from, int to) {
        if (savedFrom[segment] == savedTo[segment]) {
            savedFrom[segment] = from;
            savedTo[segment] = from;
        }
        int[] order = recipe.order(segment);
        if (from < savedFrom[segment]) {
            System.arraycopy(order, from, savedOrders[segment], from, savedFrom[segment] - from);
            savedFrom[segment] = from;
        }
        if (to > savedTo[segment]) {
            System.arraycopy(order, savedTo[segment], savedOrders[segment], savedTo[segment], to - savedTo[segment]);
            savedTo[segment] = to;
        }
        first = Math.min(first, from);
    }

    void undo() {
        for (int s = 0; s < savedOrders.length; s++) {
            if (savedTo[s] > savedFrom[s]) {
                System.arraycopy(
                        savedOrders[s], savedFrom[s], recipe.order(s), savedFrom[s], savedTo[s] - savedFrom[s]);
            }
        }
        while (changedChoices > 0) {
            changedChoices--;
            recipe.choices()[changedOperations[changedChoices]] = savedChoices[changedChoices];
        }
    }

    private void begin(int position) {
        first = position;
        changedChoices = 0;
        Arrays.fill(savedFrom, 0);
        Arrays.fill(savedTo, 0);
    }

    /** A resource that suited a job in one place says nothing about another, unless changing it has a cost of its own. */
    private void freeChoices(int job, int segment, boolean returns) {
        int way = !countsChanges ? 0 : returns ? 1 : random.nextInt(3);
        Segments.Segment steps = decoder.segment(segment);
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
