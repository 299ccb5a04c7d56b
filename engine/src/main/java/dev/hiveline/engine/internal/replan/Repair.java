package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Closure;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Resource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A breakdown that ends early. Closed time that names no step or resource is a holiday, and stays.
 *
 * @param place a resource, or a step for all of its resources
 */
public record Repair(String place, double at) {
    boolean covers(Resource resource) {
        return isNamed(resource, List.of(place));
    }

    /** One of the closed stretches must be what it ends. */
    void check(List<Closure> closed, List<Resource> resources) {
        if (resources.stream().noneMatch(this::covers)) {
            throw new InvalidInputException("up", "There is no machine or resource " + quote(place) + " to bring up.");
        }
        if (closed.stream().noneMatch(each -> ends(each, resources))) {
            throw new InvalidInputException(
                    "up", quote(place) + " is not down at the time when it is said to be up again.");
        }
    }

    /** A stretch that also closes other resources goes on for them. */
    List<Closure> applyTo(List<Closure> closed, List<Resource> resources) {
        var left = new ArrayList<Closure>();
        for (Closure each : closed) {
            if (!ends(each, resources)) {
                left.add(each);
                continue;
            }
            List<String> others = resources.stream()
                    .filter(resource -> isNamed(resource, each.on()) && !covers(resource))
                    .map(Resource::name)
                    .toList();
            if (each.from() < at) {
                left.add(new Closure(each.on(), each.from(), at));
            }
            if (!others.isEmpty() && at < each.to()) {
                left.add(new Closure(others, at, each.to()));
            }
        }
        return left;
    }

    private boolean ends(Closure closed, List<Resource> resources) {
        return closed.from() <= at
                && at <= closed.to()
                && resources.stream().anyMatch(resource -> covers(resource) && isNamed(resource, closed.on()));
    }

    private static boolean isNamed(Resource resource, List<String> names) {
        return names.contains(resource.name()) || !Collections.disjoint(names, resource.steps());
    }
}
