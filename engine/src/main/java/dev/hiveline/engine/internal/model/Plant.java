package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Batch;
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
import java.util.concurrent.atomic.AtomicLongArray;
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
    private final Map<String, Integer> stepNumbers;
    private final StepResources layout;
    private final Crews crews;
    private final Ovens ovens;
    private final long[] freeAt;
    private final Calendars calendars;
    private final Calendar[] calendar;
    private final Routes routes;
    private final ResourceOptions options;
    private final Facts facts;
    private final Locks locks;
    private final InitialPlan initialPlan;
    private final AgeLimit[][] ages;
    private final AgeLimit[][] tightestAges;
    private final Changeovers changeovers;
    private final Pricing pricing;
    private final int[] rank;
    private final int[] firstOpen;
    private final int[][] follows;
    private final int[][] ahead;
    private final AtomicLongArray settledWaits;

    public Plant(Batch batch) {
        this(batch, false);
    }

    /** With {@code lastTies}, its {@link Pricing} also ranks the plans that the goals and the makespan leave tied. */
    public Plant(Batch batch, boolean lastTies) {
        this.batch = batch;
        jobs = batch.jobs().size();
        steps = batch.machines().size();
        resources = batch.allResources();
        oneOrder = batch.keepsOneOrder();
        stepNumbers = numbers(batch.machines().stream());
        jobNumbers = numbers(batch.jobs().stream().map(Job::name));
        resourceNumbers = numbers(resources.stream().map(Resource::name));
        layout = new StepResources(resources, stepNumbers);
        ovens = new Ovens(batch, resources);
        calendars = new Calendars(batch, resources);
        calendar = IntStream.range(0, resources.size()).mapToObj(calendars::of).toArray(Calendar[]::new);
        crews = new Crews(batch, resources, calendars);
        routes = new Routes(batch, stepNumbers);
        settledWaits = new AtomicLongArray(batch.shifts().isEmpty() ? 0 : jobs * steps);
        facts = new Facts(
                batch.started(),
                jobs * steps,
                resources.size(),
                ovens,
                fact -> operation(jobNumber(fact.job()), stepNumber(fact.machine())),
                fact -> resourceNumbers.getOrDefault(fact.resource(), resourcesOf(stepNumber(fact.machine()))[0]));
        options = new ResourceOptions(this);
        locks = new Locks(this);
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
        tightestAges = Arrays.stream(ages).map(AgeLimit::tightest).toArray(AgeLimit[][]::new);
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

    /**
     * Where all {@link KeepableWaits} of this plant note what they have worked out, since that takes long. Per operation: one
     * more than its wait; 0 while that is not known, or depends on the resources that the job takes.
     */
    AtomicLongArray settledWaits() {
        return settledWaits;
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

    public Crews crews() {
        return crews;
    }

    public Ovens ovens() {
        return ovens;
    }

    /** Whether it has any {@link Feature#SHOP} feature. */
    public boolean isShop() {
        return crews.count() > 0 || ovens.any() || layout.hasReturns();
    }

    public Locks locks() {
        return locks;
    }

    /** The limits on the age of a job that are still to be met. */
    public AgeLimit[] ages(int job) {
        return ages[job];
    }

    /** Those of them that work is held back for. The others are then kept as far as they can be. */
    public AgeLimit[] tightestAges(int job) {
        return tightestAges[job];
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
        return resources.size();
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
        return layout.resourcesOf(step);
    }

    public int stepNumber(String name) {
        return stepNumbers.getOrDefault(name, NONE);
    }

    /** The steps that a resource serves, in line order. */
    public int[] stepsOf(int resource) {
        return layout.stepsOf(resource);
    }

    /** The step that a resource is listed under. */
    public int stepOfResource(int resource) {
        return layout.ownStep(resource);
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

    /** Whether several resources, or the jobs of a load, compete for the places of the buffer after a step. */
    public boolean sharesBuffer(int step) {
        return places(step) > 0 && (resourcesOf(step).length > 1 || ovens.isOven(resourcesOf(step)[0]));
    }

    /** The resources that can do an operation, in order: those that the job allows and that it fits, crews and all. */
    public int[] options(int op) {
        return options.of(op);
    }

    /** The resources that the job allows for an operation, whether or not it fits. */
    public int[] listedOptions(int op) {
        return options.listed(op);
    }

    /** The setup for an operation on a resource that is set up for a family of the {@link Changeovers}. */
    public long setup(int op, int resource, int family) {
        return changeovers.hasSetups(resource)
                ? changeovers.setup(resource, stepOf(op), family, changeovers.family(jobOf(op)))
                : 0;
    }

    /** The {@link Crews} that an operation needs on a resource. */
    public long workCrews(int op, int resource) {
        return crews.ofWork(jobOf(op), stepOf(op), resource);
    }

    /** The {@link Crews} that its setup needs. */
    public long setupCrews(int op, int resource) {
        return crews.ofSetup(jobOf(op), stepOf(op), resource);
    }

    public long work(int op, int resource) {
        return options.work(op, resource);
    }

    /** Whether any resource is ever closed. */
    public boolean closes() {
        return Arrays.stream(calendar).anyMatch(each -> !each.isAlwaysOpen());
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
