package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Calendars;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A batch compiled into operations and their constraints, with times in ticks. It is the one reading of the rules
 * that the plant search, the plain evaluator, re-planning and explanations share.
 *
 * <p> An operation is {@code job * steps + step}, and resources are numbered step
 * by step. An operation is open when its job visits the step and has not started it. Nobody writes to a returned array.
 */
public final class Plant {
    public static final int NONE = -1;

    /** The rank of a job that is not pinned. */
    public static final int UNPINNED = Integer.MAX_VALUE;

    private static final int[] NO_JOBS = {};

    private final Batch batch;
    private final int jobs;
    private final int steps;
    private final List<Resource> resources;
    private final boolean oneOrder;
    private final Map<String, Integer> jobNumbers;
    private final Map<String, Integer> resourceNumbers;
    private final int[] stepOfResource;
    private final int[][] resourcesOf;
    private final long[] freeAt;
    private final Calendars calendars;
    private final Calendar[] calendar;
    private final Routes routes;
    private final ResourceOptions options;
    private final Facts facts;
    private final Locks locks;
    private final InitialPlan initialPlan;
    private final AgeLimit[][] ages;
    private final Changeovers changeovers;
    private final Pricing pricing;
    private final int[] rank;
    private final int[] firstOpen;
    private final int[][] follows;
    private final int[][] ahead;

    public Plant(Batch batch) {
        this(batch, false);
    }

    /** With {@code lastTies}, its {@link Pricing} also ranks the plans that the goals and the makespan leave tied. */
    public Plant(Batch batch, boolean lastTies) {
        this.batch = batch;
        jobs = batch.jobs().size();
        steps = batch.machines().size();
        resources = batch.allResources();
        oneOrder = !batch.overtaking() && resources.size() == steps;
        Map<String, Integer> stepNumbers = numbers(batch.machines().stream());
        jobNumbers = numbers(batch.jobs().stream().map(Job::name));
        resourceNumbers = numbers(resources.stream().map(Resource::name));
        stepOfResource = resources.stream()
                .mapToInt(each -> stepNumbers.getOrDefault(each.machine(), NONE))
                .toArray();
        resourcesOf = IntStream.range(0, steps)
                .mapToObj(step -> IntStream.range(0, resources.size())
                        .filter(r -> stepOfResource[r] == step)
                        .toArray())
                .toArray(int[][]::new);
        calendars = new Calendars(batch, resources);
        calendar = IntStream.range(0, resources.size()).mapToObj(calendars::of).toArray(Calendar[]::new);
        routes = new Routes(batch, stepNumbers);
        facts = new Facts(
                batch.started(),
                jobs * steps,
                resources.size(),
                fact -> operation(jobNumber(fact.job()), stepNumbers.getOrDefault(fact.machine(), NONE)),
                fact -> resourceNumbers.getOrDefault(
                        fact.resource(), resourcesOf[stepNumbers.getOrDefault(fact.machine(), NONE)][0]));
        locks = new Locks(batch.locks(), jobs, steps, stepOfResource, this::jobNumber, this::resourceNumber);
        options = new ResourceOptions(batch, resourceNumbers, stepOfResource, resourcesOf, calendar, facts);
        options.narrowTo(locks);
        changeovers = new Changeovers(batch, resources, r -> facts.lastOn(r) == NONE ? NONE : jobOf(facts.lastOn(r)));
        pricing = new Pricing(batch, calendars.shiftsUntil(), lastTies);
        freeAt = new long[resources.size()];
        Arrays.setAll(freeAt, this::findFreeAt);
        rank = new int[jobs];
        Arrays.fill(rank, UNPINNED);
        for (int i = 0; i < batch.pinned().size(); i++) {
            rank[jobNumber(batch.pinned().get(i))] = i;
        }
        firstOpen = IntStream.range(0, jobs).map(this::findFirstOpen).toArray();
        follows = IntStream.range(0, jobs).mapToObj(this::findFollows).toArray(int[][]::new);
        ahead = SameStarts.ahead(this);
        ages = AgeLimit.of(this);
        initialPlan = new InitialPlan(this);
    }

    private static Map<String, Integer> numbers(Stream<String> names) {
        var numbers = new HashMap<String, Integer>();
        names.forEachOrdered(name -> numbers.put(name, numbers.size()));
        return numbers;
    }

    private long findFreeAt(int resource) {
        double given = Objects.requireNonNullElse(resources.get(resource).freeAt(), 0.0);
        return Arrays.stream(facts.on(resource))
                .mapToLong(facts::end)
                .reduce(Ticks.of(Math.max(given, batch.now())), Math::max);
    }

    private int findFirstOpen(int job) {
        int op = first(job);
        while (op != NONE && facts.has(op)) {
            op = next(op);
        }
        return op;
    }

    private int[] findFollows(int job) {
        List<String> names = batch.jobs().get(job).follows();
        return names.isEmpty() || facts.has(first(job))
                ? NO_JOBS
                : names.stream().mapToInt(this::jobNumber).distinct().toArray();
    }

    public Batch batch() {
        return batch;
    }

