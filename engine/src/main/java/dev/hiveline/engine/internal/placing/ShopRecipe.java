package dev.hiveline.engine.internal.placing;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;

/** What a {@link ShopDecoder} makes a plan from. A search writes to its arrays. */
public final class ShopRecipe {
    /** The legs, in the order in which they are placed. */
    public final int[] order;

    /** Per operation: its resource, or NONE for the one on which it ends first. */
    public final int[] choices;

    /** Per leg: the next in a ring of legs that wait for each other to share a load; itself if it waits for none. */
    public final int[] mates;

    /** How many times the setups that an operation adds count against a place for it. */
    public int setupPrice;

    private final Plant plant;
    private final Legs legs;

    /** Places whole jobs in this order, and lets none wait for another. */
    public ShopRecipe(Plant plant, Legs legs, int[] jobs) {
        this.plant = plant;
        this.legs = legs;
        order = Arrays.stream(jobs)
                .flatMap(job -> IntStream.range(legs.firstOfJob(job), legs.firstOfJob(job + 1)))
                .toArray();
        choices = new int[plant.operations()];
        Arrays.fill(choices, NONE);
        mates = IntStream.range(0, legs.count()).toArray();
    }

    public ShopRecipe(ShopRecipe other) {
        plant = other.plant;
        legs = other.legs;
        order = other.order.clone();
        choices = other.choices.clone();
        mates = other.mates.clone();
        setupPrice = other.setupPrice;
    }

    public void copyFrom(ShopRecipe other) {
        System.arraycopy(other.order, 0, order, 0, order.length);
        System.arraycopy(other.choices, 0, choices, 0, choices.length);
        System.arraycopy(other.mates, 0, mates, 0, mates.length);
        setupPrice = other.setupPrice;
    }

    /** Fills each load with the legs that fit among so many that come next at its step. */
    public ShopRecipe fillLoads(int reach) {
        var byStep = new HashMap<Integer, List<Integer>>();
        Arrays.stream(order)
                .filter(leg -> legs.oven(leg) != NONE)
                .forEach(leg -> byStep.computeIfAbsent(plant.stepOf(legs.oven(leg)), step -> new ArrayList<>())
                        .add(leg));
        for (List<Integer> queue : byStep.values()) {
            for (int i = 0; i < queue.size(); i++) {
                int first = queue.get(i);
                if (mates[first] != first) {
                    continue;
                }
                int last = first;
                int lastAt = i;
                long filled = filled(first);
                for (int at = i + 1; at < queue.size() && at <= lastAt + reach; at++) {
                    int leg = queue.get(at);
                    if (mates[leg] == leg && legs.canShare(leg, first, filled)) {
                        join(leg, last);
                        filled += plant.ovens().size(legs.job(leg));
                        last = leg;
                        lastAt = at;
                    }
                }
            }
        }
        return this;
    }

    /** The summed size of a leg and its mates. */
    public long filled(int leg) {
        long filled = plant.ovens().size(legs.job(leg));
        for (int mate = mates[leg]; mate != leg; mate = mates[mate]) {
            filled += plant.ovens().size(legs.job(mate));
        }
        return filled;
    }

    /** Takes a leg out of its ring, and returns the one that was before it there. */
    public int leave(int leg) {
        int before = leg;
        while (mates[before] != leg) {
            before = mates[before];
        }
        mates[before] = mates[leg];
        mates[leg] = leg;
        return before;
    }

    /** Puts a leg that has no mates into the ring of another, behind it. */
    public void join(int leg, int other) {
        mates[leg] = mates[other];
        mates[other] = leg;
    }
}
