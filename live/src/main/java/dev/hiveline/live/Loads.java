package dev.hiveline.live;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import java.util.List;
import java.util.Objects;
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

    /**
     * A job that is reported in an oven before half the time of its load has passed is in that load. If it comes later than
     * a report can lag, the load stays until the job has had its time.
     */
    static Visit joined(Change change, Job job, Visit started) {
        List<Member> load = others(change.line, job.name(), started.resource())
                .filter(other -> other.visit().basis() == Visit.Basis.STARTED
                        && other.visit().machine().equals(started.machine())
                        && !other.visit().isHalfDoneAt(started.start())
                        && !started.isHalfDoneAt(other.visit().start()))
                .toList();
        if (load.isEmpty()) {
            return started;
        }
        check(
                change.definition().resource(started.resource()),
                job,
                load.stream().map(member -> member.order().job()).toList());
        Visit first = load.get(0).visit();
        double lag = Math.max(0, started.start() - first.start());
        if (lag > Overdue.PATIENCE * change.definition().tolerance()) {
            change.problem(
                    Problem.CONFLICT,
                    "Job %s has joined a load that was under way on %s. The load is taken to stay until that job has had its time."
                            .formatted(Words.quote(job.name()), Words.quote(started.resource())));
            lag = 0;
        }
        return started.during(first.start(), Math.max(first.end(), started.end() - lag));
    }

    private static void check(Resource oven, Job job, List<Job> load) {
        double size =
                Times.round(job.size() + load.stream().mapToDouble(Job::size).sum());
        String fault = size > requireNonNull(oven.capacity())
                ? "the load would have the size " + Words.number(size) + ", and it takes "
                        + Words.number(oven.capacity())
                : oven.mixesFamilies()
                                || Objects.equals(job.family(), load.get(0).family())
                        ? ""
                        : "it does not mix families";
        if (!fault.isEmpty()) {
            throw new InvalidInputException(
                    "job",
                    "Job %s cannot be in %s beside %s: %s. If that load is out, report it finished or interrupted first."
                            .formatted(
                                    Words.quote(job.name()),
                                    Words.quote(oven.name()),
                                    Words.list(load.stream().map(Job::name).toList()),
                                    fault));
        }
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
