package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Works out the order of a line from the routes of its jobs, some of which may skip machines. */
final class MachineOrder {
    /** For each machine, those that some job visits just before it, with that job. */
    private final Map<String, Map<String, String>> before = new LinkedHashMap<>();

    void add(String job, List<String> route) {
        for (int i = 0; i < route.size(); i++) {
            Map<String, String> earlier = before.computeIfAbsent(route.get(i), machine -> new LinkedHashMap<>());
            if (i > 0) {
                earlier.putIfAbsent(route.get(i - 1), job);
            }
        }
    }

    int size() {
        return before.size();
    }

    /** Whether the machines have an order in which every job visits them, each at most once. */
    boolean isOneLine() {
        var placed = new HashSet<String>();
        boolean grew = true;
        while (grew) {
            grew = placed.addAll(before.keySet().stream()
                    .filter(machine -> placed.containsAll(earlier(machine).keySet()))
                    .toList());
        }
        return placed.size() == before.size();
    }

    List<String> chosen(List<String> listed, Warnings warnings) {
        for (String machine : listed) {
            if (!before.containsKey(machine)) {
                throw Words.fault(
                        ReadOption.COLUMNS,
                        "names the machine %s, but no row has it. The rows have %s.",
                        quote(machine),
                        Words.list(List.copyOf(before.keySet())));
            }
        }
        List<String> others = before.keySet().stream()
                .filter(machine -> !listed.contains(machine))
                .toList();
        if (!others.isEmpty()) {
            warnings.add("The rows for " + Words.list(others)
                    + " were left out, as --columns does not name those machines.");
        }
        return listed;
    }

    List<String> inferred(boolean numbered, Warnings warnings) {
        var line = new LinkedHashSet<String>();
        boolean guessed = false;
        while (line.size() < before.size()) {
            List<String> next = before.keySet().stream()
                    .filter(machine -> !line.contains(machine)
                            && line.containsAll(earlier(machine).keySet()))
                    .toList();
            if (next.isEmpty()) {
                throw contradiction(line);
            }
            guessed |= next.size() > 1;
            line.add(next.get(0));
        }
        List<String> order = List.copyOf(line);
        boolean alphabetical = !numbered
                && order.size() > 2
                && order.equals(
                        order.stream().sorted(String.CASE_INSENSITIVE_ORDER).toList())
                && !order.stream().allMatch(name -> name.matches(".*\\d.*|(.* )?."));
        if (guessed || alphabetical) {
            warnings.add("The line was read as %s, but %s. It may run otherwise. Settle it with --columns."
                    .formatted(
                            Words.list(order),
                            guessed ? "no job's rows settle that whole order" : "the rows may just be sorted by name"));
        }
        return order;
    }

    private Map<String, String> earlier(String machine) {
        return before.getOrDefault(machine, Map.of());
    }

    /** Walks backwards among the unplaced machines until it is inside a circle, and cites two of its steps. */
    private InvalidInputException contradiction(Set<String> placed) {
        UnaryOperator<String> back = machine -> earlier(machine).keySet().stream()
                .filter(other -> !placed.contains(other))
                .findFirst()
                .orElseThrow();
        String machine = before.keySet().stream()
                .filter(each -> !placed.contains(each))
                .findFirst()
                .orElseThrow();
        for (int i = 0; i < before.size(); i++) {
            machine = back.apply(machine);
        }
        var steps = new LinkedHashSet<String>();
        for (int i = 0; i < before.size() && steps.size() < 4; i++) {
            String previous = back.apply(machine);
            steps.add("job %s has %s before %s"
                    .formatted(
                            quote(earlier(machine).getOrDefault(previous, "")),
                            Words.brief(previous),
                            Words.brief(machine)));
            machine = previous;
        }
        return Ambiguity.fault(
                "columns",
                "The rows do not put the machines in one order: " + String.join(", but ", steps)
                        + ". Every job must visit them in the same order, which a Step column or a list of the machines can give.",
                ReadOption.COLUMNS);
    }
}
