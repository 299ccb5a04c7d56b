package dev.hiveline.engine.internal.plant.decoding;

import dev.hiveline.engine.internal.model.Plant;
import java.util.Arrays;

/** What a {@link Decoder} makes a plan from. A search changes its arrays in place. */
public final class Recipe {
    private final int[][] orders;
    private final int[] choices;
    private int setupPrice;

    /** The same order of jobs in every segment, and no resource chosen. */
    public Recipe(Plant plant, int segments, int[] order) {
        orders = new int[segments][];
        Arrays.setAll(orders, segment -> order.clone());
        choices = new int[plant.operations()];
        Arrays.fill(choices, Plant.NONE);
    }

    public Recipe(Recipe other) {
        orders = Arrays.stream(other.orders).map(int[]::clone).toArray(int[][]::new);
        choices = other.choices.clone();
        setupPrice = other.setupPrice;
    }

    public void copyFrom(Recipe other) {
        for (int segment = 0; segment < orders.length; segment++) {
            System.arraycopy(other.orders[segment], 0, orders[segment], 0, orders[segment].length);
        }
        System.arraycopy(other.choices, 0, choices, 0, choices.length);
        setupPrice = other.setupPrice;
    }

    /** The order in which jobs are placed on the steps of one segment. */
    public int[] order(int segment) {
        return orders[segment];
    }

    /** Per operation: the resource to take, or NONE for the one on which it ends first. */
    public int[] choices() {
        return choices;
    }

    /** How many times a resource's setup counts against it, beyond the time at which the work ends there. */
    public int setupPrice() {
        return setupPrice;
    }

    public void priceSetups(int price) {
        setupPrice = price;
    }

    /** The position of a job in an order. */
    public static int placeOf(int[] order, int job) {
        int at = 0;
        while (order[at] != job) {
            at++;
        }
        return at;
    }

    /** Moves the job at one position to another; those between close up. */
    public static void move(int[] order, int from, int to) {
        int job = order[from];
        System.arraycopy(order, Math.min(from + 1, to), order, Math.min(from, to + 1), Math.abs(to - from));
        order[to] = job;
    }
}
