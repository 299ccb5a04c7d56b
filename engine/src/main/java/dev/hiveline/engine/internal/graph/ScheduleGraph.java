package dev.hiveline.engine.internal.graph;

import dev.hiveline.engine.Operation;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Calendar.Stretch;
import dev.hiveline.engine.internal.time.ClockJoin;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A finished schedule as linked operations, for those who walk through it. */
public final class ScheduleGraph {
    private final Schedule schedule;
    private final ClockJoin clock;
    private final UnaryOperator<String> rename;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<String, List<Node>> routes = new HashMap<>();
    private final Map<String, List<Node>> queues = new LinkedHashMap<>();
    private final Map<String, ResourceUse> resources = new HashMap<>();
    private final Map<String, Calendar> calendars = new HashMap<>();

    /** Its times are read on another clock, and its resources go by the names that {@code rename} gives them. */
    public ScheduleGraph(Schedule schedule, ClockJoin clock, UnaryOperator<String> rename) {
        this.rename = rename;
        this.schedule = schedule;
        this.clock = clock;
        schedule.resources().forEach(use -> resources.put(rename.apply(use.resource()), use));
        var byResourceAndJob = new HashMap<String, Map<String, Node>>();
        for (int position = 0; position < schedule.jobs().size(); position++) {
            List<Node> route = route(position);
            routes.put(schedule.jobs().get(position).name(), route);
            route.forEach(node -> byResourceAndJob
                    .computeIfAbsent(node.resource(), name -> new HashMap<>())
                    .put(node.job(), node));
        }
        for (ResourceOrder order : schedule.plan().orders()) {
            var queue = new ArrayList<Node>();
            String resource = rename.apply(order.resource());
            Map<String, Node> own = byResourceAndJob.getOrDefault(resource, Map.of());
            for (String job : order.jobs()) {
                Node node = own.get(job);
                if (node != null) {
                    node.before = queue.isEmpty() ? null : queue.get(queue.size() - 1);
                    queue.add(node);
                }
            }
            queues.put(resource, queue);
        }
    }

    /** Every operation that is not skipped, by {@link Node#number}. */
    public List<Node> nodes() {
        return nodes;
    }

    /** Empty for a job that the schedule lacks. */
    public List<Node> route(String job) {
        return routes.getOrDefault(job, List.of());
    }

    public @Nullable Node find(String job, String machine) {
        return route(job).stream()
                .filter(node -> node.machine().equals(machine))
                .findFirst()
                .orElse(null);
    }

    /** The operations of each resource, in order. */
    public Map<String, List<Node>> queues() {
        return queues;
    }

    /** When the schedule has a resource closed. */
    public Calendar calendar(String resource) {
        return calendars.computeIfAbsent(resource, name -> {
            ResourceUse use = resources.get(name);
            List<Stretch> closed = use == null
                    ? List.of()
                    : schedule.closedOn(use).stream()
                            .map(each -> new Stretch(clock.ticks(each.from()), clock.ticks(each.to())))
                            .toList();
            return new Calendar(closed, true, Ticks.NEVER);
        });
    }

    /** The operation's length without its pauses. */
    public long work(Node node) {
        return calendar(node.resource()).openUntil(node.end)
                - calendar(node.resource()).openUntil(node.start);
    }

    /** The length of its setup without pauses. */
    public long setup(Node node) {
        return calendar(node.resource()).openUntil(node.setupEnd)
                - calendar(node.resource()).openUntil(node.setupStart);
    }

    private List<Node> route(int position) {
        var route = new ArrayList<Node>();
        for (int step = 0; step < schedule.machines().size(); step++) {
            Operation operation = schedule.operation(position, step);
            if (!operation.skipped()) {
                var node = new Node(operation, rename.apply(operation.resource()), nodes.size(), step, clock);
                if (!route.isEmpty()) {
                    node.previousStep = route.get(route.size() - 1);
                    node.previousStep.nextStep = node;
                }
                route.add(node);
                nodes.add(node);
            }
        }
        return route;
    }
}
