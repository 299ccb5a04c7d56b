package dev.hiveline.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives a line its definition. A later one changes the model, and keeps the orders and what has happened to them. */
final class Defining {
    private final Change change;
    private final Floor floor;
    private final Definition next;

    Defining(Change change, Definition next) {
        this.change = change;
        this.next = next;
        floor = change.floor;
    }

    String apply() {
        Definition before = change.line.definition;
        Batch batch = next.batch();
        if (before == null) {
            floor.now = batch.now();
        } else {
            carryOver(before);
        }
        change.line.definition = next;
        if (next.live().followsWallClock()) {
            floor.now = Math.max(floor.now, Times.of(next.clock(), change.present));
        }
        for (Resource resource : batch.allResources()) {
            if (before == null || !before.resources().contains(resource.name())) {
                boolean setUp = resource.setUpFor() != null;
                floor.changeovers.putIfAbsent(
                        resource.name(),
                        new Changeover(
                                setUp ? resource.setUpFor() : resource.previousFamily(),
                                setUp ? Times.FAR : -Times.FAR,
                                requireNonNullElse(resource.freeAt(), 0.0),
                                false));
            }
        }
        change.news();
        var orders = new Orders(change);
        Set<String> known = Set.copyOf(floor.orders.keySet());
        // A definition that is sent again must not order again what has been made since.
        Set<String> made = Stream.concat(
                        floor.retired.names().stream(),
                        floor.orders.values().stream()
                                .filter(change.line::isDone)
                                .map(Order::name))
                .filter(name -> !known.contains(name) || change.line.isDone(floor.order(name)))
                .collect(Collectors.toSet());
        List<String> skipped =
                next.jobs().stream().map(Job::name).filter(made::contains).toList();
        orders.put(
                next.jobs().stream().filter(job -> !made.contains(job.name())).toList());
        orders.checked(floor.orders.values().stream().map(Order::job).toList());
        takeFacts(known);
        if (!batch.locks().isEmpty() || !batch.pinned().isEmpty()) {
            floor.locks = orders.withSteps(Orders.own(batch.locks()));
            floor.pinned = batch.pinned();
        }
        if (!skipped.isEmpty()) {
            change.problem(
                    Problem.CONFLICT,
                    "The definition lists jobs that have left the line, and they are not ordered again: "
                            + Words.list(skipped) + ". An order event can do that.");
        }
        return before == null
                ? "The line is defined, with " + Words.count(floor.orders.size(), "order") + "."
                : "The line is defined anew.";
    }

    /** The definition's started work counts for the jobs that are new. */
    private void takeFacts(Set<String> known) {
        List<String> machines = next.batch().machines();
        next.batch().started().stream()
                .filter(fact -> !known.contains(fact.job()) && floor.orders.containsKey(fact.job()))
                .sorted(Comparator.comparingInt(fact -> machines.indexOf(fact.machine())))
                .forEach(fact -> {
                    Order order = floor.order(fact.job());
                    String resource = requireNonNullElse(
                            fact.resource(), next.resourcesOf(fact.machine()).get(0));
                    Visit.Basis basis = fact.end() <= next.batch().now() ? Visit.Basis.FINISHED : Visit.Basis.STARTED;
                    floor.put(order.with(
                            order.visits().size(),
                            Visit.of(fact.machine(), resource, fact.start(), fact.end(), basis)));
                });
        floor.changeovers.replaceAll((resource, given) -> {
            double afterFacts = floor.orders.values().stream()
                    .flatMap(order -> change.line.facts(order).stream())
                    .filter(fact -> fact.resource().equals(resource))
                    .mapToDouble(Visit::start)
                    .reduce(Math.min(floor.now, next.batch().now()) - 0.001, Math::max);
            return Times.isFar(given.at()) ? new Changeover(given.family(), afterFacts, given.readyAt(), false) : given;
        });
    }

