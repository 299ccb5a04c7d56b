package dev.hiveline.cli.whatif;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import java.math.BigDecimal;
import java.util.List;

/**
 * What a buffer at each blocking transition would save, most first.
 *
 * @param objective what the values measure
 * @param asItIs the line with no new buffer
 * @param buffers one per blocking transition
 * @param stopped whether an interrupt cut the searches short
 * @param warnings as in a result
 */
public record Ranking(
        Objective objective, Outcome asItIs, List<Buffer> buffers, boolean stopped, List<String> warnings) {
    /** The best order found for one line, its value, and a value that no order on that line is below. */
    public record Outcome(List<String> sequence, double value, double lowerBound) {
        public boolean isOptimal() {
            return value <= lowerBound;
        }
    }

    /** The line with {@code rule}, between two machines, relaxed to {@code Wb}. */
    public record Buffer(String from, String to, Rule rule, Outcome outcome) {}

    public double saving(Buffer buffer) {
        return BigDecimal.valueOf(asItIs.value)
                .subtract(BigDecimal.valueOf(buffer.outcome.value))
                .doubleValue();
    }

    public double savingPercent(Buffer buffer) {
        return asItIs.value == 0 ? 0 : Math.round(10_000 * saving(buffer) / asItIs.value) / 100.0;
    }

    /** Whether both values behind the saving are optimal. */
    public boolean isProven(Buffer buffer) {
        return asItIs.isOptimal() && buffer.outcome.isOptimal();
    }
}
