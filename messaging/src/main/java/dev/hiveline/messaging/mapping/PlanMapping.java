package dev.hiveline.messaging.mapping;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.ResultBinding;
import java.util.List;
import java.util.Map;

/** A plan as positions in the sequence. Names would repeat at every step, and could outgrow a record. */
final class PlanMapping {
    private PlanMapping() {}

    static List<Fields> write(Plan plan, List<String> sequence) {
        Map<String, Integer> positions = plan.isEmpty() ? Map.of() : ResultBinding.positions(sequence);
        return plan.orders().stream().map(order -> queue(order, positions)).toList();
    }

    private static Fields queue(ResourceOrder order, Map<String, Integer> positions) {
        List<String> served = order.machines().stream().distinct().toList();
        return Fields.of(order)
                .with("positions", order.jobs().stream().map(positions::get).toList())
                .with("served", served)
                .with("steps", order.machines().stream().map(served::indexOf).toList());
    }

    /** The plan of a result or of progress. */
    static Plan read(Fields message) {
        List<String> sequence = message.list("sequence", String.class);
        return new Plan(message.list("plan", Fields.class).stream()
                .map(queue -> queue.with("jobs", jobs(queue, sequence))
                        .with("machines", steps(queue))
                        .as(ResourceOrder.class))
                .toList());
    }

    private static List<String> jobs(Fields queue, List<String> sequence) {
        List<Integer> positions = queue.list("positions", Integer.class);
        for (int position : positions) {
            if (position < 0 || position >= sequence.size()) {
                throw new InvalidInputException(
                        "plan",
                        "The plan has the position " + position + " in a sequence of " + sequence.size() + " jobs.");
            }
        }
        return positions.stream().map(sequence::get).toList();
    }

    private static List<String> steps(Fields queue) {
        List<String> served = queue.list("served", String.class);
        List<Integer> steps = queue.list("steps", Integer.class);
        if (steps.stream().anyMatch(step -> step < 0 || step >= served.size())) {
            throw ResultBinding.misfit();
        }
        return steps.stream().map(served::get).toList();
    }
}
