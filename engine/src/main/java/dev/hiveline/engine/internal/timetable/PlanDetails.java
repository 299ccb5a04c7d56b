package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Loads;
import dev.hiveline.engine.internal.model.Ovens;
import dev.hiveline.engine.internal.model.Plant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Reads the loads and turns of a plan. Turns count only if every resource that needs them has them. */
final class PlanDetails {
    private final Plant plant;
    private final List<ResourceOrder> orders;
    private final int[][] listed;

    /** {@code listed} has the operations of each order. */
    PlanDetails(Plant plant, List<ResourceOrder> orders, int[][] listed) {
        this.plant = plant;
        this.orders = orders;
        this.listed = listed;
    }

    Assignment addTo(int[][] queues) {
        int[] turns = new int[plant.operations()];
        boolean hasTurns = read(
                ResourceOrder::turns, r -> Arrays.stream(plant.stepsOf(r)).anyMatch(plant::sharesBuffer), turns, 0);
        int[] startTurns = new int[plant.isShop() ? 2 * plant.operations() : 0];
        boolean hasStartTurns = plant.isShop()
                && read(ResourceOrder::startTurns, r -> true, startTurns, 0)
                && read(ResourceOrder::setupTurns, plant.crews()::doSetups, startTurns, plant.operations());
        return new Assignment(
                queues, hasTurns ? turns : new int[0], loads(queues), hasStartTurns ? startTurns : new int[0]);
    }

    private boolean read(
            Function<ResourceOrder, List<Integer>> field, IntPredicate isNeededOn, int[] into, int offset) {
        boolean isWhole = true;
        for (int order = 0; order < listed.length; order++) {
            List<Integer> given = field.apply(orders.get(order));
            for (int i = 0; i < Math.min(given.size(), listed[order].length); i++) {
                into[offset + listed[order][i]] = given.get(i);
            }
            isWhole &= given.size() == listed[order].length || !isNeededOn.test(resource(order));
        }
        return isWhole;
    }

    private int resource(int order) {
        return plant.resourceNumber(orders.get(order).resource());
    }

    private boolean[] loads(int[][] queues) {
        if (orders.stream().allMatch(order -> order.loads().isEmpty())) {
            return new boolean[0];
        }
        boolean[] joins = new boolean[plant.operations()];
        for (int order = 0; order < listed.length; order++) {
            int r = resource(order);
            List<Integer> numbers = orders.get(order).loads();
            if (numbers.isEmpty()) {
                Loads.fill(plant, r, queues[r], op -> true, joins);
            } else if (numbers.size() != listed[order].length) {
                throw new InvalidInputException(
                        "plan",
                        "The plan has %d loads for the %d jobs on %s. Give one number for each job, or none."
                                .formatted(
                                        numbers.size(),
                                        listed[order].length,
                                        quote(plant.resource(r).name())));
            } else {
                readLoads(r, listed[order], numbers, joins);
            }
        }
        return joins;
    }

    /** Nothing joins a load that has started. */
    private void readLoads(int r, int[] ops, List<Integer> numbers, boolean[] joins) {
        long filled = 0;
        for (int i = 0; i < ops.length; i++) {
            int job = plant.jobOf(ops[i]);
            joins[ops[i]] = i > 0 && plant.isOpen(ops[i - 1]) && numbers.get(i).equals(numbers.get(i - 1));
            if (joins[ops[i]]) {
                check(r, ops[i - 1], ops[i], filled);
            }
            filled = (joins[ops[i]] ? filled : 0) + plant.ovens().size(job);
        }
    }

    private void check(int r, int before, int op, long filled) {
        Ovens ovens = plant.ovens();
        int job = plant.jobOf(op);
        String fault = !ovens.isOven(r)
                ? "that resource has no capacity"
                : plant.stepOf(before) != plant.stepOf(op)
                        ? "they are at different steps"
                        : !ovens.hasRoom(r, filled + ovens.size(job))
                                ? "the load is then over its capacity"
                                : ovens.admits(r, job, plant.jobOf(before), filled)
                                        ? ""
                                        : "they are of different families";
        if (!fault.isEmpty()) {
            throw new InvalidInputException(
                    "plan",
                    "The plan has %s and %s in one load on %s, but %s."
                            .formatted(
                                    quote(plant.jobName(plant.jobOf(before))),
                                    quote(plant.jobName(job)),
                                    quote(plant.resource(r).name()),
                                    fault));
        }
    }
}
