package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jobs of a re-plan, and the parts of a batch that must stay valid when some are taken out. */
final class JobList {
    private final Batch.Builder given;
    private final List<Job> wanted = new ArrayList<>();
    private final Map<String, Job> cancelled = new LinkedHashMap<>();

    /** The family of each job that the batch or the earlier schedule has. */
    private final Map<String, @Nullable String> known = new LinkedHashMap<>();

    JobList(Batch.Builder given, News news, Schedule earlier) {
        this.given = given;
        earlier.jobs().forEach(job -> known.put(job.name(), job.family()));
        given.get(BatchField.JOBS).forEach(job -> known.put(job.name(), job.family()));
        for (String name : news.cancelled()) {
            if (!known.containsKey(name)) {
                throw new InvalidInputException("cancel", "There is no job " + quote(name) + " to cancel.");
            }
        }
        for (Job job : given.get(BatchField.JOBS)) {
            if (news.cancelled().contains(job.name())) {
                cancelled.put(job.name(), job);
            } else {
                wanted.add(job);
            }
        }
        wanted.addAll(news.added());
        if (wanted.isEmpty() && !cancelled.isEmpty()) {
            throw new InvalidInputException("cancel", "Every job is cancelled, so there is nothing to plan.");
        }
    }

    /** The jobs that the planner asks for. */
    List<Job> wanted() {
        return wanted;
    }

    @Nullable
    Job cancelled(String name) {
        return cancelled.get(name);
    }

    /**
     * Gives a builder these jobs, and drops what it says of the others. A name that no job ever had stays an error.
     *
     * @param first the jobs to pin before those that the planner pins
     */
    Batch.Builder fill(Batch.Builder batch, List<Job> jobs, List<String> first) {
        Set<String> gone = gone(jobs);
        if (!gone.isEmpty() && jobs.stream().allMatch(job -> job.dueAt() == null)) {
            ReplanGoals.dropDueTimes(batch);
        }
        List<String> pinned = without(without(given.get(BatchField.PINNED), gone), Set.copyOf(first));
        return batch.jobs(jobs.stream()
                        .map(job -> job.withFollows(without(job.follows(), gone)))
                        .toList())
                .pinned(Stream.concat(first.stream(), pinned.stream()).toList())
                .setups(setups(gone, jobs));
    }

    /**
     * The planner's locks, without the jobs that are gone or have started there, and without an earlier freeze. Work
     * that begins again stays ahead of them.
     */
    List<Lock> locks(List<Job> jobs, List<StartedOperation> facts, FollowedPlan plan, FactFinder finder) {
        var locks = new ArrayList<Lock>();
        for (Lock lock : given.get(BatchField.LOCKS)) {
            String resource = plan.presentName(lock.resource());
            int r = plan.wanted.resourceNumber(resource);
            List<String> served =
                    r == Plant.NONE ? List.of() : plan.wanted.resource(r).steps();
            Set<String> out = gone(jobs);
            Lock own = lock.withoutFrozen();
            List<String> steps = stepsOf(own, plan);
            var entries = new LinkedHashSet<List<String>>();
            for (int i = 0; i < own.jobs().size(); i++) {
                List<String> entry = List.of(own.jobs().get(i), steps.get(i));
                if (!out.contains(entry.get(0))
                        && facts.stream().noneMatch(fact -> entry.equals(List.of(fact.job(), fact.machine())))) {
                    if (entries.isEmpty()) {
                        finder.restartingOn(resource)
                                .forEach(op -> entries.add(List.of(plan.planned.job(op), plan.planned.machine(op))));
                    }
                    entries.add(entry);
                }
            }
            if (!entries.isEmpty()) {
                locks.add(new Lock(
                        resource,
                        entries.stream().map(entry -> entry.get(0)).toList(),
                        List.of(),
                        served.size() > 1
                                ? entries.stream().map(entry -> entry.get(1)).toList()
                                : List.of()));
            }
        }
        return locks;
    }

    /** The step of each job of a lock. Where the lock does not say, it is that of the job's next visit in the plan. */
    private static List<String> stepsOf(Lock lock, FollowedPlan plan) {
        if (lock.machines().size() == lock.jobs().size()) {
            return lock.machines();
        }
        String resource = plan.presentName(lock.resource());
        int r = plan.wanted.resourceNumber(resource);
        var open = new ArrayList<>(plan.queue(resource));
        open.removeIf(plan.planned::isFact);
        var steps = new ArrayList<String>();
        for (String job : lock.jobs()) {
            Optional<Integer> visit =
                    open.stream().filter(op -> plan.planned.job(op).equals(job)).findFirst();
            visit.ifPresent(open::remove);
            steps.add(visit.map(plan.planned::machine)
                    .orElse(r == Plant.NONE ? "" : plan.wanted.resource(r).machine()));
        }
        return steps;
    }

    /**
     * What a schedule alone tells of a job. It stays on its resources, since its durations elsewhere are unknown, and fills
     * its smallest oven, since its size is.
     */
    static Job recovered(JobOutcome job, FollowedPlan plan) {
        List<Alternative> on = plan.route(job.name())
                .filter(op ->
                        plan.keepsResource(op) && !plan.planned.resource(op).equals(plan.planned.machine(op)))
                .mapToObj(op -> new Alternative(
                        plan.planned.resource(op), null, plan.wanted.isShop() ? plan.planned.machine(op) : null))
                .toList();
        Job planned = plan.plant.batch().jobs().get(plan.plant.jobNumber(job.name()));
        long size = plan.route(job.name())
                .filter(plan::keepsResource)
                .mapToLong(op -> plan.wanted.ovens().capacity(plan.wanted.resourceNumber(plan.planned.resource(op))))
                .filter(capacity -> capacity > 0)
                .min()
                .orElse(Ticks.of(1));
        return planned.withOn(on)
                .withSize(Ticks.toDecimal(size))
                .withDueAt(job.dueAt() == null ? null : plan.clock.time(job.dueAt()))
                .withDeadline(job.deadline() == null ? null : plan.clock.time(job.deadline()))
                .withFamily(job.family())
                .withNotes(job.notes());
    }

    /** A family that no job has reads as a typing error unless setups lead both to and from it. One of no length does. */
    private List<Setup> setups(Set<String> gone, List<Job> jobs) {
        var setups = new ArrayList<>(given.get(BatchField.SETUPS));
        Set<String> from = setups.stream().map(Setup::from).collect(Collectors.toSet());
        Set<String> to = setups.stream().map(Setup::to).collect(Collectors.toSet());
        gone.stream()
                .flatMap(name -> Stream.ofNullable(known.get(name)))
                .distinct()
                .sorted()
                .filter(family -> from.contains(family) != to.contains(family))
                .filter(family -> jobs.stream().noneMatch(job -> family.equals(job.family())))
                .forEach(family -> setups.add(new Setup(setups.get(0).machine(), family, family, 0)));
        return setups;
    }

    private Set<String> gone(List<Job> jobs) {
        var gone = new HashSet<>(known.keySet());
        jobs.forEach(job -> gone.remove(job.name()));
        return gone;
    }

    private static List<String> without(List<String> names, Set<String> gone) {
        return names.stream().filter(name -> !gone.contains(name)).toList();
    }
}
