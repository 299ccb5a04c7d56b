package dev.hiveline.live.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Schedule;
import dev.hiveline.live.Definition;
import dev.hiveline.live.Event;
import dev.hiveline.live.OrderedJob;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A floor that follows its line's plan, and has seeded overruns, breakdowns and new orders.
 *
 * <p>It knows no rules of its own. So after each mishap it stands still until it is given the plan that accounts for it.
 */
public final class SimulatedFloor {
    /** Of each operation that starts, the chance that it takes longer, that it is quicker, and that its resource breaks. */
    private static final double OVERRUN = 0.08;

    private static final double QUICKER = 0.03;
    private static final double BREAKDOWN = 0.03;

    /** Of each order, the chance that it is a rush order, and that it is cancelled. */
    private static final double RUSH = 0.1;

    private static final double CANCELLED = 0.03;

    private record Work(String job, String machine) {}

    /** Something that the floor will do at a time, and whether the line then needs a new plan. */
    private record Step(double time, BooleanSupplier action) {}

    private final Definition definition;
    private final Random random;
    private final String prefix;
    private final List<Job> templates;
    private final Map<String, Job> open = new LinkedHashMap<>();
    private final Map<Work, Double> started = new HashMap<>();
    private final Set<Work> finished = new HashSet<>();
    private final Set<String> down = new HashSet<>();
    private final List<Step> coming = new ArrayList<>();
    private final List<Event> told = new ArrayList<>();
    private List<Operation> plan = List.of();
    private double zero;
    private double now;
    private double planEnd;
    private long events;
    private long ordered;

    /**
     * The line is new, and keeps its time by its events. It always has about as many orders as the definition has jobs
     * or products, and new ones are like those.
     *
     * @param prefix what the ids of the events start with
     */
    public SimulatedFloor(Definition definition, long seed, String prefix) {
        this.definition = definition;
        this.prefix = prefix;
        random = new Random(seed);
        templates = !definition.jobs().isEmpty()
                ? definition.jobs()
                : definition.live().products().stream()
                        .map(product -> product.job(product.name(), 1.0))
                        .toList();
        if (templates.isEmpty()) {
            throw new InvalidInputException(
                    "jobs", "A simulated floor needs jobs or products, to make orders like them.");
        }
        definition.jobs().forEach(job -> open.put(job.name(), job));
        now = definition.request().batch().now();
    }

    /** On the definition's clock. */
    public double now() {
        return now;
    }

    /** How many orders it has placed. */
    public long ordered() {
        return ordered;
    }

    /** The names of the jobs that it has neither finished nor cancelled. */
    public Set<String> openJobs() {
        return Collections.unmodifiableSet(open.keySet());
    }

    /** The work of a usual job, on all its steps together. */
    public double usualWork() {
        return templates.stream().mapToDouble(SimulatedFloor::work).average().orElseThrow();
    }

    /** Takes the plan in force, which is null when the line has nothing to plan. */
    public void follow(@Nullable Schedule schedule) {
        plan = schedule == null
                ? List.of()
                : schedule.operations().stream().filter(op -> !op.skipped()).toList();
        LineClock clock = schedule == null ? null : schedule.clock();
        zero = clock == null ? 0 : definition.clock().timeOf(0, clock);
        planEnd = schedule == null ? now : zero + schedule.makespan();
        plan.stream()
                .filter(op -> op.started() && open.containsKey(op.job()))
                .forEach(op -> started.putIfAbsent(work(op), zero + op.start()));
    }

    /** Goes on to a time, or to the next mishap if that is sooner, and returns what it has to tell. */
    public List<Event> until(double time) {
        told.clear();
        for (Step step = next(); step != null && step.time() <= time; step = next()) {
            coming.remove(step);
            now = Math.max(now, step.time());
            if (step.action().getAsBoolean()) {
                return List.copyOf(told);
            }
        }
        now = Math.max(now, time);
        tell(Event.of(Event.Type.TICK));
        return List.copyOf(told);
    }

    /** At one time, work ends before other work starts. */
    private @Nullable Step next() {
        if (open.size() < templates.size()) {
            return new Step(now, this::order);
        }
        Step first = coming.stream().min(Comparator.comparingDouble(Step::time)).orElse(null);
        boolean firstEnds = false;
        String busyJob = "";
        for (Operation op : plan) {
            if (op.job().equals(busyJob) || !open.containsKey(op.job()) || finished.contains(work(op))) {
                continue;
            }
            busyJob = op.job();
            boolean ends = started.containsKey(work(op));
            double time = Math.round((zero + (ends ? op.end() : op.start())) * 1000) / 1000.0;
            if (first == null
                    || time < first.time()
                    || (time == first.time() && !firstEnds && (ends || op.end() == op.start()))) {
                first = new Step(time, ends ? () -> finishLoad(op) : () -> start(op));
                firstEnds = ends;
            }
        }
        return first;
    }

