package dev.hiveline.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.StartedOperation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a line as it stands into the batch of its next search. */
final class NextRequest {
    /** How much of what holds a plan still goes into a batch. Each is tried when the one before contradicts the facts. */
    enum Hold {
        FROZEN,
        LOCKED,
        IN_ORDER,
        FREE;

        /** The most that a batch holds. */
        static Hold of(Batch batch) {
            if (batch.locks().isEmpty()) {
                return batch.pinned().isEmpty() ? FREE : IN_ORDER;
            }
            return batch.locks().stream().allMatch(lock -> lock.frozen().isEmpty()) ? LOCKED : FROZEN;
        }

        Hold looser() {
            return this == FROZEN ? LOCKED : this == LOCKED ? IN_ORDER : FREE;
        }
    }

    /** The length of the closed stretch that draws a resource that is down until further notice. */
    private static final Duration FURTHER_NOTICE = Duration.ofDays(366);

    private static final String NO_FAMILY = "(no family)";

    private final LiveLine line;
    private final Floor floor;
    private final Definition definition;
    private final Waiting waiting;

    /** The jobs of the batch, on the line's clock, each with its facts. */
    private final Map<String, Order> orders = new LinkedHashMap<>();

    private final LineClock clock;
    private final double zero;

    NextRequest(Change change) {
        line = change.line;
        floor = change.floor;
        definition = change.definition();
        waiting = new Waiting(line);
        floor.orders.values().forEach(this::include);
        clock = Times.dayOf(
                definition.clock(), facts().mapToDouble(Visit::start).reduce(floor.now, Math::min));
        zero = Times.zeroOf(clock, definition.clock());
    }

    /** Whether there is any work to plan or to show. */
    boolean isEmpty() {
        return orders.isEmpty();
    }

    List<String> warnings() {
        List<String> withoutSetups = orders.values().stream()
                .map(Order::job)
                .filter(job -> !definition.batch().setups().isEmpty()
                        && definition.family(job.family()).isEmpty())
                .map(job -> requireNonNullElse(job.family(), job.name() + " " + NO_FAMILY))
                .distinct()
                .toList();
        var warnings = new ArrayList<>(waiting.message().stream().toList());
        if (!withoutSetups.isEmpty()) {
            warnings.add("No setups are given to or from " + Words.list(withoutSetups) + ", so they take no time.");
        }
        return warnings;
    }

    /** Throws if the planner's locks cannot hold. */
    void check() {
        if (!isEmpty()) {
            batch(Hold.LOCKED);
        }
    }

    Batch batch(Hold hold) {
        List<Job> jobs = orders.values().stream().map(this::job).toList();
        var earlier = new EarlierPlan(line, orders, waiting);
        Batch.Builder batch = definition.model(clock);
        batch.jobs(jobs)
                .goals(definition.goals(jobs.stream().anyMatch(job -> job.dueAt() != null)))
                .now(own(floor.now))
                .started(orders.values().stream()
                        .flatMap(order -> order.visits().stream()
                                .map(visit -> new StartedOperation(
                                        order.name(),
                                        visit.machine(),
                                        visit.resource(),
                                        own(visit.start()),
                                        own(visit.end()))))
                        .toList())
                .closed(Stream.concat(batch.get(BatchField.CLOSED).stream(), outages())
                        .toList())
                .crews(batch.get(BatchField.CREWS).stream()
                        .map(this::withAbsences)
                        .toList())
                .baseline(earlier.baseline(zero))
                .pinned(hold == Hold.FREE ? List.of() : earlier.pinned())
                .locks(hold == Hold.FROZEN || hold == Hold.LOCKED ? earlier.locks(hold == Hold.FROZEN) : List.of());
        earlier.startFrom(batch);
        setUpResources(batch);
        return batch.build();
    }

    /** A job that waits is planned as far as it can go, and stays while it is at work, so that its resource is not shown free. */
    private void include(Order order) {
        List<Visit> facts = waiting.timedFacts(order);
        Set<String> causes = waiting.jobs.get(order.name());
        if (causes == null) {
            orders.put(order.name(), order.with(facts));
        } else if (waiting.reach(order) > facts.size() || facts.stream().anyMatch(line::isUnderWay)) {
            orders.put(
                    order.name(),
                    new Order(
                            order.cutAfter(waiting.reach(order), definition, "Waiting for", Words.list(causes)),
                            facts,
                            order.since()));
        }
    }

    private Stream<Visit> facts() {
        return orders.values().stream().flatMap(order -> order.visits().stream());
    }

