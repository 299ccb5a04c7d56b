package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.time.Ticks;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a timetable costs: the batch's goals as levels of whole numbers, followed by the makespan for their ties.
 *
 * <p>A timetable is first added up into <i>sums</i>, one for each {@link Term}; see {@link #indexOf}. A sum is in
 * thousandths, or in millionths if its term is weighted and a weight has a fraction.
 */
public final class Pricing {
    /** The length of an array of sums. */
    public static final int TERMS = Term.values().length;
    /** What one job or change adds to a sum that counts them. */
    public static final long ONE = 1000;

    private final List<Goal> levels;
    private final int asked;
    private final int[] decimalPlaces;
    /** Per level: its terms, and their factors in the level's scale. */
    private final int[][] terms;

    private final long[][] factors;
    private final Set<Term> counted = EnumSet.noneOf(Term.class);
    private final long[] readyAt;
    private final long[] dueAt;
    private final long[] deadline;
    private final long[] weight;
    private final long margin;
    private final long shiftsUntil;

    /** With {@code lastTies}, the {@link #lastTies} follow the makespan. */
    Pricing(Batch batch, long shiftsUntil, boolean lastTies) {
        this.shiftsUntil = shiftsUntil;
        asked = batch.rankedGoals().size();
        levels = new ArrayList<>(batch.rankedGoals());
        Stream.concat(Stream.of(Goal.of(Term.MAKESPAN)), lastTies ? lastTies(batch).stream() : Stream.empty())
                .filter(tie -> !levels.contains(tie))
                .forEachOrdered(levels::add);
        decimalPlaces =
                levels.stream().mapToInt(goal -> decimalPlaces(batch, goal)).toArray();
        terms = levels.stream()
                .map(goal -> goal.parts().stream()
                        .mapToInt(part -> indexOf(part.term()))
                        .toArray())
                .toArray(int[][]::new);
        boolean whole = hasWholeWeights(batch);
        factors = new long[levels.size()][];
        Arrays.setAll(
                factors,
                level -> levels.get(level).parts().stream()
                        .mapToLong(part -> BigDecimal.valueOf(part.factor())
                                .movePointRight(
                                        decimalPlaces[level] - (part.term().isWeighted() && !whole ? 6 : 3))
                                .longValueExact())
                        .toArray());
        levels.forEach(goal -> goal.parts().forEach(part -> counted.add(part.term())));
        List<Job> jobs = batch.jobs();
        readyAt = jobs.stream().mapToLong(job -> Ticks.of(job.readyAt())).toArray();
        dueAt = jobs.stream().mapToLong(job -> orNever(job.dueAt())).toArray();
        deadline = jobs.stream().mapToLong(job -> orNever(job.deadline())).toArray();
        weight = jobs.stream()
                .mapToLong(job -> Ticks.of(job.weight()) / (whole ? ONE : 1))
                .toArray();
        margin = Ticks.of(batch.margin());
    }

    /** The ties behind the makespan that can differ between plans of a batch, and that its goals do not rank. */
    public static List<Goal> lastTies(Batch batch) {
        var ties = new ArrayList<Goal>();
        if (!batch.initialPlan().isEmpty() || !batch.initialSequence().isEmpty()) {
            ties.add(Goal.of(Term.CHANGES));
        }
        if (!batch.setups().isEmpty()) {
            ties.add(Goal.of(Term.SETUP_TIME));
        }
        // Late starts are chosen for the levels, so a tie that depends on times would change them.
        if (!batch.goals().isEmpty()
                && batch.goals().stream().noneMatch(goal -> goal.has(Term.EARLINESS) || goal.has(Term.TIME_IN_PLANT))) {
            ties.add(Goal.of(Term.FLOW_TIME));
        }
        ties.removeAll(batch.goals());
        return ties;
    }

    /** How many decimal places the value of a goal can have. */
    public static int decimalPlaces(Batch batch, Goal goal) {
        return goal.parts().stream()
                .mapToInt(part -> Math.max(
                                0,
                                BigDecimal.valueOf(part.factor())
                                        .stripTrailingZeros()
                                        .scale())
                        + (part.term().isWeighted() && !hasWholeWeights(batch) ? 6 : 3))
                .max()
                .orElseThrow();
    }

    private static boolean hasWholeWeights(Batch batch) {
        return batch.jobs().stream().allMatch(job -> job.weight() == Math.rint(job.weight()));
    }

    public int levels() {
        return levels.size();
    }

    /** How many of the levels the batch asks for. The others only break ties. */
    public int askedLevels() {
        return asked;
    }

    public Goal goal(int level) {
        return levels.get(level);
    }

    public boolean counts(Term term) {
        return counted.contains(term);
    }

    public boolean has(int level, Term term) {
        return (termBits(level) & bit(term)) != 0;
    }

    /** Whether a level before this one counts a term. */
    public boolean hasBefore(int level, Term term) {
        return IntStream.range(0, level).anyMatch(each -> has(each, term));
    }

    /** Whether starting work later can lower a level. */
    public boolean paysToWait(int level) {
        return has(level, Term.EARLINESS) || has(level, Term.TIME_IN_PLANT);
    }

    /** The terms of a level, as a set of {@link #bit}s. */
    public int termBits(int level) {
        int bits = 0;
        for (int term : terms[level]) {
            bits |= 1 << term;
        }
        return bits;
    }

    /** The place of a term in an array of sums. */
    @SuppressWarnings("EnumOrdinal") // Such an array never leaves the process, and the searches cannot afford a map.
    public static int indexOf(Term term) {
        return term.ordinal();
    }

    public static int bit(Term term) {
        return 1 << indexOf(term);
    }

    /** Whether work starts as late as pays. */
    public boolean startsLate() {
        return counts(Term.EARLINESS) || counts(Term.TIME_IN_PLANT);
    }

    /** Whether the levels say more than an objective can. */
    public boolean isRanked() {
        return goal(0).objective().isEmpty() || levels() > (goal(0).equals(Goal.of(Term.MAKESPAN)) ? 1 : 2);
    }

    /** The objective that comes closest to the levels, for rules of thumb. */
    public Objective objective() {
        return levels.stream()
                .flatMap(goal -> goal.parts().stream())
                .flatMap(part -> (part.term() == Term.EARLINESS ? Term.TARDINESS : part.term()).objective().stream())
                .findFirst()
                .orElseThrow();
    }

    /** The counted terms to which each job adds a {@link #share} that depends on its end alone, and never falls. */
    public Term[] termsOfEnds() {
        return Stream.of(Term.FLOW_TIME, Term.TARDINESS, Term.LATE_JOBS)
                .filter(this::counts)
                .toArray(Term[]::new);
    }

    public long readyAt(int job) {
        return readyAt[job];
    }

    /** NEVER when the job has none. */
    public long dueAt(int job) {
        return dueAt[job];
    }

    /** A job that ends before this time is early. */
    public long wantedAt(int job) {
        return dueAt[job] == Ticks.NEVER ? 0 : dueAt[job] - margin;
    }

    /** NEVER when the job has none. */
    public long deadline(int job) {
        return deadline[job];
    }

    public long weight(int job) {
        return weight[job];
    }

    public long pastDeadline(int job, long end) {
        return Math.max(0, end - deadline[job]);
    }

    /** What a job adds to the sum of a term by its end; 0 for a term that does not depend on that alone. */
    public long share(Term term, int job, long end) {
        return switch (term) {
            case FLOW_TIME -> weight[job] * (end - readyAt[job]);
            case TARDINESS -> weight[job] * Math.max(0, end - dueAt[job]);
            case LATE_JOBS -> end > dueAt[job] ? weight[job] * ONE : 0;
            case EARLINESS -> weight[job] * Math.max(0, wantedAt(job) - end);
            case MAKESPAN, SETUP_TIME, TIME_IN_PLANT, CHANGES -> 0;
        };
    }

    /** Adds a job to the sums of all terms that depend on its times. Those that are not counted may overflow. */
    public void add(long[] sums, int job, long start, long end) {
        sums[indexOf(Term.MAKESPAN)] = Math.max(sums[indexOf(Term.MAKESPAN)], end);
        sums[indexOf(Term.FLOW_TIME)] += share(Term.FLOW_TIME, job, end);
        sums[indexOf(Term.TARDINESS)] += share(Term.TARDINESS, job, end);
        sums[indexOf(Term.LATE_JOBS)] += share(Term.LATE_JOBS, job, end);
        sums[indexOf(Term.EARLINESS)] += share(Term.EARLINESS, job, end);
        sums[indexOf(Term.TIME_IN_PLANT)] += weight[job] * (end - start);
    }

    /** The latest time that shifts are laid out for. */
    public long shiftsUntil() {
        return shiftsUntil;
    }

    /** Whether a plan runs past the days for which shifts are laid out. */
    public boolean outrunsShifts(long makespan) {
        return makespan > shiftsUntil;
    }

    /** A plan that outruns the shifts is worse than any other, whatever limits it seems to keep out there. */
    public Cost cost(long violation, long[] sums) {
        long[] values = new long[terms.length];
        for (int level = 0; level < values.length; level++) {
            for (int i = 0; i < terms[level].length; i++) {
                values[level] += factors[level][i] * sums[terms[level][i]];
            }
        }
        long makespan = sums[indexOf(Term.MAKESPAN)];
        return new Cost(outrunsShifts(makespan) ? Ticks.NEVER : violation, values, makespan);
    }

    /** By how much a level rises with the sum of a term. */
    public long factor(int level, Term term) {
        return IntStream.range(0, terms[level].length)
                .filter(i -> terms[level][i] == indexOf(term))
                .mapToLong(i -> factors[level][i])
                .sum();
    }

    /** The value of the first level, as a user reads it. */
    public double value(Cost cost) {
        return values(cost).get(0);
    }

    /** The values of the levels that the batch asks for, as a user reads them. */
    public List<Double> values(Cost cost) {
        return IntStream.range(0, asked)
                .mapToObj(level -> BigDecimal.valueOf(cost.level(level), decimalPlaces[level])
                        .doubleValue())
                .toList();
    }

    private static long orNever(@Nullable Double time) {
        return time == null ? Ticks.NEVER : Ticks.of(time);
    }
}
