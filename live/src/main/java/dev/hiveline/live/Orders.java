package dev.hiveline.live;

import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Lock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a planner asks of a line: orders, cancellations and locks. */
final class Orders {
    private final Change change;
    private final Floor floor;
    private final Definition definition;

    Orders(Change change) {
        this.change = change;
        floor = change.floor;
        definition = change.definition();
    }

    String order(List<OrderedJob> ordered, double at) {
        try {
            return orderAll(ordered, at);
        } catch (InvalidInputException fault) {
            throw ordered.size() == 1
                    ? fault
                    : new InvalidInputException(
                            fault.code(),
                            fault.field(),
                            fault.getMessage() + " None of its " + ordered.size() + " jobs is ordered.");
        }
    }

    private String orderAll(List<OrderedJob> ordered, double at) {
        var jobs = new ArrayList<Job>();
        ordered.forEach(each -> jobs.add(resolve(each, jobs.size())));
        for (Job job : jobs) {
            if (change.hasNewerWord(LastWords.Kind.ORDER, job.name(), at)) {
                throw new InvalidInputException(
                        "at",
                        "Job " + Words.quote(job.name())
                                + " has been changed, cancelled or finished since the time of this order.");
            }
        }
        change.noteWord(LastWords.Kind.ORDER, jobs.stream().map(Job::name).toList(), at);
        List<String> known = jobs.stream().map(Job::name).filter(this::isOpen).toList();
        List<String> added = jobs.stream()
                .map(Job::name)
                .filter(name -> !known.contains(name))
                .toList();
        put(jobs);
        return ((added.isEmpty() ? "" : "Ordered: " + Words.list(added) + ". ")
                        + (known.isEmpty() ? "" : "Changed: " + Words.list(known) + "."))
                .strip();
    }

    /** Adds jobs, or replaces the open ones of their names. */
    void put(List<Job> jobs) {
        for (Job job : jobs) {
            Order known = floor.orders.get(job.name());
            if (known != null && change.line.isDone(known)) {
                floor.retire(known, known.visits());
            }
        }
        var delays = new Delays(change);
        for (Job job : checked(jobs)) {
            Order known = floor.orders.get(job.name());
            if (known == null || !known.job().equals(job)) {
                change.news();
                floor.put(known == null ? new Order(job, List.of(), change.planning.news) : changed(known, job));
            }
        }
        int steps = definition.batch().machines().size();
        int most = Math.min(Limits.JOBS, Limits.OPERATIONS / steps);
        if (floor.orders.size() > most) {
            new Retirement(change).retire(0);
        }
        if (floor.orders.size() > most) {
            throw InvalidInputException.limit(
                    "jobs", "The line would have " + floor.orders.size() + " open jobs; the limit is " + most + ".");
        }
        delays.passOn();
    }

    /** Work under way runs to its end. The job's other steps are dropped. */
    String cancel(String name, double at) {
        Order order = floor.order(name);
        List<Visit> facts = order.begunBefore(Math.min(at, change.line.assumedUntil()));
        Optional<Visit> running = facts.stream()
                .filter(visit -> change.line.isUnderWay(visit) && !Times.isFar(visit.end()))
                .findFirst();
        change.news();
        change.noteWord(LastWords.Kind.ORDER, List.of(name), at);
        if (running.isEmpty()) {
            floor.retire(order, facts);
        } else {
            floor.put(new Order(
                    order.cutAfter(facts.size(), definition, "Cancelled", change.now()), facts, order.since()));
            change.problem(
                    Problem.CONFLICT,
                    "Job %s was cancelled while it ran on %s. That work is taken to run to its end, unless it is reported finished."
                            .formatted(
                                    Words.quote(name), Words.quote(running.get().resource())));
        }
        return name + " is cancelled.";
    }

    String lock(List<Lock> given) {
        List<Lock> asked = own(given);
        asked.forEach(lock -> lock.jobs().forEach(floor::order));
        List<Lock> locks = withSteps(asked);
        if (!locks.equals(floor.locks)) {
            floor.locks = locks;
            change.planning.hold = NextRequest.Hold.FROZEN;
            new NextRequest(change).check();
            change.news();
        }
        return locks.isEmpty()
                ? "Nothing is locked."
                : "Locked: "
                        + locks.stream()
                                .map(lock -> Words.list(lock.jobs()) + " on " + lock.resource())
                                .collect(Collectors.joining("; "))
                        + ".";
    }

    /** Locks without what a freeze added to them. */
    static List<Lock> own(List<Lock> locks) {
        return locks.stream()
                .map(Lock::withoutFrozen)
                .filter(lock -> !lock.jobs().isEmpty())
                .toList();
    }

    /** Says which visit each job of a lock is, so that the lock does not pass to the next visit when that one starts. */
    List<Lock> withSteps(List<Lock> locks) {
        return locks.stream()
                .map(lock -> definition.stepsOf(lock.resource()).size() < 2
                                || !lock.machines().isEmpty()
                        ? lock
                        : new Lock(
                                lock.resource(),
                                lock.jobs(),
                                List.of(),
                                Turn.stepsOf(definition, lock.resource(), lock.jobs(), this::unstarted)))
                .toList();
    }

    private Optional<Order> unstarted(String name) {
        return Optional.ofNullable(floor.orders.get(name)).map(order -> order.with(change.line.facts(order)));
    }

