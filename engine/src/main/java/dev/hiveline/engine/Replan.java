package dev.hiveline.engine;

import dev.hiveline.engine.internal.replan.News;
import dev.hiveline.engine.internal.replan.Overrun;
import dev.hiveline.engine.internal.replan.Replanner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a batch into the re-plan of an earlier schedule: what has started by now stays, the search starts from the old
 * plan, and the new schedule lists its {@linkplain Schedule#moves() moves}.
 *
 * <pre>{@code
 * Batch next = Replan.of(schedule, 30).down("Tank 2", 30, 54).cancel("Wheat").applyTo(batch).batch();
 * }</pre>
 *
 * <p>Times are on the clock of the batch, which takes the earlier one if it has none. Nothing is checked before
 * {@code applyTo}.
 */
public final class Replan {
    /**
     * A re-plan that is ready to solve.
     *
     * @param batch with {@code now}, {@code started}, the initial plan and the baseline filled in
     * @param warnings the batch's own, and what the re-plan assumed
     */
    public record Outcome(Batch batch, List<String> warnings) {
        public Outcome {
            warnings = List.copyOf(warnings);
        }
    }

    private final Schedule earlier;
    private final double now;
    private final List<Closure> down = new ArrayList<>();
    private final List<Overrun> overruns = new ArrayList<>();
    private final List<String> cancelled = new ArrayList<>();
    private final List<Job> added = new ArrayList<>();
    private @Nullable Batch earlierBatch;

    private Replan(Schedule earlier, double now) {
        this.earlier = earlier;
        this.now = now;
    }

    public static Replan of(Schedule earlier, double now) {
        return new Replan(earlier, now);
    }

    /** The batch of the earlier schedule. With it, a started job that the new batch lacks is carried over whole. */
    public Replan earlierBatch(@Nullable Batch batch) {
        earlierBatch = batch;
        return this;
    }

    /** Closes a resource, or every resource of a step. Work under way there ends that much later. */
    public Replan down(String resourceOrStep, double from, double until) {
        down.add(new Closure(List.of(resourceOrStep), from, until));
        return this;
    }

    /** Started work takes this much longer. Without a machine, it is the last step that the plan has the job begin. */
    public Replan overran(String job, @Nullable String machine, double by) {
        overruns.add(new Overrun(job, machine, by, false));
        return this;
    }

    /** Started work ends, or ended, at this time. The machine is as for {@link #overran}. */
    public Replan ends(String job, @Nullable String machine, double at) {
        overruns.add(new Overrun(job, machine, at, true));
        return this;
    }

    /** Takes a job out, unless it has started. */
    public Replan cancel(String job) {
        cancelled.add(job);
        return this;
    }

    public Replan add(Job job) {
        added.add(job);
        return this;
    }

    /**
     * The facts in the batch's {@code started} win over the earlier schedule.
     *
     * @throws InvalidInputException if the batch is for other machines, or the news names what it lacks
     */
    public Outcome applyTo(Batch batch) {
        return applyTo(batch.toBuilder());
    }

    /**
     * Uses up a builder that need not hold a valid batch: it may give a fact without the job's earlier steps, shifts
     * without a clock, and name jobs that only the earlier schedule has.
     */
    public Outcome applyTo(Batch.Builder draft) {
        var news = new News(now, List.copyOf(down), List.copyOf(overruns), List.copyOf(cancelled), List.copyOf(added));
        return new Replanner(earlier, earlierBatch, draft, news).outcome();
    }
}
