package dev.hiveline.engine.internal.plant.colony;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Choose the {@link Style} of a flight. While the walk is hot it takes the styles in turn, and the onlookers keep the half in
 * which it costs least, until one is left.
 */
final class RecipeOnlookers {
    private final List<Style> styles;
    private final List<Style> running = new ArrayList<>();
    private final Map<Style, Double> sums = new HashMap<>();
    private final Map<Style, Integer> counts = new HashMap<>();
    private Style chosen;
    private int rounds;
    private int round;

    RecipeOnlookers(List<Style> styles, Style first) {
        this.styles = styles;
        chosen = first;
    }

    /** Begins a contest, if so many cycles are enough for one. */
    void begin(double cycles) {
        running.clear();
        running.addAll(cycles < 4.0 * styles.size() ? List.of(chosen) : styles);
        rounds = 32 - Integer.numberOfLeadingZeros(running.size() - 1);
        round = 0;
        sums.clear();
        counts.clear();
    }

    /** The style for the next cycle, when a part of the contest has passed. Each round goes through the styles and back, so that cooling favours none. */
    Style next(double passed) {
        while (round < rounds && passed * rounds >= round + 1) {
            running.sort(Comparator.comparingDouble(
                    style -> sums.getOrDefault(style, Double.MAX_VALUE) / counts.getOrDefault(style, 1)));
            running.subList((running.size() + 1) / 2, running.size()).clear();
            chosen = running.get(0);
            sums.clear();
            counts.clear();
            round++;
        }
        int turn = (int) ((passed * rounds - round) * 2 * running.size());
        return round == rounds ? chosen : running.get(Math.min(turn, 2 * running.size() - 1 - turn));
    }

    /** Notes what the walk cost after a cycle in a style. */
    void rate(Style style, double cost) {
        sums.merge(style, cost, Double::sum);
        counts.merge(style, 1, Integer::sum);
    }
}
