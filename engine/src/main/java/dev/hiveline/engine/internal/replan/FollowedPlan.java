package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewUse;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Calendars;
import dev.hiveline.engine.internal.time.ClockJoin;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The schedule that the floor has followed, compiled with the line as it is now. */
final class FollowedPlan {
    /** Has every job of the schedule, with the work that it was planned with. All work pauses for closed time. */
    final Plant plant;

    final ScheduleTimes planned;
    final ClockJoin clock;
    final long now;

    /** What was now when the schedule was made. */
    final long madeAt;

    /** The batch as the planner wants it, without facts. */
    final Plant wanted;

    private final Map<String, Calendar> calendars = new HashMap<>();

    private final Map<String, @Nullable String> families = new HashMap<>();
    private final Map<String, List<Integer>> queues;
    private final List<Repair> repairs;

    /** For the first operation of a load, the crews of {@link #wanted} that the schedule has on its work and its setup. */
    final Map<Integer, Long> workCrews = new HashMap<>();

    final Map<Integer, Long> setupCrews = new HashMap<>();

    /** The schedule tells no closed time after this. */
    private final long endsAt;

    FollowedPlan(Schedule schedule, Batch batch, List<Repair> repairs) {
        this.repairs = repairs;
        wanted = new Plant(batch);
        clock = ClockJoin.of(schedule.clock(), batch.clock());
        now = Ticks.of(batch.now());
        madeAt = schedule.now() > 0 ? clock.ticks(schedule.now()) : -1;
        endsAt = clock.ticks(schedule.makespan());
        schedule.jobs().forEach(job -> families.put(job.name(), job.family()));
        Calendars.of(schedule, clock::ticks).forEach((name, calendar) -> calendars.put(presentName(name), calendar));
        var resources = new LinkedHashMap<String, Resource>();
        for (ResourceUse use : schedule.resources()) {
            String name = presentName(use.resource());
            resources.put(name, Resource.of(name, use.machine()).withAlso(use.also()));
        }
        batch.resources()
                .forEach(each -> resources.putIfAbsent(
                        each.name(), Resource.of(each.name(), each.machine()).withAlso(each.also())));
        resources
                .values()
                .removeIf(each -> each.also().isEmpty() && batch.machines().contains(each.name()));
        plant = new Plant(Batch.builder()
                .machines(batch.machines())
                .blocking(batch.blocking())
                .transitions(batch.transitions())
                .resources(List.copyOf(resources.values()))
                .clock(batch.clock())
                .shifts(batch.shifts())
                .closed(batch.closed())
                .now(batch.now())
                .jobs(jobsOf(schedule))
                .build());
        planned = new ScheduleTimes(plant, schedule, clock, this::presentName);
        List<String> crews = batch.crews().stream().map(Crew::name).toList();
        for (CrewUse use : schedule.crews()) {
            for (CrewUse.Task task : crews.contains(use.crew()) ? use.tasks() : List.<CrewUse.Task>of()) {
                (task.setup() ? setupCrews : workCrews)
                        .merge(find(task.jobs().get(0), task.machine()), 1L << crews.indexOf(use.crew()), Long::sum);
            }
        }
        queues = planned.byResource().stream().collect(Collectors.groupingBy(planned::resource));
    }

    /** A schedule does not tell a job's own waits or what it follows, so those are the batch's. */
    private List<Job> jobsOf(Schedule schedule) {
        var jobs = new LinkedHashMap<String, Job>();
        int steps = schedule.machines().size();
        for (int from = 0; from < schedule.operations().size(); from += steps) {
            List<Operation> all = schedule.operations().subList(from, from + steps);
            double[] work = all.stream()
                    .mapToLong(
                            op -> openThen(presentName(op.resource()), clock.ticks(op.start()), clock.ticks(op.end())))
                    .mapToDouble(Ticks::toDecimal)
                    .toArray();
            List<String> skips = all.stream()
                    .filter(Operation::skipped)
                    .map(Operation::machine)
                    .toList();
            jobs.put(all.get(0).job(), Job.of(all.get(0).job(), work).withSkips(skips));
        }
        for (Job given : wanted.batch().jobs()) {
            List<String> follows =
                    given.follows().stream().filter(jobs::containsKey).toList();
            jobs.computeIfPresent(
                    given.name(), (name, job) -> job.withWaits(given.waits()).withFollows(follows));
        }
        return List.copyOf(jobs.values());
    }

