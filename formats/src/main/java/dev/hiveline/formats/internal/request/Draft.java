package dev.hiveline.formats.internal.request;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Replan;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.internal.route.Centres;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.live.Definition;
import dev.hiveline.live.LiveOptions;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The parts of a request as its file gives them, before the options override them and the engine validates them. */
public final class Draft {
    public final Batch.Builder batch = Batch.builder();
    public final Centres centres = new Centres();
    public final Warnings warnings;
    public SolveOptions search = SolveOptions.defaults();
    public Priority priority = Priority.NORMAL;
    public int workers = 1;
    public @Nullable String id;
    public @Nullable String line;
    public @Nullable String replaces;
    public @Nullable String replan;
    public @Nullable String after;

    /** The request's field {@code draft}. */
    public boolean isTrial;

    /** Present when the file is read as the definition of a live line. */
    public @Nullable LiveOptions live;

    /** Rules in the form of the option, to be fitted to the line once its length is known. */
    public @Nullable String blocking;

    /** Absent unless it is given, as a re-plan needs it to be. */
    public @Nullable Double nowAt;

    public Draft(Warnings warnings) {
        this.warnings = warnings;
    }

    /** Whether the file is itself a re-plan. */
    public boolean hasBaseline() {
        return !batch.get(BatchField.BASELINE).isEmpty();
    }

    /** {@code replanning} completes the batch, if it is a re-plan. {@code review} may then still warn about it. */
    public RunRequest build(@Nullable Replan replanning, Consumer<Batch> review) {
        int steps = batch.get(BatchField.MACHINES).size();
        if (blocking != null && steps > 0) {
            batch.blocking(Rule.parseLine(blocking, steps));
        }
        batch.now(Objects.requireNonNullElse(nowAt, 0.0));
        Replan.Outcome replanned = replanning == null ? null : replanning.applyTo(batch);
        Batch built = live == null
                ? replanned == null ? batch.build() : replanned.batch()
                : Definition.complete(replanned == null ? batch : replanned.batch().toBuilder())
                        .build();
        review.accept(built);
        List<String> all = warnings.after(replanned == null ? built.warnings() : replanned.warnings());
        return new RunRequest(id, built, search, all, line, priority, replaces, replan, isTrial, workers);
    }
}
