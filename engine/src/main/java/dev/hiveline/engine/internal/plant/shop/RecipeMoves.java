package dev.hiveline.engine.internal.plant.shop;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.placing.Legs;
import dev.hiveline.engine.internal.placing.ShopRecipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The random changes to a {@link ShopRecipe}. */
final class RecipeMoves {
    private final Plant plant;
    private final Legs legs;
    private final SplittableRandom random;
    private final int[] flexible;
    private final int[] ovenLegs;
    private final int[] scratch;
    private final int[] anchors;

    /** The legs whose mates or resources the last move has changed. */
    private final List<Integer> touched = new ArrayList<>();

    /** The legs of pinned jobs open the order, and stay there. */
    private final int firstMovable;

    RecipeMoves(Plant plant, Legs legs, SplittableRandom random) {
        this.plant = plant;
        this.legs = legs;
        this.random = random;
        flexible = IntStream.range(0, plant.operations())
                .filter(op -> plant.isOpen(op) && plant.options(op).length > 1)
                .toArray();
        ovenLegs = IntStream.range(0, legs.count())
                .filter(leg -> legs.oven(leg) != NONE)
                .toArray();
        scratch = new int[legs.count()];
        anchors = new int[plant.steps()];
        firstMovable = (int) IntStream.range(0, legs.count())
                .filter(leg -> plant.rank(legs.job(leg)) != Plant.UNPINNED)
                .count();
    }

    /** Changes the recipe at about a position of its order, and returns the legs whose mates or resources are new. */
    List<Integer> change(ShopRecipe recipe, int around) {
        touched.clear();
        int size = recipe.order.length;
        int at = Math.min(size - 1, Math.max(firstMovable, around));
        int kind = random.nextInt(100);
        if (kind < 12 && flexible.length > 0) {
            choose(recipe, recipe.order[around]);
        } else if (kind < 30 && ovenLegs.length > 0) {
            regroup(recipe, around);
        } else if (size - firstMovable < 2) {
            return touched;
        } else if (kind < 45) {
            int length = Distances.upTo(random, Math.min(size - at, 6 * size / plant.jobs()));
            Distances.shift(recipe.order, at, length, Distances.near(random, at, firstMovable, size - length + 1));
        } else if (kind < 60 && size > plant.jobs()) {
            Distances.shift(recipe.order, at, 1, Distances.near(random, at, firstMovable, size));
        } else {
            int job = legs.job(recipe.order[at]);
            int other = otherJob(recipe, at, kind % 2 == 0);
            if (other != job && kind < 85) {
                moveBeside(recipe, job, other, random.nextBoolean());
            } else if (other != job) {
                swap(recipe, job, other);
            }
        }
        return touched;
    }

    /**
     * Gives a late job a place among the punctual ones, and often sends one of those to the end; or sends a late job
     * there, where it is in nobody's way. The number of late jobs hardly feels any smaller move.
     */
    List<Integer> trade(ShopRecipe recipe, boolean[] isLate) {
        touched.clear();
        int late = pick(recipe, isLate, true);
        int punctual = pick(recipe, isLate, false);
        int last = legs.job(recipe.order[recipe.order.length - 1]);
        int kind = random.nextInt(4);
        if (late != NONE && punctual != NONE && kind > 0) {
            int beside = punctual;
            for (int tries = 0; tries < 4; tries++) {
                int other = pick(recipe, isLate, false);
                beside = other != NONE && apart(late, other) < apart(late, beside) ? other : beside;
            }
            moveBeside(recipe, late, beside, random.nextBoolean());
        }
        int leaving = kind == 0 ? late : kind == 1 ? NONE : punctual;
        if (leaving != NONE && leaving != last && !(last == late && kind > 0)) {
            moveBeside(recipe, leaving, last, true);
        }
        return touched;
    }

    private long apart(int job, int other) {
        return Math.abs(plant.pricing().dueAt(job) - plant.pricing().dueAt(other));
    }

    private int pick(ShopRecipe recipe, boolean[] isLate, boolean late) {
        for (int tries = 0; tries < 8 && firstMovable < recipe.order.length; tries++) {
            int job = legs.job(recipe.order[random.nextInt(firstMovable, recipe.order.length)]);
            if (isLate[job] == late) {
                return job;
            }
        }
        return NONE;
    }

    private int otherJob(ShopRecipe recipe, int at, boolean prefersFamily) {
        int job = legs.job(recipe.order[at]);
        int other = job;
        for (int tries = 0;
                tries < 8
                        && (other == job
                                || (prefersFamily
                                        && plant.ovens().family(other)
                                                != plant.ovens().family(job)));
                tries++) {
            other = legs.job(recipe.order[Distances.near(random, at, firstMovable, recipe.order.length)]);
        }
        return other;
    }