    private boolean start(Operation op) {
        started.put(work(op), now);
        double length = op.end() - op.start();
        double work = Math.min(
                length,
                requireNonNull(open.get(op.job())).durations().get(machines().indexOf(op.machine())));
        // A mishap to one job of a load would be one to all, so a load has none.
        double luck = work > 0 && load(op).size() == 1 ? random.nextDouble() : 1;
        Event.Builder event = about(Event.Type.STARTED, op);
        if (luck < OVERRUN) {
            tell(event.with("expectedEnd", iso(now + length + work * random.nextDouble(0.1, 0.5))));
            return true;
        }
        if (luck < OVERRUN + QUICKER) {
            coming.add(new Step(now + work * random.nextDouble(0.7, 0.9), () -> isUnderWay(op) && finish(op, true)));
        } else if (luck < OVERRUN + QUICKER + BREAKDOWN) {
            coming.add(new Step(now + work * random.nextDouble(0.1, 0.6), () -> breakDown(op, work)));
        }
        report(event);
        return false;
    }

    /** The work that shares an oven with an operation, and that operation. */
    private List<Operation> load(Operation op) {
        return plan.stream()
                .filter(other -> other.equals(op)
                        || (other.resource().equals(op.resource())
                                && other.start() == op.start()
                                && other.end() > other.start()
                                && op.end() > op.start()))
                .toList();
    }

    private boolean finishLoad(Operation op) {
        load(op).stream()
                .filter(each -> started.containsKey(work(each)) && !finished.contains(work(each)))
                .forEach(each -> finish(each, false));
        return false;
    }

    private boolean finish(Operation op, boolean early) {
        finished.add(work(op));
        if (early) {
            tell(about(Event.Type.FINISHED, op));
        } else {
            report(about(Event.Type.FINISHED, op));
        }
        Job job = requireNonNull(open.get(op.job()));
        if (machines().stream()
                .allMatch(step -> job.skips().contains(step) || finished.contains(new Work(job.name(), step)))) {
            forget(job.name());
        }
        return early;
    }

    /** Some repairs are announced, some come when they come, and some breakdowns spoil the work. */
    private boolean breakDown(Operation op, double work) {
        String resource = op.resource();
        if (!isUnderWay(op) || !down.add(resource)) {
            return false;
        }
        double repaired = now + Math.max(work, usualWork() / machines().size() / 4) * random.nextDouble(0.2, 0.8);
        boolean announced = random.nextBoolean();
        tell(Event.of(Event.Type.DOWN).on(resource).with("until", announced ? iso(repaired) : null));
        if (random.nextInt(4) == 0) {
            started.remove(work(op));
            tell(about(Event.Type.INTERRUPTED, op));
        }
        coming.add(new Step(repaired, () -> {
            down.remove(resource);
            tell(Event.of(Event.Type.UP).on(resource));
            return !announced;
        }));
        return true;
    }

    private boolean order() {
        Job like = templates.get(random.nextInt(templates.size()));
        String name = "%.180s #%d".formatted(like.name(), ++ordered);
        double queue = Math.max(0, planEnd - now);
        double luck = random.nextDouble();
        double dueAt =
                now + (luck < RUSH ? queue / 2 + work(like) : queue * random.nextDouble(0.9, 1.3) + 1.5 * work(like));
        open.put(name, like.withName(name));
        tell(Event.of(Event.Type.ORDER).jobs(List.of(OrderedJob.like(like, name, iso(dueAt)))));
        if (luck > 1 - CANCELLED) {
            coming.add(new Step(now + work(like) * random.nextDouble(), () -> cancel(name)));
        }
        return true;
    }

    private boolean cancel(String name) {
        if (!open.containsKey(name)
                || started.keySet().stream().anyMatch(work -> work.job().equals(name))) {
            return false;
        }
        forget(name);
        tell(Event.of(Event.Type.CANCEL).with("job", name));
        return true;
    }

    private boolean isUnderWay(Operation op) {
        return started.getOrDefault(work(op), now) < now
                && !finished.contains(work(op))
                && !down.contains(op.resource());
    }

    private void forget(String name) {
        open.remove(name);
        started.keySet().removeIf(work -> work.job().equals(name));
        finished.removeIf(work -> work.job().equals(name));
    }

    /** What goes as planned is told only to a line that does not assume it. */
    private void report(Event.Builder event) {
        if (!definition.live().assumesProgress()) {
            tell(event);
        }
    }

    private void tell(Event.Builder event) {
        told.add(event.with("id", prefix + ++events).with("at", iso(now)).build());
    }

    private static Event.Builder about(Event.Type type, Operation op) {
        return Event.of(type)
                .with("job", op.job())
                .with("machine", op.machine())
                .with("resource", op.resource());
    }

    private String iso(double time) {
        LineClock clock = definition.clock();
        ZoneId zone = requireNonNullElse(clock.zone(), ZoneOffset.UTC);
        return clock.start()
                .atZone(zone)
                .plus(Duration.ofMillis(Math.round(time * clock.unit().seconds() * 1000)))
                .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME);
    }

    private List<String> machines() {
        return definition.request().batch().machines();
    }

    private static Work work(Operation op) {
        return new Work(op.job(), op.machine());
    }

    private static double work(Job job) {
        return job.durations().stream().mapToDouble(Double::doubleValue).sum();
    }
}
