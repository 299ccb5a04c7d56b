package dev.hiveline.formats;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineState;
import dev.hiveline.engine.Resource;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Moment;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The runs that one reading follows or re-plans. The caller may name them before the file is read, or the file may. */
final class EarlierRuns {
    private @Nullable LineState followed;
    private @Nullable EarlierRun replanned;

    /** Looks up those that are named by now, each once. A request with a baseline is a re-plan that is complete. */
    void find(ReadOptions options, Draft draft) {
        if (followed == null) {
            followed = options.lineBefore(draft.after).orElse(null);
        }
        if (replanned == null) {
            replanned = options.runToReplan(draft.hasBaseline() ? null : draft.replan)
                    .orElse(null);
        }
    }

    boolean any() {
        return followed != null || replanned != null;
    }

    /** Their clock, which counts where the file and the options give none. */
    @Nullable
    LineClock clock() {
        LineClock clock = replanned == null ? null : replanned.schedule().clock();
        return clock != null || followed == null ? clock : followed.clock();
    }

    /** A table is read on their clock, wherever nothing else gives one. */
    ReadOptions underlay(ReadOptions given) {
        LineClock clock = clock();
        return clock == null
                ? given
                : given.unlessGiven(ReadOption.START, clock.start())
                        .unlessGiven(ReadOption.UNIT, clock.unit().label())
                        .unlessGiven(ReadOption.ZONE, clock.zone());
    }

    /** Starts the batch where the run before it ends, and says where the join is a guess. It must have its clock and its line. */
    void join(ReadOptions options, Batch.Builder batch, Warnings warnings) {
        if (!any()) {
            return;
        }
        Optional<Moment> start = options.get(ReadOption.START).map(Moment::start);
        LineClock earlier = clock();
        LineClock own = batch.get(BatchField.CLOCK);
        if (earlier == null && (own != null || start.isPresent())) {
            warnings.add("The earlier run has no clock, so it is taken to have the same start and unit as this"
                    + " batch. Only a start with a date is kept, and joins two runs in real time.");
        } else if (earlier != null && own != null) {
            if (start.isPresent() && start.get().date() == null) {
                warnings.add("The start has no date, so it is read as " + own.start() + ".");
            }
            if (replanned != null && (earlier.zone() == null) != (own.zone() == null)) {
                warnings.add("Only one of the two runs has a time zone. Past a change of the clocks,"
                        + " the earlier run's times are an hour out.");
            }
        }
        if (followed != null) {
            batch.get(BatchField.TRANSITIONS).stream()
                    .filter(transition -> transition.places() != null && transition.places() > 0)
                    .forEach(transition -> warnings.add("The buffer after " + Words.quote(transition.after())
                            + " is taken to be empty, although jobs of the earlier run may still wait in it."));
            batch.after(followed);
            warnOfJobsDueTooSoon(followed, batch, warnings);
        }
        if (options.followsEarlierRun()) {
            dropStartFromFile(options, batch, warnings);
        }
    }

    /** A time of day is its first occurrence after the start, which for a next batch is often a day too soon. */
    private static void warnOfJobsDueTooSoon(LineState line, Batch.Builder batch, Warnings warnings) {
        if (line.machines().isEmpty()
                || line.machinesFreeAt().size() != line.machines().size()) {
            return;
        }
        int last = line.machines().size() - 1;
        String step = line.machines().get(last);
        double then = line.resources().stream()
                .filter(resource -> resource.machine().equals(step))
                .map(Resource::freeAt)
                .filter(Objects::nonNull)
                .reduce(line.machinesFreeAt().get(last), Math::min);
        LineClock own = batch.get(BatchField.CLOCK);
        double free = own == null || line.clock() == null ? then : own.timeOf(then, line.clock());
        List<String> late = batch.get(BatchField.JOBS).stream()
                .filter(job -> job.dueAt() != null
                        && job.dueAt() < free
                        && !job.skips().contains(step))
                .map(Job::name)
                .toList();
        if (!late.isEmpty()) {
            warnings.add("These jobs are due before the earlier run frees %s, so they cannot be on time: %s."
                            .formatted(Words.quote(step), Words.list(late))
                    + " If their times mean a later day, give them a date or give the batch a later start.");
        }
    }

    /** An earlier run that the caller names replaces the file's own start, but not one that the caller gives too. */
    private static void dropStartFromFile(ReadOptions options, Batch.Builder batch, Warnings warnings) {
        if (options.get(ReadOption.MACHINES_FREE_AT).isEmpty()
                && !batch.get(BatchField.MACHINES_FREE_AT).isEmpty()) {
            batch.machinesFreeAt(List.of());
            warnings.add("The earlier run's free times replace those in the file.");
        }
        if (options.get(ReadOption.PREVIOUS_FAMILY).isEmpty() && batch.get(BatchField.PREVIOUS_FAMILY) != null) {
            batch.previousFamily(null);
            warnings.add("The earlier run's last family replaces the previous family in the file.");
        }
    }

    @Nullable
    EarlierRun replanned() {
        return replanned;
    }
}