    private void choose(ShopRecipe recipe, int leg) {
        int op = legs.first(leg) + random.nextInt(legs.last(leg) - legs.first(leg) + 1);
        if (!plant.isOpen(op) || plant.options(op).length == 1) {
            int after = -1 - Math.min(-1, Arrays.binarySearch(flexible, op));
            op = flexible[Math.min(flexible.length - 1, after)];
        }
        int[] options = plant.options(op);
        recipe.choices[op] =
                recipe.choices[op] != NONE && random.nextBoolean() ? NONE : options[random.nextInt(options.length)];
        touched.add(legs.of(op));
    }

    private void regroup(ShopRecipe recipe, int around) {
        int at = around;
        while (legs.oven(recipe.order[at]) == NONE) {
            at = (at + 1) % recipe.order.length;
        }
        int leg = recipe.order[at];
        if (recipe.mates[leg] != leg && random.nextInt(5) == 0) {
            leave(recipe, leg);
            return;
        }
        for (int tries = 0; tries < 30; tries++) {
            int other = recipe.order[Distances.near(random, at, 0, recipe.order.length)];
            if (legs.canShare(leg, other, plant.ovens().size(legs.job(other)))) {
                if (random.nextInt(3) == 0 || !moveInto(recipe, leg, other)) {
                    swapLoads(recipe, leg, other);
                }
                return;
            }
        }
    }

    private int leave(ShopRecipe recipe, int leg) {
        touch(recipe, leg);
        return recipe.leave(leg);
    }

    private void touch(ShopRecipe recipe, int leg) {
        touched.add(leg);
        for (int mate = recipe.mates[leg]; mate != leg; mate = recipe.mates[mate]) {
            touched.add(mate);
        }
    }

    private boolean moveInto(ShopRecipe recipe, int leg, int other) {
        if (!legs.canShare(leg, other, recipe.filled(other))) {
            return false;
        }
        leave(recipe, leg);
        touch(recipe, other);
        recipe.join(leg, other);
        return true;
    }

    /** Each takes the place of the other among its mates, if it fits there. */
    private void swapLoads(ShopRecipe recipe, int leg, int other) {
        int left = leave(recipe, leg);
        int otherLeft = leave(recipe, other);
        if (otherLeft != other) {
            moveInto(recipe, leg, otherLeft);
        }
        if (left != leg) {
            moveInto(recipe, other, left);
        }
    }

    /** Puts each leg of a job directly before or behind the leg that another has at that point of its route. */
    private void moveBeside(ShopRecipe recipe, int job, int other, boolean behind) {
        int first = legs.firstOfJob(job);
        int count = legs.firstOfJob(job + 1) - first;
        for (int i = 0; i < count; i++) {
            anchors[i] = twin(first + i, other);
            Arrays.fill(recipe.choices, legs.first(first + i), legs.last(first + i) + 1, NONE);
            touched.add(first + i);
            if (legs.oven(first + i) != NONE) {
                leave(recipe, first + i);
                if (random.nextInt(5) > 0) {
                    moveInto(recipe, first + i, anchors[i]);
                }
            }
        }
        int size = 0;
        for (int leg : recipe.order) {
            int owner = legs.job(leg);
            if (owner != job && (owner != other || behind)) {
                scratch[size++] = leg;
            }
            if (owner == other) {
                for (int i = 0; i < count; i++) {
                    if (anchors[i] == leg) {
                        scratch[size++] = first + i;
                    }
                }
                if (!behind) {
                    scratch[size++] = leg;
                }
            }
        }
        System.arraycopy(scratch, 0, recipe.order, 0, size);
    }

    /** The last leg of another job that begins no further down the line than this one ends; or else its first. */
    private int twin(int leg, int other) {
        int twin = legs.firstOfJob(other);
        while (twin + 1 < legs.firstOfJob(other + 1)
                && plant.stepOf(legs.first(twin + 1)) <= plant.stepOf(legs.last(leg))) {
            twin++;
        }
        return twin;
    }

    private void swap(ShopRecipe recipe, int job, int other) {
        int first = legs.firstOfJob(job);
        int otherFirst = legs.firstOfJob(other);
        int count = legs.firstOfJob(job + 1) - first;
        if (count != legs.firstOfJob(other + 1) - otherFirst) {
            moveBeside(recipe, job, other, random.nextBoolean());
            return;
        }
        for (int at = 0; at < recipe.order.length; at++) {
            int owner = legs.job(recipe.order[at]);
            recipe.order[at] += owner == job ? otherFirst - first : owner == other ? first - otherFirst : 0;
        }
        for (int i = 0; i < count; i++) {
            if (legs.oven(first + i) != NONE && legs.oven(otherFirst + i) != NONE) {
                swapLoads(recipe, first + i, otherFirst + i);
            }
        }
    }
}
