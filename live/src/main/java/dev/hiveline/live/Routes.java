package dev.hiveline.live;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Lays the route of an order over the steps that its line has. */
final class Routes {
    private Routes() {}

    /** Each operation takes the next step at which its machine, or a resource of that, can work. */
    static Job laidOut(Job job, List<OrderedJob.Stop> route, Definition definition) {
        List<String> steps = definition.batch().machines();
        var durations = new ArrayList<>(Collections.nCopies(steps.size(), 0.0));
        var skips = new ArrayList<>(steps);
        var on = new ArrayList<Alternative>();
        int from = 0;
        for (OrderedJob.Stop stop : route) {
            List<String> named = definition.named(stop.machine());
            int at = IntStream.range(from, steps.size())
                    .filter(step -> !Collections.disjoint(named, definition.resourcesOf(steps.get(step))))
                    .findFirst()
                    .orElseThrow(() -> new InvalidInputException(
                            "route",
                            "The line has no step left for job %s to visit %s that late in its route. Define the line anew with this job."
                                    .formatted(Words.quote(job.name()), Words.quote(stop.machine()))));
            String step = steps.get(at);
            durations.set(at, stop.duration());
            skips.remove(step);
            if (!named.containsAll(definition.resourcesOf(step))) {
                named.stream()
                        .filter(resource -> definition.serves(resource, step))
                        .forEach(resource -> on.add(new Alternative(resource, null, step)));
            }
            from = at + 1;
        }
        return job.withDurations(durations).withSkips(skips).withOn(on);
    }
}