    private void carryOver(Definition before) {
        if (before.clock().unit() != next.clock().unit()) {
            throw new InvalidInputException(
                    "clock.unit",
                    "The line counts in " + before.clock().unit().label()
                            + ". To change its unit, end it and define it again.");
        }
        double by = Times.zeroOf(before.clock(), next.clock());
        boolean sameSteps = before.batch().machines().equals(next.batch().machines())
                && before.resources().equals(next.resources());
        boolean stopsAssuming = before.live().assumesProgress() && !next.live().assumesProgress();
        boolean startsAssuming = !before.live().assumesProgress() && next.live().assumesProgress();
        for (Order order : List.copyOf(floor.orders.values())) {
            if (!sameSteps && change.line.isDone(order)) {
                floor.retire(order, order.visits());
            }
        }
        floor.orders.replaceAll((name, order) -> {
            List<Visit> facts = change.line.facts(order);
            var visits = new ArrayList<Visit>();
            for (Visit visit : sameSteps && !startsAssuming ? order.visits() : facts) {
                boolean settles =
                        stopsAssuming && visits.size() < facts.size() && visit.basis() != Visit.Basis.FINISHED;
                Visit kept = settles
                        ? visit.as(visit.end() > floor.now ? Visit.Basis.STARTED : Visit.Basis.FINISHED)
                        : visit;
                if (next.batch().machines().contains(visit.machine())) {
                    visits.add(kept.on(resourceNow(order, visit, before)).shifted(by));
                }
            }
            return new Order(
                    Order.shifted(onNewSteps(order.job(), before), by),
                    visits,
                    sameSteps ? order.since() : change.planning.news + 1);
        });
        floor.now = Times.round(floor.now + by);
        floor.outages = floor.outages.stream()
                .flatMap(outage -> renamed(outage.resource(), before).stream()
                        .map(resource -> new Outage(
                                resource,
                                Times.round(outage.from() + by),
                                Times.round(outage.until() + by),
                                outage.endedAtNews())))
                .collect(Collectors.toCollection(ArrayList::new));
        floor.absences = floor.absences.stream()
                .filter(away -> next.crew(away.resource()).isPresent())
                .map(away ->
                        new Outage(away.resource(), Times.round(away.from() + by), Times.round(away.until() + by), 0))
                .toList();
        var changeovers = new TreeMap<String, Changeover>();
        floor.changeovers.forEach((name, each) -> renamed(name, before)
                .ifPresent(resource -> changeovers.put(
                        resource,
                        new Changeover(
                                each.family(),
                                Times.round(each.at() + by),
                                Times.round(each.readyAt() + by),
                                each.assumed()))));
        floor.changeovers = changeovers;
    }

    /** A step's only resource is named as the step. Once the step lists resources, it is the first of them. */
    private Optional<String> renamed(String resource, Definition before) {
        String step = requireNonNull(before.stepOf(resource));
        if (next.serves(resource, step)) {
            return Optional.of(resource);
        }
        return resource.equals(step) ? next.resourcesOf(step).stream().findFirst() : Optional.empty();
    }

    private String resourceNow(Order order, Visit visit, Definition before) {
        return renamed(visit.resource(), before)
                .orElseThrow(() -> new InvalidInputException(
                        "resources",
                        "Job %s has started on %s, which this definition lacks. Keep the resource until the job has left the line, and report it down."
                                .formatted(Words.quote(order.name()), Words.quote(visit.resource()))));
    }

    /** Steps go by name. An open job skips those that are new, unless the definition lists the job again. */
    private Job onNewSteps(Job job, Definition before) {
        List<String> was = before.batch().machines();
        List<String> machines = next.batch().machines();
        if (was.equals(machines)) {
            return job;
        }
        if (!was.stream()
                .filter(machines::contains)
                .toList()
                .equals(machines.stream().filter(was::contains).toList())) {
            throw new InvalidInputException(
                    "machines", "The steps cannot change their order while the line has open jobs.");
        }
        List<String> dropped = before.route(job).stream()
                .filter(step -> !machines.contains(step))
                .toList();
        if (!dropped.isEmpty()
                && next.jobs().stream().noneMatch(listed -> listed.name().equals(job.name()))) {
            throw new InvalidInputException(
                    "machines",
                    "Job %s visits %s, which this definition lacks. List the job in the definition, or cancel it first."
                            .formatted(Words.quote(job.name()), Words.quote(dropped.get(0))));
        }
        return job.withDurations(machines.stream()
                        .map(step -> was.contains(step) ? job.durations().get(was.indexOf(step)) : Double.valueOf(0))
                        .toList())
                .withSkips(machines.stream()
                        .filter(step -> !was.contains(step) || job.skips().contains(step))
                        .toList());
    }
}
