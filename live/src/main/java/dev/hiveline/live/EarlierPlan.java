package dev.hiveline.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Placement;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the plan in force gives the next search: where to start, what to hold still, and what to count moves from. */
final class EarlierPlan {
    private final LiveLine line;
    private final Definition definition;
    private final Map<String, Order> orders;
    private final Waiting waiting;
    private final @Nullable Schedule schedule;

    /** By step and job, on the line's clock. */
    private final Map<List<String>, Visit> planned = new HashMap<>();

    private final List<String> sequence;
    private final Plan plan;

    /** The orders are those of the next batch, each with its facts alone. Before the first plan, the definition's counts. */
    EarlierPlan(LiveLine line, Map<String, Order> orders, Waiting waiting) {
        this.line = line;
        this.orders = orders;
        this.waiting = waiting;
        definition = line.definition();
        schedule = line.planning.schedule();
        sequence = (schedule == null ? definition.batch().initialSequence() : schedule.sequence())
                .stream().filter(orders::containsKey).toList();
        plan = schedule == null ? definition.batch().initialPlan() : schedule.plan();
        if (schedule != null) {
            double zero = Times.zeroOf(schedule.clock(), definition.clock());
            schedule.operations().stream()
                    .filter(op -> !op.skipped())
                    .forEach(op -> planned.put(List.of(op.machine(), op.job()), Visit.planned(op, zero)));
        }
    }

    void startFrom(Batch.Builder batch) {
        if (definition.batch().isPlannedBySequence() || plan.isEmpty()) {
            batch.initialSequence(Stream.concat(entered().stream(), sequence.stream())
                    .distinct()
                    .toList());
            return;
        }
        var queues = new ArrayList<ResourceOrder>();
        Map<String, List<Turn>> started = startedByResource();
        Set<String> reopened = stepsThatGainedAResource();
        for (String resource : definition.resources()) {
            List<Turn> turns = Stream.concat(
                            started.getOrDefault(resource, List.of()).stream(),
                            queue(resource)
                                    .filter(turn -> !reopened.contains(turn.step())
                                            && mayUse(turn)
                                            && !(isHit(turn) && hasChoice(turn))))
                    .toList();
            if (!turns.isEmpty()) {
                ResourceOrder was = orderOn(resource);
                queues.add(new ResourceOrder(
                        resource,
                        turns.stream().map(Turn::job).toList(),
                        List.of(),
                        steps(resource, turns),
                        numbers(was.loads(), turns),
                        numbers(was.startTurns(), turns),
                        numbers(was.setupTurns(), turns)));
            }
        }
        batch.initialPlan(new Plan(queues)).initialSequence(sequence);
    }

    private Map<String, List<Turn>> startedByResource() {
        return orders.values().stream()
                .flatMap(order -> order.visits().stream().map(visit -> Map.entry(order.name(), visit)))
                .sorted(Map.Entry.comparingByValue(
                        Comparator.comparingDouble(Visit::start).thenComparingDouble(Visit::end)))
                .map(each -> new Turn(
                        each.getKey(),
                        each.getValue().machine(),
                        each.getValue().resource(),
                        -1))
                .collect(Collectors.groupingBy(Turn::resource));
    }

    private List<String> steps(String resource, List<Turn> turns) {
        return definition.stepsOf(resource).size() > 1
                ? turns.stream().map(Turn::step).toList()
                : List.of();
    }

    /** Started work needs none, so it gets 0. */
    private static List<Integer> numbers(List<Integer> had, List<Turn> turns) {
        return turns.stream()
                .filter(turn -> !had.isEmpty())
                .map(turn -> turn.place() < 0 || turn.place() >= had.size() ? 0 : had.get(turn.place()))
                .toList();
    }

