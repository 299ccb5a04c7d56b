package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.StartedOperation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;

/** Two facts that have one resource at the same time. */
public record Overlap(String resource, StartedOperation first, StartedOperation second) {
    /** One for each fact that starts before an earlier one on its resource has ended. */
    public static List<Overlap> among(List<StartedOperation> facts, Function<StartedOperation, String> resourceOf) {
        var found = new ArrayList<Overlap>();
        var endsLast = new HashMap<String, StartedOperation>();
        var inOrder = new ArrayList<>(facts);
        inOrder.sort(Comparator.comparingDouble(StartedOperation::start).thenComparingDouble(StartedOperation::end));
        for (StartedOperation fact : inOrder) {
            String resource = resourceOf.apply(fact);
            StartedOperation earlier = endsLast.get(resource);
            if (earlier != null && fact.start() < earlier.end()) {
                found.add(new Overlap(resource, earlier, fact));
            }
            endsLast.merge(resource, fact, (one, other) -> other.end() > one.end() ? other : one);
        }
        return found;
    }

    /** Whether the two are one load of an oven. */
    public boolean isLoad(Batch batch) {
        return first.start() == second.start()
                && batch.resources().stream().anyMatch(each -> each.name().equals(resource) && each.capacity() != null);
    }

    public String text() {
        return "The started work of %s and of %s overlaps on %s, which can take one job at a time. Correct their times."
                .formatted(describe(first), describe(second), quote(resource));
    }

    private static String describe(StartedOperation fact) {
        return "job %s (%s to %s)"
                .formatted(quote(fact.job()), Rounding.plain(fact.start()), Rounding.plain(fact.end()));
    }
}
