package dev.hiveline.live;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The jobs that share an oven. Visits to one oven with one start are a load. */
final class Loads {
    /** The visit of an order at a position in its route. */
    record Member(Order order, int index) {
        Visit visit() {
            return order.visits().get(index);
        }
    }

    private Loads() {}

    /** The other jobs of a visit's load. */
    static Stream<Member> mates(LiveLine line, String job, Visit visit) {
        return others(line, job, visit.resource()).filter(other -> other.visit().start() == visit.start());
    }

    /** A job that is reported in an oven before half the time of its load has passed is in that load. */
    static Visit joined(LiveLine line, String job, Visit started) {
        return others(line, job, started.resource())
                .map(Member::visit)
                .filter(other -> other.basis() == Visit.Basis.STARTED
                        && other.machine().equals(started.machine())
                        && !other.isHalfDoneAt(started.start())
                        && !started.isHalfDoneAt(other.start()))
                .findFirst()
                .map(load -> started.during(
                        load.start(),
                        Math.max(load.end(), started.end() - Math.max(0, started.start() - load.start()))))
                .orElse(started);
    }

    private static Stream<Member> others(LiveLine line, String job, String resource) {
        return !line.definition().isOven(resource)
                ? Stream.empty()
                : line.floor.orders.values().stream()
                        .filter(order -> !order.name().equals(job))
                        .flatMap(order ->
                                IntStream.range(0, order.visits().size()).mapToObj(i -> new Member(order, i)))
                        .filter(other -> other.visit().resource().equals(resource));
    }
}
