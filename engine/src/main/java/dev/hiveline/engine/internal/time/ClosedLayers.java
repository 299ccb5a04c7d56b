package dev.hiveline.engine.internal.time;

import dev.hiveline.engine.Closure;
import dev.hiveline.engine.internal.time.Calendar.Stretch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToLongFunction;
import java.util.stream.Stream;

/** Closed stretches as layers: one for all resources, and one for each step or resource that they name. */
final class ClosedLayers {
    /** Stands for all resources, since no step or resource has this name. */
    static final String ALL = "";

    private final Map<String, FlatCalendar> byName = new HashMap<>();

    ClosedLayers(List<Closure> closed, DoubleToLongFunction ticks, CalendarStore store) {
        // Names that the same stretches list share a layer.
        var named = new HashMap<String, List<Stretch>>();
        var layers = new HashMap<List<Stretch>, FlatCalendar>();
        for (Closure each : closed) {
            var stretch = new Stretch(ticks.applyAsLong(each.from()), ticks.applyAsLong(each.to()));
            for (String name : each.on().isEmpty() ? List.of(ALL) : each.on()) {
                named.computeIfAbsent(name, key -> new ArrayList<>()).add(stretch);
            }
        }
        named.forEach((name, stretches) -> byName.put(name, layers.computeIfAbsent(stretches, key -> {
            store.reserve(key.size());
            return CalendarStore.layer(key);
        })));
    }

    Stream<FlatCalendar> of(String resource, List<String> steps) {
        return Stream.of(List.of(ALL), steps, List.of(resource))
                .flatMap(List::stream)
                .map(name -> byName.getOrDefault(name, FlatCalendar.OPEN))
                .distinct();
    }
}
