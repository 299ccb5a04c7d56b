package dev.hiveline.formats.internal.route;

import dev.hiveline.engine.Alternative;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The work centres behind the steps of a batch that is being read. A centre's first step has its name, and holds all
 * that the file says of it until {@link RoutedLine} passes that on to its later visits.
 */
public final class Centres {
    private final Map<String, String> centreOf = new LinkedHashMap<>();
    private final Set<String> returnedTo = new HashSet<>();
    private final Set<String> shared = new HashSet<>();
    private boolean byPosition;

    /** Names the steps of a line that may have a centre several times: Wash, Coat, Wash (2). */
    public List<String> name(List<String> line, Collection<String> resources) {
        var taken = new HashSet<>(resources);
        taken.addAll(line);
        var visits = new HashMap<String, Integer>();
        var steps = new ArrayList<String>();
        for (String centre : line) {
            String step = centre;
            if (visits.putIfAbsent(centre, 1) != null) {
                while (!taken.add(step)) {
                    step = centre + " (" + visits.merge(centre, 1, Integer::sum) + ")";
                }
                centreOf.put(step, centre);
                returnedTo.add(centre);
            }
            steps.add(step);
        }
        return steps;
    }

    public String of(String step) {
        return centreOf.getOrDefault(step, step);
    }

    public boolean isLaterVisit(String step) {
        return centreOf.containsKey(step);
    }

    /** In line order. */
    public List<String> laterVisits(String centre) {
        return centreOf.keySet().stream()
                .filter(step -> of(step).equals(centre))
                .toList();
    }

    public boolean hasLaterVisits() {
        return !centreOf.isEmpty();
    }

    /** Takes note of a resource that the file gives several steps. */
    public void share(String resource) {
        shared.add(Words.fold(resource));
    }

    /** A job's choice of a resource at one step, which names the step only if the resource has others. */
    public Alternative choice(String resource, @Nullable Double duration, String step) {
        boolean several = returnedTo.contains(of(step)) || shared.contains(Words.fold(resource));
        return new Alternative(resource, duration, several ? step : null);
    }

    /** From now on the steps are positions in a route, and none stands for a centre. */
    void replaceByPositions() {
        centreOf.clear();
        returnedTo.clear();
        byPosition = true;
    }

    boolean areByPosition() {
        return byPosition;
    }
}
