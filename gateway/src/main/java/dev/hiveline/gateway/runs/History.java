package dev.hiveline.gateway.runs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The steps at which a run's value fell or its bound rose. Immutable, and packed because there is one per run. */
public final class History {
    static final History EMPTY = new History(new long[0]);

    /** Per step: the offset, then the bits of value, bound and elapsed time. */
    private static final int WORDS = 4;

    private final long[] words;

    private History(long[] words) {
        this.words = words;
    }

    /** The steps whose offset is greater than the given one. */
    public List<Step> after(long offset) {
        return IntStream.range(0, size())
                .filter(index -> words[index * WORDS] > offset)
                .mapToObj(this::step)
                .toList();
    }

    int size() {
        return words.length / WORDS;
    }

    Step last() {
        return step(size() - 1);
    }

    /** Adds a report if it improves on the last step. What it has worse, the new step keeps from the last. */
    History with(Step report) {
        Step last = size() == 0 ? report : last();
        if (size() > 0
                && report.objectiveValue() >= last.objectiveValue()
                && report.lowerBound() <= last.lowerBound()) {
            return this;
        }
        long[] longer = Arrays.copyOf(words, words.length + WORDS);
        longer[words.length] = report.offset();
        longer[words.length + 1] = Double.doubleToLongBits(Math.min(last.objectiveValue(), report.objectiveValue()));
        longer[words.length + 2] = Double.doubleToLongBits(Math.max(last.lowerBound(), report.lowerBound()));
        longer[words.length + 3] = Double.doubleToLongBits(Math.max(last.elapsedSeconds(), report.elapsedSeconds()));
        return new History(longer);
    }

    /** Without the steps that are better than a value. */
    History notBelow(double value) {
        int kept = size();
        while (kept > 0 && step(kept - 1).objectiveValue() < value) {
            kept--;
        }
        return kept == size() ? this : new History(Arrays.copyOf(words, kept * WORDS));
    }

    /** Drops the inner steps that change the area under the curve least, until {@code most} (2 or more) are left. */
    History thinnedTo(int most) {
        History history = this;
        while (history.size() > most) {
            history = history.without(history.leastTelling());
        }
        return history;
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

    private double area(int index) {
        return (number(index - 1, 1) - number(index, 1)) * (number(index + 1, 3) - number(index, 3));
    }

    private History without(int index) {
        long[] shorter = Arrays.copyOf(words, words.length - WORDS);
        System.arraycopy(words, (index + 1) * WORDS, shorter, index * WORDS, shorter.length - index * WORDS);
        return new History(shorter);
    }

    private Step step(int index) {
        return new Step(words[index * WORDS], number(index, 1), number(index, 2), number(index, 3));
    }

    private double number(int index, int word) {
        return Double.longBitsToDouble(words[index * WORDS + word]);
    }
}
