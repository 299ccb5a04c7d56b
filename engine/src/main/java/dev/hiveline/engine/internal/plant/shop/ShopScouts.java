package dev.hiveline.engine.internal.plant.shop;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Plan;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.placing.Legs;
import dev.hiveline.engine.internal.placing.ShopDecoder;
import dev.hiveline.engine.internal.placing.ShopRecipe;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.colony.PacedOrders;
import dev.hiveline.engine.internal.timetable.PlanReader;
import dev.hiveline.engine.internal.timetable.ShopTiming;
import dev.hiveline.engine.internal.timetable.Timetable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the first plans of a shop, and keeps the recipe of the best. */
public final class ShopScouts {
    /** How far down the order a load looks for its next job. */
    private static final int[] REACHES = {1, 3, 8, 24, 80};

    /** How many times a setup counts against a place: from not at all, to keeping each resource for its family. */
    private static final int[] SETUP_PRICES = {0, 2, 20};

    /** By how many jobs the plant is taken to fall behind its pace, in one {@link PacedOrders paced order} after another. */
    private static final int[] BEHIND_PACE = {0, 2, 5};

    private final Plant plant;
    private final Incumbent incumbent;
    private final Legs legs;
    private final ShopDecoder decoder;
    private @Nullable ShopRecipe best;
    private Cost bestCost = Cost.WORST;
    private @Nullable Assignment earlier;

    public ShopScouts(Plant plant, Incumbent incumbent) {
        this.plant = plant;
        this.incumbent = incumbent;
        legs = new Legs(plant);
        decoder = new ShopDecoder(plant, legs);
    }

    /** Offers the plan that the evaluator makes of a sequence. */
    public void follow(List<String> names) {
        int[] order = names.stream().mapToInt(plant::jobNumber).toArray();
        (plant.keepsOneOrder()
                        ? Optional.of(Assignment.ofOrder(plant, order)).filter(new PlanReader(plant)::allows)
                        : ShopDecoder.dispatch(plant, order))
                .ifPresent(incumbent::offer);
        tryRecipe(new ShopRecipe(plant, legs, order));
    }

    /** Offers a plan of some or all operations. What it lacks goes behind the rest. */
    public void startFrom(Plan plan, boolean isEarlierPlan) {
        var rules = new PlanReader(plant);
        Optional<Assignment> whole =
                rules.readIfValid(plan).or(() -> rules.readIfValid(PlanCompletion.of(plant, plan)));
        if (whole.isPresent() && incumbent.offer(whole.get()).isBelow(Cost.WORST)) {
            earlier = isEarlierPlan ? whole.get() : earlier;
            recipeOf(whole.get()).ifPresent(this::tryRecipe);
        }
    }

    /** The recipe that comes closest to a plan. Any thread may ask. */
    Optional<ShopRecipe> recipeOf(Assignment plan) {
        return new ShopTiming(plant).earliest(plan).map(this::recipeOf);
    }

    private ShopRecipe recipeOf(Timetable times) {
        var recipe =
                new ShopRecipe(plant, legs, IntStream.range(0, plant.jobs()).toArray());
        int[] order = Arrays.stream(recipe.order)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(leg -> plant.rank(legs.job(leg)))
                        .thenComparingLong(leg -> times.start(legs.first(leg))))
                .mapToInt(leg -> leg)
                .toArray();
        System.arraycopy(order, 0, recipe.order, 0, order.length);
        for (int leg : order) {
            int first = legs.oven(leg) == NONE ? NONE : legs.of(times.loads().leader(legs.oven(leg)));
            if (first != NONE
                    && first != leg
                    && recipe.mates[leg] == leg
                    && legs.canShare(leg, first, recipe.filled(first))) {
                recipe.join(leg, first);
            }
        }
        return recipe;
    }

    /** Tries the orders, and others that suit the pace of the first, and offers the best. */
    public void search(List<int[]> orders, BooleanSupplier isOver) {
        tryOrders(orders.subList(0, 1), isOver);
        if (PacedOrders.suit(plant) && !isOver.getAsBoolean()) {
            var paced = new PacedOrders(plant);
            for (int behind : BEHIND_PACE) {
                if (!isOver.getAsBoolean() && best().filter(decoder::decode).isPresent()) {
                    tryOrders(List.of(paced.order(job -> decoder.end(plant.last(job)), behind, isOver)), isOver);
                }
            }
        }
        tryOrders(orders.subList(1, orders.size()), isOver);
        offerBest();
    }

    /** Weighs loads and setups in several ways. */
    private void tryOrders(List<int[]> orders, BooleanSupplier isOver) {
        boolean hasSetups = !plant.batch().setups().isEmpty();
        for (int reach : plant.ovens().any()
                ? IntStream.concat(Arrays.stream(REACHES), IntStream.of(0)).toArray()
                : new int[1]) {
            for (int price : hasSetups && !plant.keepsOneOrder() ? SETUP_PRICES : new int[1]) {
                for (int i = 0; i < orders.size() && (best == null || !isOver.getAsBoolean()); i++) {
                    int[] order = plant.batch().pinned().isEmpty() && !plant.keepsOneOrder()
                            ? orders.get(i)
                            : plant
                                    .batch()
                                    .complete(Arrays.stream(orders.get(i))
                                            .mapToObj(plant::jobName)
                                            .toList())
                                    .stream()
                                    .mapToInt(plant::jobNumber)
                                    .toArray();
                    var recipe = new ShopRecipe(plant, legs, order).fillLoads(reach);
                    recipe.setupPrice = price;
                    tryRecipe(recipe);
                }
            }
        }
    }

    /** Started and locked work can wait for each other in every order that a rule gives, and not in some other. */
    public void searchAtRandom(SplittableRandom random, BooleanSupplier isOver) {
        int[] order = IntStream.range(0, plant.jobs()).toArray();
        for (int tries = 0; tries < 1_000_000 / plant.operations() && best == null && !isOver.getAsBoolean(); tries++) {
            for (int i = 1; i < order.length; i++) {
                Distances.shift(order, i, 1, random.nextInt(i + 1));
            }
            var recipe = new ShopRecipe(
                    plant,
                    legs,
                    Arrays.stream(order)
                            .boxed()
                            .sorted(Comparator.comparingInt(plant::rank))
                            .mapToInt(job -> job)
                            .toArray());
            Arrays.setAll(
                    recipe.choices,
                    op -> plant.isOpen(op) ? plant.options(op)[random.nextInt(plant.options(op).length)] : NONE);
            tryRecipe(recipe.fillLoads(random.nextInt(3)));
        }
        offerBest();
    }

    private void offerBest() {
        best().filter(decoder::decode).ifPresent(recipe -> incumbent.offer(decoder.plan()));
    }

    private void tryRecipe(ShopRecipe recipe) {
        if (decoder.decode(recipe) && decoder.cost().isBelow(bestCost)) {
            bestCost = decoder.cost();
            best = recipe;
        }
    }

    Legs legs() {
        return legs;
    }

    /** Nobody writes to it. */
    Optional<ShopRecipe> best() {
        return Optional.ofNullable(best);
    }

    /** The batch's initial plan, made whole. */
    Optional<Assignment> earlier() {
        return Optional.ofNullable(earlier);
    }
}