    private Job job(Order order) {
        Job job = Order.shifted(order.job(), -zero);
        var on = new ArrayList<Alternative>();
        for (Alternative each : job.on()) {
            List<String> steps = definition.stepsOf(each.resource());
            if (each.machine() == null && steps.size() > 1 && waiting.hasCauses()) {
                steps.forEach(step -> on.add(new Alternative(each.resource(), each.duration(), step)));
            } else {
                on.add(each);
            }
        }
        List<String> route = definition.route(job);
        for (String step : route.subList(order.visits().size(), route.size())) {
            List<String> options = definition.options(job, step);
            if (options.stream().anyMatch(resource -> waiting.keepsFrom(order.job(), step, resource))) {
                if (on.stream().noneMatch(each -> definition.holdsAt(each, step))) {
                    options.forEach(resource -> on.add(new Alternative(
                            resource, null, definition.stepsOf(resource).size() > 1 ? step : null)));
                }
                on.removeIf(each ->
                        definition.holdsAt(each, step) && waiting.keepsFrom(order.job(), step, each.resource()));
            }
        }
        return job.withOn(on)
                .withReadyAt(Math.max(0, job.readyAt()))
                .withDeadline(job.deadline() == null ? null : Double.valueOf(Math.max(0, job.deadline())))
                .withFollows(
                        order.visits().isEmpty()
                                ? job.follows().stream()
                                        .filter(orders::containsKey)
                                        .toList()
                                : List.of());
    }

    private Stream<Closure> outages() {
        return floor.outages.stream()
                .filter(outage -> outage.until() > Math.max(zero, outage.from()))
                .map(outage -> new Closure(List.of(outage.resource()), own(outage.from()), end(outage)));
    }

    private Crew withAbsences(Crew crew) {
        Stream<Absence> reported = floor.absences.stream()
                .filter(away -> away.resource().equals(crew.name()) && away.until() > Math.max(zero, away.from()))
                .map(away -> new Absence(own(away.from()), end(away), 1));
        return crew.withAway(Stream.concat(crew.away().stream(), reported).toList());
    }

    private double end(Outage outage) {
        double notice = (double) FURTHER_NOTICE.toSeconds() / clock.unit().seconds();
        return own(outage.isOpenEnded() ? Math.max(floor.now, outage.from()) + notice : outage.until());
    }

    private void setUpResources(Batch.Builder batch) {
        var setups = new ArrayList<>(definition.batch().setups());
        Set<String> families = setups.stream().map(Setup::from).collect(Collectors.toCollection(HashSet::new));
        var listed = new LinkedHashMap<String, Resource>();
        batch.get(BatchField.RESOURCES).forEach(resource -> listed.put(resource.name(), resource));
        Map<String, Double> lastStarts = facts().collect(Collectors.toMap(Visit::resource, Visit::start, Math::max));
        Map<String, Changeover> changeovers = changeovers(lastStarts);
        for (String name : definition.resources()) {
            Changeover changeover = changeovers.get(name);
            if (changeover == null) {
                continue;
            }
            Resource plain = listed.getOrDefault(name, Resource.of(name, requireNonNull(definition.stepOf(name))));
            Resource resource = changeover.readyAt() > floor.now && !Times.isFar(changeover.readyAt())
                    ? plain.withFreeAt(own(changeover.readyAt()))
                    : plain;
            String family = requireNonNullElse(changeover.family(), NO_FAMILY);
            if (!lastStarts.containsKey(name)) {
                resource = families.contains(family) ? resource.withPreviousFamily(family) : resource;
            } else if (!setups.isEmpty()) {
                if (families.add(family)) {
                    setups.add(new Setup(setups.get(0).machine(), family, family, 0));
                }
                resource = resource.withSetUpFor(family);
            }
            if (!resource.equals(plain)) {
                listed.put(name, resource);
            }
        }
        batch.resources(List.copyOf(listed.values())).setups(setups);
    }

    /** What resources are set up for, where the batch's own facts do not tell. */
    private Map<String, Changeover> changeovers(Map<String, Double> lastStarts) {
        var latest = new HashMap<>(floor.changeovers);
        for (Order order : floor.orders.values()) {
            for (Visit fact : line.facts(order)) {
                Changeover known = latest.get(fact.resource());
                if (known != null && known.at() < (known.assumed() ? fact.end() : fact.start())) {
                    latest.remove(fact.resource());
                }
            }
        }
        for (String name : waiting.jobs.keySet()) {
            for (Visit fact : line.facts(floor.order(name))) {
                Changeover known = latest.get(fact.resource());
                if (fact.start() > lastStarts.getOrDefault(fact.resource(), -Times.FAR)
                        && (known == null || fact.start() > known.at())) {
                    latest.put(
                            fact.resource(),
                            new Changeover(floor.order(name).job().family(), fact.start(), fact.start(), false));
                }
            }
        }
        return latest;
    }

    private double own(double time) {
        return Times.round(Math.max(0, time - zero));
    }
}
