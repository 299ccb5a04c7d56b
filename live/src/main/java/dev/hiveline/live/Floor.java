package dev.hiveline.live;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Lock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What is on a line. Times are on the definition's clock. Only the copy that one input works on is ever changed. */
final class Floor {
    private static final int MOST_RETIRED = 200;

    /** The names of the jobs that left last, so that a late word of one is no fault. */
    record Retired(List<String> names) implements LiveLine.Part {
        boolean contains(String name) {
            return names.contains(name);
        }
    }

    double now;

    /** By name, in the order of their coming. */
    Map<String, Order> orders = new LinkedHashMap<>();

    List<Outage> outages = new ArrayList<>();

    /** One for each member of a crew who is away, under the crew's name. */
    List<Outage> absences = List.of();

    /** By resource. */
    Map<String, Changeover> changeovers = new TreeMap<>();

    /** The planner's own. */
    List<Lock> locks = List.of();

    List<String> pinned = List.of();

    Retired retired = new Retired(List.of());

    LastWords words = LastWords.NONE;

    /** The finished jobs that have retired although the plan in force still has them. */
    List<String> finished = List.of();

    Floor copy() {
        var copy = new Floor();
        copy.now = now;
        copy.orders.putAll(orders);
        copy.outages.addAll(outages);
        copy.changeovers.putAll(changeovers);
        copy.absences = absences;
        copy.locks = locks;
        copy.pinned = pinned;
        copy.retired = retired;
        copy.words = words;
        copy.finished = finished;
        return copy;
    }

    Order order(String name) {
        Order order = orders.get(name);
        if (order == null) {
            throw new InvalidInputException(
                    "job",
                    retired.contains(name)
                            ? "Job " + Words.quote(name) + " has left the line."
                            : "The line has no open job " + Words.quote(name) + ".");
        }
        return order;
    }

    void put(Order order) {
        orders.put(order.name(), order);
    }

    /** Takes a job off the line. Its resources stay set up for it. */
    void retire(Order order, List<Visit> done) {
        done.forEach(visit ->
                setUp(visit.resource(), new Changeover(order.job().family(), visit.start(), visit.start(), false)));
        String name = order.name();
        orders.remove(name);
        orders.replaceAll((key, other) -> other.job().follows().contains(name)
                ? other.with(other.job().withFollows(without(other.job().follows(), name)))
                : other);
        locks = locks.stream()
                .map(lock -> lock.keeping(i -> !lock.jobs().get(i).equals(name)))
                .filter(lock -> !lock.jobs().isEmpty())
                .toList();
        pinned = without(pinned, name);
        retired = new Retired(Stream.concat(Stream.of(name), without(retired.names(), name).stream())
                .limit(MOST_RETIRED)
                .toList());
    }

    /** The later changeover counts. */
    void setUp(String resource, Changeover changeover) {
        changeovers.merge(resource, changeover, (known, other) -> known.at() > other.at() ? known : other);
    }

    private static List<String> without(List<String> names, String name) {
        return names.stream().filter(other -> !other.equals(name)).toList();
    }
}