    private boolean isOpen(String name) {
        Order order = floor.orders.get(name);
        return order != null && !change.line.isDone(order);
    }

    private Job resolve(OrderedJob given, int place) {
        String name = given.name() != null
                ? given.name()
                : given.product() + " " + change.line.events + (place == 0 ? "" : "." + (place + 1));
        Job job = isOpen(name) ? floor.order(name).job() : Job.of(name);
        var notes = new LinkedHashMap<>(job.notes());
        String product = given.product() != null || given.quantity() == null ? given.product() : notes.get("Product");
        if (product != null) {
            Job made = made(name, product, given.quantity());
            job = job.withDurations(made.durations())
                    .withFamily(made.family())
                    .withSkips(made.skips())
                    .withOn(made.on())
                    .withWaits(made.waits())
                    .withSize(made.size());
            notes.putAll(made.notes());
        } else if (given.quantity() != null) {
            notes.put("Quantity", Words.number(given.quantity()));
        }
        job = given.route().isEmpty() ? job : Routes.laidOut(job, given.route(), definition);
        if (given.durations().isEmpty() && job.durations().isEmpty()) {
            throw new InvalidInputException(
                    "jobs",
                    "Job " + Words.quote(name) + " is not open, so it needs durations or a product, or a route.");
        }
        notes.putAll(given.notes());
        LineClock clock = definition.clock();
        String family = given.family() == null ? job.family() : given.family();
        return job.withDurations(either(given.durations(), job.durations()))
                .withReadyAt(given.readyAt() == null ? job.readyAt() : Times.read(clock, given.readyAt(), false))
                .withDueAt(given.dueAt() == null ? job.dueAt() : Double.valueOf(Times.read(clock, given.dueAt(), true)))
                .withDeadline(
                        given.deadline() == null
                                ? job.deadline()
                                : Double.valueOf(Times.read(clock, given.deadline(), true)))
                .withWeight(requireNonNullElse(given.weight(), job.weight()))
                .withSize(requireNonNullElse(given.size(), job.size()))
                .withFamily(definition.family(requireNonNullElse(family, name)).orElse(family))
                .withSkips(either(given.skips(), job.skips()))
                .withOn(either(given.on(), job.on()))
                .withWaits(either(given.waits(), job.waits()))
                .withFollows(either(given.follows(), job.follows()))
                .withNotes(notes);
    }

    private Job made(String name, String product, @Nullable Double quantity) {
        try {
            return definition.live().product(product).job(name, quantity);
        } catch (InvalidInputException fault) {
            throw new InvalidInputException(fault.field(), "Job " + Words.quote(name) + ": " + fault.getMessage());
        }
    }

    private static <T> List<T> either(List<T> given, List<T> otherwise) {
        return given.isEmpty() ? otherwise : given;
    }

    /** The jobs as a batch on this line rounds them. The other open jobs matter only to those that follow one. */
    List<Job> checked(List<Job> jobs) {
        Set<String> names = jobs.stream().map(Job::name).collect(Collectors.toSet());
        var all = new ArrayList<Job>();
        for (Job job : jobs) {
            all.add(job.withFollows(job.follows().stream()
                    .filter(name ->
                            names.contains(name) || floor.orders.containsKey(name) || !floor.retired.contains(name))
                    .toList()));
        }
        if (all.stream().anyMatch(job -> !job.follows().isEmpty())) {
            floor.orders.values().stream()
                    .map(Order::job)
                    .filter(job -> !names.contains(job.name()))
                    .forEach(all::add);
        }
        if (all.isEmpty()) {
            return all;
        }
        all.replaceAll(job -> job.withReadyAt(0).withDeadline(null));
        List<Job> valid = definition.model(definition.clock()).jobs(all).build().jobs();
        return IntStream.range(0, jobs.size())
                .mapToObj(i -> valid.get(i)
                        .withReadyAt(jobs.get(i).readyAt())
                        .withDeadline(jobs.get(i).deadline()))
                .toList();
    }

    /** Work that has started stays where it is. Where it is under way, a new duration moves its end. */
    private Order changed(Order known, Job job) {
        var visits = new ArrayList<>(change.line.facts(known));
        List<String> route = definition.route(job);
        for (int i = 0; i < visits.size(); i++) {
            Visit visit = visits.get(i);
            if (i >= route.size() || !route.get(i).equals(visit.machine())) {
                throw new InvalidInputException(
                        "jobs",
                        "Job %s has started on %s, so its route up to there cannot change."
                                .formatted(Words.quote(job.name()), Words.quote(visit.machine())));
            }
            double work = definition.duration(job, visit);
            if (change.line.isUnderWay(visit) && work != definition.duration(known.job(), visit)) {
                double end = change.hours().finish(visit.resource(), visit.start(), work);
                visits.set(i, visit.during(visit.start(), Math.max(floor.now, end)));
            }
        }
        boolean sameWork = job.durations().equals(known.job().durations())
                && job.skips().equals(known.job().skips())
                && job.on().equals(known.job().on())
                && job.follows().equals(known.job().follows())
                && job.readyAt() == known.job().readyAt();
        return sameWork ? known.with(job) : new Order(job, visits, change.planning.news);
    }
}
