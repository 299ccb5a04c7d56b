package dev.hiveline.engine;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.validation.Labels;
import dev.hiveline.engine.internal.validation.Rounding;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One level of a batch's ranked {@linkplain Batch#goals() goals}: a term, or a sum of terms with factors.
 *
 * @param parts what it adds up
 */
public record Goal(List<Part> parts) {
    private static final double LARGEST_FACTOR = 1e6;
    private static final Pattern PART = Pattern.compile("(?:([^*]*)\\*)?([^*]*)");

    /** What a goal can add up. A job's end is its end on its last step. */
    public enum Term {
        /** The end of the last job. */
        MAKESPAN,
        /** The sum of weight × (end − readyAt). */
        FLOW_TIME,
        /** The sum of weight × how long after its due time a job ends. */
        TARDINESS,
        /** The summed weight of the jobs that end after their due time. */
        LATE_JOBS,
        /** The setups that are still to do. */
        SETUP_TIME,
        /** The sum of weight × how long before its due time, less the {@link Batch#margin()}, a job ends. */
        EARLINESS,
        /** The sum of weight × (end − first start). */
        TIME_IN_PLANT,
        /** The unstarted operations that are on another resource than in the initial plan, or behind another job. */
        CHANGES;

        /** The name in requests and results. */
        public String label() {
            return Labels.of(this);
        }

        /** Whether it is 0 unless a job has a due time. */
        public boolean needsDueTimes() {
            return this == TARDINESS || this == LATE_JOBS || this == EARLINESS;
        }

        /** Whether each job counts by its weight. */
        public boolean isWeighted() {
            return this != MAKESPAN && this != SETUP_TIME && this != CHANGES;
        }

        public static Term of(Objective objective) {
            return valueOf(objective.name());
        }

        /** The objective that means the same, if there is one. */
        public Optional<Objective> objective() {
            return Arrays.stream(Objective.values())
                    .filter(each -> of(each) == this)
                    .findFirst();
        }
    }

    /**
     * A term of a sum.
     *
     * @param term what it measures
     * @param factor from 0.001 to a million, with at most three decimal places
     */
    public record Part(Term term, double factor) {
        public Part {
            if (!(factor > 0 && factor <= LARGEST_FACTOR) || Ticks.toDecimal(Ticks.of(factor)) != factor) {
                throw badFactor(Rounding.plain(factor), term);
            }
        }
    }

    public Goal {
        parts = List.copyOf(parts);
        if (parts.isEmpty()) {
            throw new InvalidInputException("goals", "A goal is empty. Name a term, such as tardiness.");
        }
    }

    public static Goal of(Term term) {
        return new Goal(List.of(new Part(term, 1)));
    }

    /** Reads one level, such as {@code setup-time + 5*changes}. A fault is an {@link InvalidInputException}. */
    public static Goal parse(String text) {
        if (text.contains(",")) {
            throw new InvalidInputException(
                    "goals",
                    "The goal " + quote(text)
                            + " has a comma. Give each level as an entry of its own, and write factors with a point.");
        }
        return new Goal(Arrays.stream(text.split("\\+", -1))
                .map(part -> part(part, text))
                .toList());
    }

    /** Reads levels between commas, such as {@code tardiness, setup-time}. */
    public static List<Goal> parseAll(String text) {
        return Arrays.stream(text.split(",", -1)).map(Goal::parse).toList();
    }

    private static Part part(String text, String goal) {
        Matcher part = PART.matcher(text);
        if (!part.matches() || part.group(2).isBlank()) {
            throw new InvalidInputException(
                    "goals",
                    "The goal " + quote(goal.strip())
                            + " is not a term or a sum of terms. Write it like tardiness, or setup-time + 5*changes.");
        }
        Term term = Labels.choose("goals", "goal", part.group(2).strip(), Term.values(), Term::label);
        String factor = Objects.requireNonNullElse(part.group(1), "1").strip();
        try {
            return new Part(term, new BigDecimal(factor).doubleValue());
        } catch (NumberFormatException e) {
            throw badFactor(quote(factor), term);
        }
    }

    private static InvalidInputException badFactor(String factor, Term term) {
        return new InvalidInputException(
                "goals",
                "The factor of the goal " + term.label() + " is " + factor
                        + ". It must be a number from 0.001 to 1000000, with at most three decimal places.");
    }

    public boolean has(Term term) {
        return parts.stream().anyMatch(part -> part.term() == term);
    }

    /** The objective that means the same, if there is one. */
    public Optional<Objective> objective() {
        return parts.size() == 1 && parts.get(0).factor() == 1
                ? parts.get(0).term().objective()
                : Optional.empty();
    }

    /** The form in requests and results, which {@link #parse} reads. */
    public String label() {
        return parts.stream()
                .map(part -> (part.factor() == 1 ? "" : Rounding.plain(part.factor()) + "*")
                        + part.term().label())
                .collect(Collectors.joining(" + "));
    }

    @Override
    public String toString() {
        return label();
    }
}
