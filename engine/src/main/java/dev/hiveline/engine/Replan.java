package dev.hiveline.engine;

import dev.hiveline.engine.internal.replan.CrewNews;
import dev.hiveline.engine.internal.replan.News;
import dev.hiveline.engine.internal.replan.Overrun;
import dev.hiveline.engine.internal.replan.Repair;
import dev.hiveline.engine.internal.replan.ReplanGoals;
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
     * @param batch with {@code now}, {@code started}, what each resource is set up for, the initial plan and the baseline filled in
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
    private final List<Repair> up = new ArrayList<>();
    private final List<CrewNews> crews = new ArrayList<>();
    private final List<String> restarted = new ArrayList<>();
    private @Nullable Batch earlierBatch;
    private @Nullable Boolean steady;
    private double freeze;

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

    /** Ends the breakdown of a resource, or of every resource of a step, at this time. Work that waits there goes on. */
    public Replan up(String resourceOrStep, double at) {
        up.add(new Repair(resourceOrStep, at));
        return this;
    }

    /** One of a crew is away. Work under way keeps its crew to its end. */
    public Replan away(String crew, double from, double until) {
        if (from != until) {
            crews.add(new CrewNews(crew, new Absence(from, until, 1)));
        }
        return this;
    }

    /** One of a crew is back at this time, before the end of an absence that the batch lists. */
    public Replan back(String crew, double at) {
        crews.add(new CrewNews(crew, new Absence(at, at, 1)));
        return this;
    }

    /** The work that a job has under way is lost. It begins again, on any of its resources. */
    public Replan restart(String job) {
        restarted.add(job);
        return this;
    }

    /**
     * Locks what the earlier plan starts within this time from now. Times may still slide. Work on a resource that has
     * since closed is left free. The next re-plan lifts these locks.
     */
    public Replan freeze(double length) {
        freeze = length;
        return this;
    }

    /**
     * Ranks the goal {@code changes} after any goals of lateness and before all others; an objective becomes a goal.
     * With false, it takes that goal out again. Without this call the goals stay as the batch has them.
     */
    public Replan steady(boolean on) {
        steady = on;
        return this;
    }

    /** Started work takes this much longer. Without a machine, it is the last step that the job has begun. */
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
        if (!(freeze >= 0 && freeze <= Limits.HORIZON)) {
            throw new InvalidInputException("freeze", "The freeze must be a length of time from 0 to 10^12.");
        }
        if (Boolean.TRUE.equals(steady)) {
            ReplanGoals.makeSteady(draft);
        } else if (steady != null) {
            ReplanGoals.dropChanges(draft);
        }
        var news = new News(now, down, up, crews, overruns, restarted, cancelled, added);
        return new Replanner(earlier, earlierBatch, draft, news).outcome(freeze);
    }
}