    public Facts facts() {
        return facts;
    }

    public InitialPlan initialPlan() {
        return initialPlan;
    }

    public Locks locks() {
        return locks;
    }

    /** The limits on the age of a job that are still to be met. */
    public AgeLimit[] ages(int job) {
        return ages[job];
    }

    public Changeovers changeovers() {
        return changeovers;
    }

    public Calendars calendars() {
        return calendars;
    }

    public Pricing pricing() {
        return pricing;
    }

    public boolean keepsOneOrder() {
        return oneOrder;
    }

    public int jobs() {
        return jobs;
    }

    public int steps() {
        return steps;
    }

    public int operations() {
        return jobs * steps;
    }

    public int resources() {
        return stepOfResource.length;
    }

    public String jobName(int job) {
        return batch.jobs().get(job).name();
    }

    /** NONE for an unknown name. */
    public int jobNumber(String name) {
        return jobNumbers.getOrDefault(name, NONE);
    }

    public Set<String> jobNames() {
        return Collections.unmodifiableSet(jobNumbers.keySet());
    }

    public Resource resource(int resource) {
        return resources.get(resource);
    }

    /** NONE for an unknown name. */
    public int resourceNumber(String name) {
        return resourceNumbers.getOrDefault(name, NONE);
    }

    public int[] resourcesOf(int step) {
        return resourcesOf[step];
    }

    public int stepOfResource(int resource) {
        return stepOfResource[resource];
    }

    /** No open operation is set up earlier: the resource's own time, now, and the end of its facts. */
    public long freeAt(int resource) {
        return freeAt[resource];
    }

    public Calendar calendar(int resource) {
        return calendar[resource];
    }

    /** The job's place among the pinned ones, or UNPINNED. */
    public int rank(int job) {
        return rank[job];
    }

    /** The jobs that must end before it starts; none once it has started. */
    public int[] follows(int job) {
        return follows[job];
    }

    /** The jobs that any order has before it: those it follows, and its leaders among {@link SameStarts}. */
    public int[] ahead(int job) {
        return ahead[job];
    }

    public int operation(int job, int step) {
        return job * steps + step;
    }

    public int jobOf(int op) {
        return op / steps;
    }

    public int stepOf(int op) {
        return op % steps;
    }

    public boolean visits(int op) {
        return routes.freedBy[op] != NONE;
    }

    public boolean isOpen(int op) {
        return visits(op) && !facts.has(op);
    }

    public int first(int job) {
        return routes.first[job];
    }

    /** NONE when all of the job has started. */
    public int firstOpen(int job) {
        return firstOpen[job];
    }

    public int last(int job) {
        return routes.last[job];
    }

    /** The job's next operation, or NONE. */
    public int next(int op) {
        return routes.next[op];
    }

    /** The job's operation before, or NONE. */
    public int previous(int op) {
        return routes.previous[op];
    }

    /** The least time from this operation's end to the job's next start. */
    public long minWait(int op) {
        return routes.minWait[op];
    }

    /** The most time from this operation's end to the job's next start, or NEVER. */
    public long maxWait(int op) {
        return routes.maxWait[op];
    }

    /** The operation of the same job whose start or end frees this one's resource, unless a buffer is full. */
    public int freedBy(int op) {
        return routes.freedBy[op];
    }

    public boolean isFreedAtEnd(int op) {
        return routes.freedAtEnd[op];
    }

    /** The places of the buffer after a step, or 0 if it has none that can fill. */
    public int places(int step) {
        return routes.places[step];
    }

    /** Whether several resources compete for the places of the buffer after a step. */
    public boolean sharesBuffer(int step) {
        return places(step) > 0 && resourcesOf[step].length > 1;
    }

    /** The resources that can do an operation, in order: those that the job allows and in whose shifts it fits. */
    public int[] options(int op) {
        return options.of(op);
    }

    public long work(int op, int resource) {
        return options.work(op, resource);
    }

    /** Whether any resource is ever closed. */
    public boolean closes() {
        return Arrays.stream(calendar).anyMatch(each -> !each.isAlwaysOpen());
    }

    /** Whether swapping all the open work of two resources of a step changes nothing. */
    public boolean areAlike(int resource, int other) {
        int step = stepOfResource[resource];
        return !pricing.counts(Goal.Term.CHANGES)
                && freeAt[resource] == freeAt[other]
                && calendar[resource].equals(calendar[other])
                && changeovers.areAlike(resource, other)
                && facts.on(resource).length + facts.on(other).length == 0
                && IntStream.range(0, jobs)
                        .map(job -> operation(job, step))
                        .filter(this::isOpen)
                        .allMatch(op -> workOrNone(op, resource) == workOrNone(op, other));
    }

    private long workOrNone(int op, int resource) {
        return Arrays.binarySearch(options(op), resource) < 0 ? NONE : work(op, resource);
    }

    /** The least work on any option. */
    public long leastWork(int op) {
        long least = Ticks.NEVER;
        for (int resource : options(op)) {
            least = Math.min(least, work(op, resource));
        }
        return least;
    }
}
