package dev.hiveline.formats.internal.route;

import dev.hiveline.engine.Limits;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds a short line of work centres that holds each route in its order. The shortest is hard to find, so this merges
 * the routes from either end, drops what no route needs, and keeps the shorter result.
 */
public final class ShortLine {
    /** Routes times steps. It is above the engine's limit, because steps by position may replace the line. */
    private static final long MOST_CELLS = 10L * Limits.OPERATIONS;

    private static final int MOST_STEPS = 10 * Limits.MACHINES;

    private ShortLine() {}

    public static List<String> of(Collection<List<String>> routes) {
        routes.forEach(route -> Words.atMost("machines", route.size(), "operations in one route", Limits.MACHINES));
        List<List<String>> distinct = routes.stream().distinct().toList();
        long most = Math.min(MOST_STEPS, MOST_CELLS / Math.max(1, routes.size()));
        List<String> forwards = pruned(merged(distinct, most), distinct);
        List<String> backwards = pruned(
                reversed(merged(distinct.stream().map(ShortLine::reversed).toList(), most)), distinct);
        return backwards.size() < forwards.size() ? backwards : forwards;
    }

    /** The earliest place on the line for each operation of a route, as far as the line holds it. */
    public static List<Integer> places(List<String> line, List<String> route) {
        var places = new ArrayList<Integer>();
        for (int at = 0; at < line.size() && places.size() < route.size(); at++) {
            if (line.get(at).equals(route.get(places.size()))) {
                places.add(at);
            }
        }
        return places;
    }

    /** Takes next a centre that every route with a use for it wants now, or else the one that the most work waits behind. */
    private static List<String> merged(List<List<String>> routes, long most) {
        var users = new HashMap<String, Integer>();
        routes.forEach(route -> route.stream().distinct().forEach(centre -> users.merge(centre, 1, Integer::sum)));
        int[] done = new int[routes.size()];
        var line = new ArrayList<String>();
        while (true) {
            var waiting = new LinkedHashMap<String, List<Integer>>();
            for (int r = 0; r < done.length; r++) {
                if (done[r] < routes.get(r).size()) {
                    waiting.computeIfAbsent(routes.get(r).get(done[r]), centre -> new ArrayList<>())
                            .add(r);
                }
            }
            if (waiting.isEmpty()) {
                return line;
            }
            if (line.size() == most) {
                throw Words.tooMany("machines", "steps in a line that holds all these routes", most);
            }
            Map.Entry<String, List<Integer>> next = Collections.max(
                    waiting.entrySet(),
                    Comparator.comparingLong(front -> front.getValue().size() == users.getOrDefault(front.getKey(), 0)
                            ? Long.MAX_VALUE
                            : front.getValue().stream()
                                    .mapToLong(r -> routes.get(r).size() - done[r])
                                    .sum()));
            line.add(next.getKey());
            for (int r : next.getValue()) {
                if (routes.get(r).lastIndexOf(next.getKey()) == done[r]) {
                    users.merge(next.getKey(), -1, Integer::sum);
                }
                done[r]++;
            }
        }
    }

    /** Keeps a step only where it is some route's last chance for its next operation. */
    private static List<String> pruned(List<String> line, List<List<String>> routes) {
        List<String> back = reversed(line);
        List<List<Integer>> fromEnd = routes.stream()
                .map(route -> reversed(places(back, reversed(route))))
                .toList();
        int[] done = new int[routes.size()];
        var kept = new ArrayList<String>();
        for (int at = 0; at < line.size(); at++) {
            String centre = line.get(at);
            int left = line.size() - 1 - at;
            int[] ready = IntStream.range(0, done.length)
                    .filter(r -> done[r] < routes.get(r).size()
                            && routes.get(r).get(done[r]).equals(centre))
                    .toArray();
            if (Arrays.stream(ready).anyMatch(r -> fromEnd.get(r).get(done[r]) == left)) {
                kept.add(centre);
                Arrays.stream(ready).forEach(r -> done[r]++);
            }
        }
        return kept;
    }

    private static <T> List<T> reversed(List<T> items) {
        var copy = new ArrayList<>(items);
        Collections.reverse(copy);
        return copy;
    }
}
