package dev.hiveline.engine.internal.model;

/** A {@link dev.hiveline.engine.Score} in whole numbers; {@link Pricing} gives their scale. */
public record Cost(long violation, long value, long makespan) {
    public static final Cost WORST = new Cost(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

    public boolean isBelow(Cost other) {
        if (violation != other.violation) {
            return violation < other.violation;
        }
        return value != other.value ? value < other.value : makespan < other.makespan;
    }
}