    /** A step's only resource is named as the step. Once the step lists resources, it is the first of them. */
    String presentName(String resource) {
        int step = wanted.batch().machines().indexOf(resource);
        return step < 0 || wanted.resourceNumber(resource) != NONE
                ? resource
                : wanted.resource(wanted.resourcesOf(step)[0]).name();
    }

    /** How long a resource is open between two times, as the schedule has it. */
    long openThen(String resource, long from, long to) {
        return calendars.getOrDefault(resource, Calendar.open()).openBetween(from, to);
    }

    /** Whether the operation's resource has less open time between two times than the schedule gives it. */
    boolean hasClosed(int op, long from, long to) {
        long until = Math.min(to, endsAt);
        return from < until && calendar(op).openBetween(from, until) < openThen(planned.resource(op), from, until);
    }

    /**
     * When what the schedule has on a resource between two times ends, with the closed time as it is now. Closed time
     * that is past stays as the schedule has it, unless a repair says otherwise.
     */
    long endNow(String resource, long from, long to) {
        int r = plant.resourceNumber(resource);
        long known = repairs.stream()
                .filter(repair -> repair.covers(plant.resource(r)))
                .mapToLong(repair -> Ticks.of(repair.at()))
                .reduce(now, Math::min);
        long since = Math.max(from, known);
        long left = since < to ? openThen(resource, since, to) : 0;
        return since >= to || plant.calendar(r).openBetween(since, to) == left
                ? to
                : plant.calendar(r).finish(since, left);
    }

    /** The operations of a resource, in order. */
    List<Integer> queue(String resource) {
        return queues.getOrDefault(resource, List.of());
    }

    @Nullable
    String family(int op) {
        return families.get(planned.job(op));
    }

    /** Empty for a job that the schedule lacks. */
    IntStream route(String job) {
        int number = plant.jobNumber(job);
        return IntStream.iterate(number == NONE ? NONE : plant.first(number), op -> op != NONE, plant::next);
    }

    /** NONE for work that the schedule lacks. */
    int find(String job, String machine) {
        return route(job)
                .filter(op -> planned.machine(op).equals(machine))
                .findFirst()
                .orElse(NONE);
    }

    /** Whether the batch now has several resources for the operation. */
    boolean hasChoice(int op) {
        return workNow(op) != NONE && wanted.options(inWanted(op)).length > 1;
    }

    Calendar calendar(int op) {
        return plant.calendar(planned.times.resource[op]);
    }

    long work(int op) {
        return plant.work(op, planned.times.resource[op]);
    }

    /** The length of its setup without pauses. */
    long setup(int op) {
        return openThen(planned.resource(op), planned.setupStart(op), planned.setupEnd(op));
    }

    boolean keepsResource(int op) {
        int resource = wanted.resourceNumber(planned.resource(op));
        return resource != NONE && wanted.resource(resource).steps().contains(planned.machine(op));
    }

    /** The same operation in {@link #wanted}, which must have its job. */
    int inWanted(int op) {
        return wanted.operation(wanted.jobNumber(planned.job(op)), plant.stepOf(op));
    }

    /** The duration that the batch now gives the operation on its resource; NONE if it may not run there. */
    long workNow(int op) {
        int job = wanted.jobNumber(planned.job(op));
        int same = inWanted(op);
        int resource = wanted.resourceNumber(planned.resource(op));
        boolean may = job != NONE && wanted.visits(same) && Arrays.binarySearch(wanted.options(same), resource) >= 0;
        return may ? wanted.work(same, resource) : NONE;
    }
}