    /** The planner's locks, and behind them what the plan starts within the freeze. */
    List<Lock> locks(boolean withFreeze) {
        var locks = new LinkedHashMap<String, Lock>();
        for (Lock lock : line.floor.locks) {
            List<Turn> turns = turns(lock);
            Lock left = lock.keeping(i -> definition.stepOf(lock.resource()) == null
                    || (isOpen(turns.get(i)) && !waiting.resources.containsKey(lock.resource())));
            if (locks.put(lock.resource(), left) != null) {
                throw new InvalidInputException(
                        "locks", "There are two locks on " + Words.quote(lock.resource()) + ". List its jobs in one.");
            }
        }
        if (withFreeze && definition.live().freeze() > 0) {
            freeze(locks);
        }
        return locks.values().stream().filter(lock -> !lock.jobs().isEmpty()).toList();
    }

    private List<Turn> turns(Lock lock) {
        return Turn.of(
                lock.resource(),
                lock.jobs(),
                lock.machines(),
                requireNonNullElse(definition.stepOf(lock.resource()), ""));
    }

    /** A job that a breakdown has set free is not held on its later steps either, where others would wait for it. */
    private void freeze(Map<String, Lock> locks) {
        double until = line.floor.now + definition.live().freeze();
        List<String> steps = definition.batch().machines();
        var freeFrom = new HashMap<String, Integer>();
        definition.resources().stream().flatMap(this::queue).forEach(turn -> {
            Visit visit = planned.get(List.of(turn.step(), turn.job()));
            if (visit == null || visit.start() >= until || !mayUse(turn) || isHit(turn)) {
                freeFrom.merge(turn.job(), steps.indexOf(turn.step()), Math::min);
            }
        });
        Set<List<String>> locked = line.floor.locks.stream()
                .flatMap(lock -> turns(lock).stream())
                .map(turn -> List.of(turn.job(), turn.step()))
                .collect(Collectors.toSet());
        for (String resource : definition.resources()) {
            List<Turn> frozen = queue(resource)
                    .filter(turn -> steps.indexOf(turn.step()) < freeFrom.getOrDefault(turn.job(), steps.size())
                            && !locked.contains(List.of(turn.job(), turn.step())))
                    .toList();
            List<Turn> all = Stream.concat(
                            turns(locks.getOrDefault(resource, new Lock(resource, List.of()))).stream(),
                            frozen.stream())
                    .toList();
            locks.put(
                    resource,
                    new Lock(
                            resource,
                            all.stream().map(Turn::job).toList(),
                            frozen.stream().map(Turn::job).toList(),
                            steps(resource, all)));
        }
    }

    /** On a line with one order, started jobs are pinned, or a search would let others pass them at their later steps. */
    List<String> pinned() {
        Stream<String> own = line.floor.pinned.stream().filter(orders::containsKey);
        return Stream.concat(entered().stream(), own).distinct().toList();
    }

    /** The jobs on the line, furthest first, and those that the plan has enter ahead of one of them. */
    private List<String> entered() {
        if (!definition.batch().keepsOneOrder()) {
            return List.of();
        }
        var progress = new HashMap<String, Double>();
        var began = new HashMap<String, Double>();
        List<String> machines = definition.batch().machines();
        for (Order order : orders.values()) {
            if (!order.visits().isEmpty()) {
                Visit last = order.visits().get(order.visits().size() - 1);
                List<String> route = definition.route(order.job());
                boolean through = route.size() == order.visits().size();
                progress.put(order.name(), (double) (through ? machines.size() : machines.indexOf(last.machine())));
                began.put(order.name(), through ? order.visits().get(0).start() : last.start());
            }
        }
        double rearmost = Double.POSITIVE_INFINITY;
        for (int i = sequence.size() - 1; i >= 0; i--) {
            Order order = requireNonNull(orders.get(sequence.get(i)));
            int first = machines.indexOf(definition.route(order.job()).get(0));
            if (order.visits().isEmpty()
                    && first > rearmost
                    && order.job().follows().isEmpty()) {
                progress.put(order.name(), first - 0.5);
            }
            rearmost = order.visits().isEmpty()
                    ? rearmost
                    : Math.min(rearmost, progress.getOrDefault(order.name(), rearmost));
        }
        return Stream.concat(sequence.stream(), orders.keySet().stream())
                .distinct()
                .filter(progress::containsKey)
                .sorted(Comparator.<String>comparingDouble(name -> -progress.getOrDefault(name, 0.0))
                        .thenComparingDouble(name -> began.getOrDefault(name, 0.0)))
                .toList();
    }

