package dev.hiveline.formats.internal.role;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Resource;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds the machines in a table of operations that do the same step, so that a job takes just one of them. */
public final class Alternatives {
    /** A row of a routing, and its machine. */
    public record Listed(String machine, Row row) {}

    private final Columns columns;
    private final int steps;
    private final Map<String, String> leader = new LinkedHashMap<>();
    private final Map<String, String> stepText = new HashMap<>();
    private final Map<String, String> stepOf = new HashMap<>();

    /** {@code routes} holds for each job its rows. */
    public Alternatives(Columns columns, Map<String, List<Listed>> routes, LineHints hints, PartialBatch batch) {
        this.columns = columns;
        steps = columns.of(Role.STEP);
        routes.values().forEach(route -> route.forEach(each -> leader.putIfAbsent(each.machine(), each.machine())));
        Words.atMost("machines", leader.size(), "machines", Limits.RESOURCES + Limits.MACHINES);
        if (steps >= 0) {
            routes.forEach(this::joinWithin);
            joinAcross(routes.values());
        }
        var groups = new LinkedHashMap<String, List<String>>();
        leader.keySet()
                .forEach(machine -> groups.computeIfAbsent(find(machine), name -> new ArrayList<>())
                        .add(machine));
        var taken = new HashSet<>(leader.keySet());
        for (List<String> machines : groups.values()) {
            String text = stepText.getOrDefault(machines.get(0), "");
            String name = machines.size() == 1
                    ? machines.get(0)
                    : !text.isEmpty() && !taken.contains(text) ? text : StepNames.ofAll(machines, taken);
            taken.add(name);
            for (String machine : machines) {
                String step = hints.stepOf(machine).orElse(name);
                stepOf.put(machine, step);
                if (!step.equals(machine)) {
                    batch.put(Resource.of(machine, step));
                }
            }
        }
    }

    public String stepOf(String machine) {
        return stepOf.getOrDefault(machine, machine);
    }

    /** A step number that one job has twice offers a choice. A step's name may also be a phase with several machines. */
    private void joinWithin(String job, List<Listed> route) {
        var first = new HashMap<String, String>();
        route.forEach(each -> {
            String machine = each.machine();
            Row row = each.row();
            Cell step = row.at(steps);
            stepText.putIfAbsent(machine, step.isValue() ? "" : step.text());
            String other = step.isEmpty() ? null : first.putIfAbsent(key(step), machine);
            if (other == null || other.equals(machine)) {
                return;
            }
            boolean alike = StepNames.areAlike(List.of(machine, other));
            boolean counts = step.isValue() && columns.profile(steps).distinct() > 1;
            boolean choice = alike || counts || columns.isTold(steps);
            if (choice) {
                leader.put(find(machine), find(other));
            } else {
                columns.leaveOut(
                        steps,
                        "job %s has both %s and %s at step %s. It visits both, unless this is the step column, which makes them alternatives"
                                .formatted(
                                        quote(job), Words.brief(other), Words.brief(machine), Words.brief(step.text())),
                        Role.STEP);
            }
        });
    }

    /** Saw 1 for one job and Saw 2 for another, at the same step and never both, are one step too. */
    private void joinAcross(Collection<List<Listed>> routes) {
        var like = new LinkedHashMap<String, Set<String>>();
        var inSequence = new HashSet<String>();
        for (List<Listed> route : routes) {
            var seen = new HashMap<String, String>();
            route.forEach(each -> {
                String machine = each.machine();
                Row row = each.row();
                String stem = Words.key(StepNames.stem(machine));
                like.computeIfAbsent(stem + "\n" + key(row.at(steps)), name -> new LinkedHashSet<>())
                        .add(machine);
                if (!key(row.at(steps)).equals(seen.computeIfAbsent(stem, name -> key(row.at(steps))))) {
                    inSequence.add(stem);
                }
            });
        }
        like.forEach((key, machines) -> {
            String first = machines.iterator().next();
            if (!inSequence.contains(key.substring(0, key.indexOf('\n')))
                    && StepNames.stem(first).length() > 1) {
                machines.forEach(machine -> leader.put(find(machine), find(first)));
            }
        });
    }

    /** The same for all spellings of a step's number or name. */
    public static String key(Cell step) {
        return step.isValue() ? Text.number(step.roughly()) : step.text().toLowerCase(Locale.ROOT);
    }

    private String find(String machine) {
        String found = machine;
        while (!leader.getOrDefault(found, found).equals(found)) {
            found = leader.getOrDefault(found, found);
        }
        return found;
    }
}
