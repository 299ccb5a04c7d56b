package dev.hiveline.live;

import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Wait;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A named routing. An order takes {@code durations} plus its quantity times {@code perUnit} on each step.
 *
 * @param family absent for the product's name
 * @param on the resources that it is limited to
 */
public record Product(
        String name,
        List<Double> durations,
        List<Double> perUnit,
        @Nullable String family,
        List<String> skips,
        List<String> on,
        List<Wait> waits,
        @Nullable Double size,
        @Nullable Double sizePerUnit) {

    /** A job of this product. It has the product and the quantity in its notes. */
    public Job job(String jobName, @Nullable Double quantity) {
        if (quantity == null ? !perUnit.isEmpty() || sizePerUnit != null : !(quantity > 0)) {
            throw new InvalidInputException(
                    "quantity", "An order of " + Words.quote(name) + " needs a quantity above 0.");
        }
        if (!durations.isEmpty() && !perUnit.isEmpty() && durations.size() != perUnit.size()) {
            throw new InvalidInputException(
                    "live.products", "The durations and perUnit of " + Words.quote(name) + " differ in length.");
        }
        double[] times = new double[Math.max(durations.size(), perUnit.size())];
        Arrays.setAll(
                times,
                step -> Times.round((durations.isEmpty() ? 0 : durations.get(step))
                        + (quantity == null || perUnit.isEmpty() ? 0 : quantity * perUnit.get(step))));
        var notes = new LinkedHashMap<>(Map.of("Product", name));
        if (quantity != null) {
            notes.put("Quantity", Words.number(quantity));
        }
        return Job.of(jobName, times)
                .withFamily(requireNonNullElse(family, name))
                .withSkips(skips)
                .withOn(on.stream()
                        .map(resource -> new Alternative(resource, null))
                        .toList())
                .withWaits(waits)
                .withSize(
                        size == null && sizePerUnit == null
                                ? 1
                                : Times.round(requireNonNullElse(size, 0.0)
                                        + requireNonNullElse(sizePerUnit, 0.0) * requireNonNullElse(quantity, 0.0)))
                .withNotes(notes);
    }
}
