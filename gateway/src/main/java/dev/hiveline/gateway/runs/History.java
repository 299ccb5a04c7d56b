package dev.hiveline.gateway.runs;

import dev.hiveline.engine.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The steps at which a run's score fell or its bound rose. Immutable, and packed because there is one per run. */
public final class History {
    /** Per step: the offset, then the bits of value, bound and elapsed time. */
    private static final int NARROW = 4;

    /** The same, then violation and makespan, for a run whose value does not say them. Any goals' values follow. */
    private static final int WIDE = 6;

    static final History EMPTY = new History(new long[0], NARROW);

    private final long[] words;
    private final int width;

    private History(long[] words, int width) {
        this.words = words;
        this.width = width;
    }

    /** The steps whose offset is greater than the given one. */
    public List<Step> after(long offset) {
        return IntStream.range(0, size())
                .filter(index -> words[index * width] > offset)
                .mapToObj(this::step)
                .toList();
    }

    int size() {
        return words.length / width;
    }

    /** Adds a report if it improves on the last step. What it has worse, the new step keeps from the last. */
    History with(Step report) {
        Step last = size() == 0 ? report : step(size() - 1);
        boolean better = report.score().compareTo(last.score()) < 0;
        if (size() > 0 && !better && report.lowerBound() <= last.lowerBound()) {
            return this;
        }
        Score score = better ? report.score() : last.score();
        History history = this;
        boolean narrow = score.equals(new Score(0, score.value(), score.value()));
        int needed = narrow ? NARROW : WIDE + score.goalValues().size();
        if (needed > width) {
            history = new History(new long[0], needed);
            for (int index = 0; index < size(); index++) {
                history = history.plus(step(index));
            }
        }
        return history.plus(new Step(
                report.offset(),
                score,
                Math.max(last.lowerBound(), report.lowerBound()),
                Math.max(last.elapsedSeconds(), report.elapsedSeconds())));
    }

    /** Without the steps that are better than a result. */
    History upTo(Outcome result) {
        int kept = size();
        while (kept > 0 && result.isBeatenBy(step(kept - 1).score())) {
            kept--;
        }
        return kept == size() ? this : new History(Arrays.copyOf(words, kept * width), width);
    }

    /** Drops the inner steps that change the area under the curve least, until {@code most} (2 or more) are left. */
    History thinnedTo(int most) {
        History history = this;
        while (history.size() > most) {
            history = history.without(history.leastTelling());
        }
        return history;
    }

    private History plus(Step step) {
        Score score = step.score();
        var numbers = new ArrayList<>(
                List.of(score.value(), step.lowerBound(), step.elapsedSeconds(), score.violation(), score.makespan()));
        numbers.addAll(score.goalValues());
        long[] longer = Arrays.copyOf(words, words.length + width);
        longer[words.length] = step.offset();
        for (int word = 1; word < width && word <= numbers.size(); word++) {
            longer[words.length + word] = Double.doubleToLongBits(numbers.get(word - 1));
        }
        return new History(longer, width);
    }

    private int leastTelling() {
        int least = 1;
        for (int index = 2; index < size() - 1; index++) {
            if (area(index) < area(least)) {
                least = index;
            }
        }
        return least;
    }

    /** The value can rise, when the violation falls. */
    private double area(int index) {
        return Math.abs(number(index - 1, 1) - number(index, 1)) * (number(index + 1, 3) - number(index, 3));
    }

    private History without(int index) {
        long[] shorter = Arrays.copyOf(words, words.length - width);
        System.arraycopy(words, (index + 1) * width, shorter, index * width, shorter.length - index * width);
        return new History(shorter, width);
    }

    private Step step(int index) {
        double value = number(index, 1);
        List<Double> goalValues = IntStream.range(WIDE, width)
                .mapToObj(word -> number(index, word))
                .toList();
        Score score = width >= WIDE
                ? new Score(number(index, 4), value, number(index, 5), goalValues)
                : new Score(0, value, value);
        return new Step(words[index * width], score, number(index, 2), number(index, 3));
    }

    private double number(int index, int word) {
        return Double.longBitsToDouble(words[index * width + word]);
    }
}
