package dev.hiveline.live;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.OpenHours;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.run.RunRequest;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a line is: its model, its first orders, how to search, and how it lives. */
public final class Definition implements LiveLine.Part {
    /** A batch needs a job, and a line need not have one. This job stands in wherever the model alone is meant. */
    private static final String STAND_IN = "(any order)";

    private final RunRequest request;
    private final LiveOptions live;
    private final LineClock clock;
    private final Map<String, Resource> resources = new LinkedHashMap<>();
    private final Map<List<String>, Double> setups = new HashMap<>();
    private final Set<String> families = new TreeSet<>();

    /** Laying shifts out takes milliseconds, so the last lay-out is kept. It may take megabytes, so it gives way. */
    private volatile SoftReference<WorkHours.@Nullable Shifts> shifts = new SoftReference<>(null);

    /** The request's batch has been through {@link #complete}. */
    public Definition(RunRequest request, LiveOptions live) {
        this.request = request;
        this.live = live;
        LineClock given = request.batch().clock();
        if (given == null) {
            throw new InvalidInputException(
                    "clock", "A live line needs a clock: give the date and time of time 0 as clock.start.");
        }
        clock = given;
        batch().allResources().forEach(resource -> resources.put(resource.name(), resource));
        batch().setups()
                .forEach(setup -> setups.put(List.of(setup.machine(), setup.from(), setup.to()), setup.duration()));
        batch().setups().forEach(setup -> Collections.addAll(families, setup.from(), setup.to()));
        if (!live.products().isEmpty()) {
            model(clock)
                    .jobs(live.products().stream()
                            .map(product -> product.job(product.name(), 1.0))
                            .toList())
                    .build();
        }
        request.options().checkFits(model(clock).goals(goals(true)).build());
    }

    /** Makes a batch valid whatever jobs it has: orders of other families, and with due times, are still to come. */
    public static Batch.Builder complete(Batch.Builder batch) {
        var table = new ArrayList<>(batch.get(BatchField.SETUPS));
        Set<String> from = table.stream().map(Setup::from).collect(Collectors.toSet());
        Set<String> to = table.stream().map(Setup::to).collect(Collectors.toSet());
        Stream.concat(from.stream(), to.stream())
                .filter(family -> from.contains(family) != to.contains(family))
                .sorted()
                .forEach(family -> table.add(new Setup(table.get(0).machine(), family, family, 0)));
        return batch.setups(table).job(standIn(batch.get(BatchField.MACHINES), batch.get(BatchField.RESOURCES)));
    }

    private static Job standIn(List<String> steps, List<Resource> resources) {
        Job job = Job.of(STAND_IN)
                .withDurations(Collections.nCopies(steps.size(), 0.001))
                .withDueAt(0.0);
        return resources.stream().anyMatch(resource -> resource.capacity() != null) ? job.withSize(0.001) : job;
    }

    /** Its jobs are {@link #jobs()} and one that stands in for any order. */
    public RunRequest request() {
        return request;
    }

    public LiveOptions live() {
        return live;
    }

    public LineClock clock() {
        return clock;
    }

    public List<Job> jobs() {
        return batch().jobs().stream()
                .filter(job -> !job.name().equals(STAND_IN))
                .toList();
    }

    Batch batch() {
        return request.batch();
    }

    /** The line alone, with nothing on it, on a clock that may start on another day. */
    Batch.Builder model(LineClock on) {
        double zero = Times.zeroOf(on, clock);
        return batch().toBuilder()
                .jobs(List.of(standIn(batch().machines(), batch().resources())))
                .clock(on)
                .closed(batch().closed().stream()
                        .filter(closure -> closure.to() > zero)
                        .map(closure -> new Closure(
                                closure.on(),
                                Times.round(Math.max(0, closure.from() - zero)),
                                Times.round(closure.to() - zero)))
                        .toList())
                .resources(batch().resources().stream()
                        .map(resource -> resource.withFreeAt(null)
                                .withPreviousFamily(null)
                                .withSetUpFor(null))
                        .toList())
                .crews(batch().crews().stream()
                        .map(crew -> crew.withAway(crew.away().stream()
                                .filter(away -> away.to() > zero)
                                .map(away -> new Absence(
                                        Times.round(Math.max(0, away.from() - zero)),
                                        Times.round(away.to() - zero),
                                        away.count()))
                                .toList()))
                        .toList())
                .machinesFreeAt(List.of())
                .previousFamily(null)
                .objective(Objective.MAKESPAN)
                .goals(List.of())
                .now(0)
                .started(List.of())
                .pinned(List.of())
                .locks(List.of())
                .initialSequence(List.of())
                .initialPlan(Plan.EMPTY)
                .baseline(List.of());
    }

    /** The line's goals, without the terms that need due times if there are none. */
    List<Goal> goals(boolean withDueTimes) {
        Objective objective = batch().objective();
        List<Goal> goals = !batch().goals().isEmpty()
                ? batch().goals()
                : Goal.parseAll((objective == Objective.MAKESPAN ? "tardiness" : objective.label())
                        + ", changes, setup-time, makespan");
        List<Goal> left = goals.stream()
                .map(goal -> goal.parts().stream()
                        .filter(part -> withDueTimes || !part.term().needsDueTimes())
                        .toList())
                .filter(parts -> !parts.isEmpty())
                .map(Goal::new)
                .toList();
        return left.isEmpty() ? List.of(Goal.of(Goal.Term.MAKESPAN)) : left;
    }

    /** Two times that are closer than this agree: a minute, or a second on a line that counts in seconds. */
    double tolerance() {
        return clock.unit() == LineClock.Unit.SECONDS
                ? 1
                : Math.max(0.002, 60.0 / clock.unit().seconds());
    }

