package dev.hiveline.engine.internal.permutation.line;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.internal.time.Ticks;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A batch as the search sees it: numbered jobs and whole numbers, divided by their common factor so that they fit narrow
 * lanes. Pinned jobs are already placed: they show only in the start state and in {@link #pinnedCost()}. Immutable.
 *
 * <p>One recurrence covers every rule. Let {@code offset(job, j)} be the job's work before machine j. A job that never
 * waits starts on j at {@code origin + offset}, so its origin as seen from machine j is a running maximum, and each
 * machine is freed a fixed time after the origin on one later machine, its anchor:
 *
 * <pre>
 * origin[j] = max(origin[j - 1], free[j] + setup(j) - offset(job, j)),  origin[-1] = readyAt(job)
 * free'[j]  = origin[anchor(j)] + release(job, j)
 * </pre>
 */
public final class Instance {
    /** The due time of a job that has none: late enough never to count, small enough to subtract from. */
    public static final long NEVER = Long.MAX_VALUE / 4;

    private final Batch batch;
    private final List<String> start;
    private final Objective objective;
    private final List<Job> named = new ArrayList<>();
    private final int jobs;
    private final int machines;
    private final long timeUnit;
    private final long weightUnit;
    private final long timeZero;
    private final int[] anchor;
    private final int[] releaseAfter;
    private final long[] offsets;
    private final long[] readyAt;
    private final long[] dueAt;
    private final long[] weight;
    private final int[] family;
    private final int families;
    private final long[] setups;
    private final long[] startFree;
    private final int startFamily;
    private final long pinnedCost;
    private final long pinnedEnd;
    private final int[] initialRank;

    public Instance(Batch batch) {
        this(batch, List.of());
    }

    /** The search starts from this order, if it is not empty, and not from the initial sequence. */
    public Instance(Batch batch, List<String> start) {
        this(batch, start, batch.objective());
    }

    private Instance(Batch batch, List<String> start, Objective objective) {
        this.batch = batch;
        this.start = start;
        this.objective = objective;
        var pinned = new HashMap<String, Job>();
        var pinnedNames = new HashSet<>(batch.pinned());
        for (Job job : batch.jobs()) {
            if (pinnedNames.contains(job.name())) {
                pinned.put(job.name(), job);
            } else {
                named.add(job);
            }
        }
        jobs = named.size();
        batch.pinned().stream().map(pinned::get).forEach(named::add);
        machines = batch.machines().size();
        timeUnit = Units.time(batch);
        weightUnit = Units.weight(batch);
        timeZero = Units.zero(batch) / timeUnit;
        anchor = IntStream.range(0, machines).map(this::findAnchor).toArray();
        releaseAfter = IntStream.range(0, machines)
                .map(j -> rule(j) == Rule.RCB || rule(j) == Rule.RCB_STAR ? j + 2 : j + 1)
                .toArray();
        offsets = new long[named.size() * (machines + 1)];
        for (int job = 0; job < named.size(); job++) {
            List<Double> durations = named.get(job).durations();
            for (int j = 0, at = job * (machines + 1); j < machines; j++, at++) {
                offsets[at + 1] = offsets[at] + time(durations.get(j));
            }
        }
        readyAt = named.stream().mapToLong(job -> sinceZero(job.readyAt())).toArray();
        dueAt = named.stream().mapToLong(this::findDueAt).toArray();
        weight = named.stream()
                .mapToLong(job -> Ticks.of(job.weight()) / weightUnit)
                .toArray();
        var numbers = new Families(batch);
        families = numbers.count();
        family = named.stream().mapToInt(job -> numbers.of(job.family())).toArray();
        setups = numbers.setupTable(this::time);
        startFree = batch.machinesFreeAt().stream().mapToLong(this::sinceZero).toArray();
        int last = numbers.of(batch.previousFamily());
        long cost = 0;
        for (int job = 0; job < named.size(); job++) {
            // A job that is overdue at time 0 counts as due then, and the rest of its lateness is the same in every
            // order.
            cost += weight[job] * Math.max(0, -dueAt[job]);
            dueAt[job] = Math.max(0, dueAt[job]);
        }
        for (int job = jobs; job < named.size(); job++) {
            cost = accumulate(cost, job, advance(job, last, startFree, startFree));
            last = family[job];
        }
        startFamily = last;
        pinnedCost = cost;
        pinnedEnd = jobs < named.size() ? startFree[machines - 1] : 0;
        initialRank = findInitialRanks();
    }

    /** The same jobs, numbers and units, judged by makespan. */
    public Instance forMakespan() {
        return new Instance(batch, start, Objective.MAKESPAN);
    }

    /** The jobs to order, numbered from 0 as they were given. It is 0 when all are pinned. */
    public int jobs() {
        return jobs;
    }

    public int machines() {
        return machines;
    }

    public Objective objective() {
        return objective;
    }

    /** The rule after a machine; {@code WB} for the last. */
    public Rule rule(int machine) {
        return machine + 1 < machines ? batch.blocking().get(machine) : Rule.WB;
    }

    public long duration(int job, int machine) {
        return offset(job, machine + 1) - offset(job, machine);
    }

    /** The job's work before a machine; with {@code machines()}, all its work. */
    public long offset(int job, int machine) {
        return offsets[job * (machines + 1) + machine];
    }

    /** When a job that never waits frees a machine, counted from its start on the first. */
    public long release(int job, int machine) {
        return offset(job, releaseAfter[machine]);
    }

    /** The last machine whose availability decides when this one is freed; never an earlier machine. */
    public int anchor(int machine) {
        return anchor[machine];
    }

    /** Whether every job frees this machine no earlier than it frees the next one. */
    public boolean outlasts(int machine) {
        return anchor[machine] >= anchor[machine + 1] && releaseAfter[machine] >= releaseAfter[machine + 1];
    }

    public long readyAt(int job) {
        return readyAt[job];
    }

    /** Both sum objectives are weight × max(0, end − dueAt): under flow time a job is due when it is ready. */
    public long dueAt(int job) {
        return dueAt[job];
    }

    public long weight(int job) {
        return weight[job];
    }

    /** Family 0 stands for every family without setups. */
    public int family(int job) {
        return family[job];
    }

    /** The number of families; 1 when there are no setups. */
    public int families() {
        return families;
    }

    public long setup(int fromFamily, int toFamily, int machine) {
        return setups[(fromFamily * families + toFamily) * machines + machine];
    }

    /** A fresh copy of when each machine is free for the first job. */
    public long[] startFree() {
        return startFree.clone();
    }

    public int startFamily() {
        return startFamily;
    }

    /** The cost of pinned jobs and of lateness before time 0, to be carried on by {@link #accumulate}. */
    public long pinnedCost() {
        return pinnedCost;
    }

    /** Places a job after {@code free}, writes the new free times to {@code next} (may be the same), gives its end. */
    public long advance(int job, int previousFamily, long[] free, long[] next) {
        int row = job * (machines + 1);
        int setupRow = (previousFamily * families + family[job]) * machines;
        long origin = readyAt[job];
        for (int j = 0; j < machines; j++) {
            origin = Math.max(origin, free[j] + setups[setupRow + j] - offsets[row + j]);
            next[j] = origin;
        }
        for (int j = 0; j < machines; j++) {
            next[j] = next[anchor[j]] + offsets[row + releaseAfter[j]];
        }
        return next[machines - 1];
    }

    /** The cost of a prefix, given its cost without its last job and that job's end. */
    public long accumulate(long cost, int job, long end) {
        return objective == Objective.MAKESPAN ? end : cost + weight[job] * Math.max(0, end - dueAt[job]);
    }

    /** The cost of an order of some or all jobs. */
    public long cost(int[] order) {
        long[] free = startFree();
        long cost = pinnedCost;
        int last = startFamily;
        for (int job : order) {
            cost = accumulate(cost, job, advance(job, last, free, free));
            last = family[job];
        }
        return cost;
    }

    /** When the last job of an order ends. */
    public long makespan(int[] order) {
        long[] free = startFree();
        long end = pinnedEnd;
        int last = startFamily;
        for (int job : order) {
            end = advance(job, last, free, free);
            last = family[job];
        }
        return end;
    }

    /** A time in the user's unit. */
    public double moment(long time) {
        return Ticks.toDecimal((timeZero + time) * timeUnit);
    }

    /** A cost in the user's unit. */
    public double value(long cost) {
        return objective == Objective.MAKESPAN
                ? moment(cost)
                : BigDecimal.valueOf(cost * timeUnit, 3)
                        .multiply(BigDecimal.valueOf(weightUnit, 3))
                        .doubleValue();
    }

    /** The names of the pinned jobs, then those of an order. */
    public List<String> sequence(int[] order) {
        var names = new ArrayList<>(batch.pinned());
        for (int job : order) {
            names.add(named.get(job).name());
        }
        return names;
    }

    /** The unpinned jobs of the order to start from, which may be some, all or none. */
    public int[] initialOrder() {
        return order(start.isEmpty() ? batch.initialSequence() : start);
    }

    /** The unpinned jobs among these names. */
    public int[] order(List<String> names) {
        return numbers(names).filter(job -> job < jobs).toArray();
    }

    /** How many of the batch's jobs are before this one in the initial sequence; -1 if that lacks it. */
    public int initialRank(int job) {
        return initialRank[job];
    }

    /** The rank of the last pinned job that has one, or -1. */
    public int startRank() {
        int job = named.size() - 1;
        while (job >= jobs && initialRank[job] < 0) {
            job--;
        }
        return job < jobs ? -1 : initialRank[job];
    }

    /** Some jobs followed by all others as they were given. */
    public int[] complete(int[] opening) {
        return IntStream.concat(Arrays.stream(opening), IntStream.range(0, jobs))
                .distinct()
                .toArray();
    }

    private int[] findInitialRanks() {
        int[] initial = numbers(batch.initialSequence()).toArray();
        int[] ranks = new int[named.size()];
        Arrays.fill(ranks, -1);
        for (int rank = 0; rank < initial.length; rank++) {
            ranks[initial[rank]] = rank;
        }
        return ranks;
    }

    private IntStream numbers(List<String> names) {
        var numbers = new HashMap<String, Integer>();
        named.forEach(job -> numbers.put(job.name(), numbers.size()));
        return names.stream().mapToInt(name -> numbers.getOrDefault(name, -1)).filter(job -> job >= 0);
    }

    private long time(double decimal) {
        return Ticks.of(decimal) / timeUnit;
    }

    private long sinceZero(double decimal) {
        return Math.max(0, time(decimal) - timeZero);
    }

    private int findAnchor(int machine) {
        int last = switch (rule(machine)) {
            case WB, NO_WAIT -> machine;
            case RSB, RCB_STAR -> machine + 1;
            case RCB -> Math.min(machine + 2, machines - 1);
        };
        while (rule(last) == Rule.NO_WAIT) {
            last++;
        }
        return last;
    }

    private long findDueAt(Job job) {
        if (objective == Objective.FLOW_TIME) {
            return time(job.readyAt());
        }
        Double due = job.dueAt();
        return due == null || objective == Objective.MAKESPAN ? NEVER : time(due);
    }
}