    /** Jobs that were finished are left out, so that they do not show as removed. */
    List<Placement> baseline(double zero) {
        if (schedule == null) {
            return List.of();
        }
        double by = Times.zeroOf(schedule.clock(), definition.clock()) - zero;
        var used = new HashMap<String, List<String>>();
        schedule.operations().stream()
                .filter(op ->
                        !op.skipped() && definition.resourcesOf(op.machine()).size() > 1)
                .forEach(op ->
                        used.computeIfAbsent(op.job(), job -> new ArrayList<>()).add(op.resource()));
        return schedule.jobs().stream()
                .filter(job -> !line.floor.finished.contains(job.name()) || line.floor.orders.containsKey(job.name()))
                .map(job -> new Placement(
                        job.name(),
                        Times.round(job.start() + by),
                        Times.round(job.end() + by),
                        used.getOrDefault(job.name(), List.of())))
                .toList();
    }

    private ResourceOrder orderOn(String resource) {
        return plan.orders().stream()
                .filter(order -> order.resource().equals(resource))
                .findFirst()
                .orElse(new ResourceOrder(resource, List.of()));
    }

    /** The work that the plan has on a resource and that has not started. */
    private Stream<Turn> queue(String resource) {
        ResourceOrder order = orderOn(resource);
        List<String> steps =
                !order.machines().isEmpty() || definition.stepsOf(resource).size() == 1
                        ? order.machines()
                        : Turn.stepsOf(
                                definition,
                                resource,
                                order.jobs(),
                                name -> Optional.ofNullable(orders.get(name)).map(each -> each.with(List.of())));
        return Turn.of(resource, order.jobs(), steps, requireNonNull(definition.stepOf(resource))).stream()
                .filter(this::isOpen);
    }

    private boolean isOpen(Turn turn) {
        Order order = orders.get(turn.job());
        return order != null
                && !isCutOff(order, turn)
                && order.visits().stream().noneMatch(visit -> visit.machine().equals(turn.step()));
    }

    private boolean isCutOff(Order order, Turn turn) {
        return waiting.jobs.containsKey(turn.job()) && order.job().skips().contains(turn.step());
    }

    private boolean mayUse(Turn turn) {
        Job job = requireNonNull(orders.get(turn.job())).job();
        return !job.skips().contains(turn.step())
                && definition.options(job, turn.step()).contains(turn.resource())
                && !waiting.keepsFrom(job, turn.step(), turn.resource());
    }

    private boolean hasChoice(Turn turn) {
        return definition
                        .options(requireNonNull(orders.get(turn.job())).job(), turn.step())
                        .size()
                > 1;
    }

    /** Whether the resource has gone down for the time that the plan has the job there. Moving it is then no change. */
    private boolean isHit(Turn turn) {
        String resource = turn.resource();
        Visit visit = planned.get(List.of(turn.step(), turn.job()));
        return visit != null
                && line.floor.outages.stream()
                        .anyMatch(outage -> outage.until() > line.floor.now
                                && (outage.overlaps(resource, visit.start(), visit.end())
                                        || (outage.resource().equals(resource)
                                                && outage.covers(line.floor.now)
                                                && visit.start() < outage.until())));
    }

    /** A resource that is new, or back early, would stay idle if moving work to it counted as a change. */
    private Set<String> stepsThatGainedAResource() {
        if (schedule == null) {
            return Set.of();
        }
        var gained = new HashSet<>(definition.resources());
        schedule.resources().forEach(use -> gained.remove(use.resource()));
        line.floor.outages.stream()
                .filter(outage -> outage.until() > outage.from() && outage.endedAtNews() > line.planning.planned)
                .forEach(outage -> gained.add(outage.resource()));
        return gained.stream()
                .flatMap(resource -> definition.stepsOf(resource).stream())
                .distinct()
                .filter(step -> definition.resourcesOf(step).size() > 1)
                .collect(Collectors.toSet());
    }
}