    boolean agree(double one, double other) {
        return Times.round(Math.abs(one - other)) < tolerance();
    }

    Set<String> resources() {
        return resources.keySet();
    }

    /** The step that a resource is listed under; null for a name that is no resource. */
    @Nullable
    String stepOf(String resource) {
        return stepsOf(resource).stream().findFirst().orElse(null);
    }

    /** Empty for a name that is no resource. */
    List<String> stepsOf(String name) {
        Resource resource = resources.get(name);
        return resource == null ? List.of() : resource.steps();
    }

    boolean serves(String resource, String step) {
        return stepsOf(resource).contains(step);
    }

    Resource resource(String name) {
        return requireNonNull(resources.get(name));
    }

    boolean isOven(String name) {
        Resource resource = resources.get(name);
        return resource != null && resource.capacity() != null;
    }

    List<String> resourcesOf(String step) {
        return resources.keySet().stream()
                .filter(resource -> serves(resource, step))
                .toList();
    }

    /** The crew of a name that no step or resource has. */
    Optional<Crew> crew(String name) {
        return batch().crews().stream()
                .filter(crew -> crew.name().equals(name)
                        && !resources.containsKey(name)
                        && !batch().machines().contains(name))
                .findFirst();
    }

    /** The resources that a name means: itself, or those of a step. */
    List<String> named(String name) {
        List<String> found = resources.containsKey(name) ? List.of(name) : resourcesOf(name);
        if (found.isEmpty()) {
            throw new InvalidInputException(
                    "on",
                    "The line has no step or resource " + Words.quote(name) + ". It has "
                            + Words.list(Stream.concat(
                                            resources().stream(),
                                            batch().crews().stream().map(Crew::name))
                                    .toList())
                            + ".");
        }
        return found;
    }

    List<String> route(Job job) {
        return job.skips().isEmpty()
                ? batch().machines()
                : batch().machines().stream()
                        .filter(step -> !job.skips().contains(step))
                        .toList();
    }

    /** The resources of a step that a job may use. */
    List<String> options(Job job, String step) {
        List<String> listed = job.on().stream()
                .filter(on -> holdsAt(on, step))
                .map(Alternative::resource)
                .toList();
        return listed.isEmpty() ? resourcesOf(step) : listed;
    }

    /** Whether an entry of a job's {@code on} is for a step. */
    boolean holdsAt(Alternative on, String step) {
        return serves(on.resource(), step) && (on.machine() == null || step.equals(on.machine()));
    }

    double duration(Job job, Visit visit) {
        return duration(job, visit.machine(), visit.resource());
    }

    double duration(Job job, String step, String resource) {
        return job.on().stream()
                .filter(on -> on.resource().equals(resource) && holdsAt(on, step))
                .flatMap(on -> Stream.ofNullable(on.duration()))
                .findFirst()
                .orElseGet(() -> job.durations().get(batch().machines().indexOf(step)));
    }

    /** Those that the setups name. */
    Set<String> families() {
        return families;
    }

    /** A family as the setups spell it, if they name it in any letter case. */
    Optional<String> family(@Nullable String name) {
        return name != null && families.contains(name)
                ? Optional.of(name)
                : families.stream()
                        .filter(known -> known.equalsIgnoreCase(name))
                        .findFirst();
    }

    double setup(String step, String resource, @Nullable String from, @Nullable String to) {
        if (from == null || to == null) {
            return 0;
        }
        Double own = setups.get(List.of(resource, from, to));
        return own != null ? own : setups.getOrDefault(List.of(step, from, to), 0.0);
    }

    double minWait(Job job, String after) {
        return Stream.concat(
                        job.waits().stream()
                                .filter(wait -> wait.after().equals(after))
                                .flatMap(wait -> Stream.ofNullable(wait.minWait())),
                        batch().transitions().stream()
                                .filter(each -> each.after().equals(after))
                                .flatMap(each -> Stream.ofNullable(each.minWait())))
                .findFirst()
                .orElse(0.0);
    }

    /** Whether a job can stand for any time behind the first so many steps of its route, holding nothing and within its limits. */
    boolean canRestAfter(Job job, int steps) {
        List<String> route = route(job);
        String last = route.get(steps - 1);
        List<String> done = route.subList(0, steps);
        return ruleAfter(last) == Rule.WB
                && (steps < 2 || ruleAfter(route.get(steps - 2)) != Rule.RCB)
                && batch().transitions().stream()
                        .noneMatch(
                                each -> each.after().equals(last) && (each.places() != null || each.maxWait() != null))
                && job.waits().stream().noneMatch(wait -> wait.after().equals(last) && wait.maxWait() != null)
                && batch().ages().stream().noneMatch(age -> done.contains(age.from()) && !done.contains(age.to()));
    }

    /** What frees a step's resource. A buffer with no places is none. */
    Rule ruleAfter(String step) {
        int index = batch().machines().indexOf(step);
        boolean noPlaces = batch().transitions().stream()
                .anyMatch(each -> each.after().equals(step) && Objects.equals(each.places(), 0));
        return index >= batch().blocking().size()
                ? Rule.WB
                : noPlaces ? Rule.RSB : batch().blocking().get(index);
    }

    /** The shifts and closed time from a year before a time on. */
    WorkHours.Shifts shiftsAround(double time) {
        double year = 366 * 86_400.0 / clock.unit().seconds();
        LineClock from = Times.dayOf(clock, (Math.floor(time / year * 4) / 4 - 1) * year);
        WorkHours.Shifts known = shifts.get();
        if (known == null || !known.clock().equals(from)) {
            known = new WorkHours.Shifts(
                    from,
                    Times.zeroOf(from, clock),
                    OpenHours.of(model(from).now(year).build()));
            shifts = new SoftReference<>(known);
        }
        return known;
    }
}
