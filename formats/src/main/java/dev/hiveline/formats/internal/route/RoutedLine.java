package dev.hiveline.formats.internal.route;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.Locale;
import java.util.Optional;

/** Settles the form of a line that was made from routes, once all that the file says of its work centres is known. */
public final class RoutedLine {
    /** A line with the user's own names is kept until it is this much longer than its centres or its longest route. */
    private static final double LONGEST_KEPT = 1.5;

    private RoutedLine() {}

    /** A live line keeps a step for each visit, because orders that are still to come give their durations by step. */
    public static void finish(PartialBatch batch, ReadOptions options, boolean live, Warnings warnings) {
        if (batch.centres().hasLaterVisits() && !batch.jobs().isEmpty()) {
            choose(batch, live, warnings);
        }
        if (batch.centres().areByPosition()) {
            checkFlags(batch, options, warnings);
        }
    }

    private static void choose(PartialBatch batch, boolean live, Warnings warnings) {
        int steps = batch.steps().size();
        int longest = batch.jobs().stream()
                .mapToInt(job -> steps - (int) job.skips().stream().distinct().count())
                .reduce(1, Math::max);
        var visits = new LaterVisits(batch, warnings);
        visits.placeStarted();
        var positions = new ByPosition(batch);
        Optional<String> obstacle = live ? Optional.of("the orders of a live line") : positions.obstacle();
        boolean tooLarge =
                steps > Limits.MACHINES || (long) steps * batch.jobs().size() > Limits.OPERATIONS;
        boolean madeUp =
                batch.steps().stream().filter(batch.centres()::isLaterVisit).anyMatch(StepNames::isOfSeveral);
        if (obstacle.isEmpty()
                && (tooLarge
                        || madeUp
                        || steps > LONGEST_KEPT * Math.max(batch.firstVisits().size(), longest))) {
            positions.convert(longest);
        } else if (tooLarge) {
            throw InvalidInputException.limit(
                    "machines",
                    String.format(
                            Locale.ROOT,
                            "These routes need a line of %d steps, and the limits are %d steps and %,d operations (jobs times steps). Steps by position would be fewer, but cannot say %s.",
                            steps,
                            Limits.MACHINES,
                            Limits.OPERATIONS,
                            obstacle.orElseThrow()));
        } else {
            visits.inherit();
        }
    }

    private static void checkFlags(PartialBatch batch, ReadOptions options, Warnings warnings) {
        if (options.get(ReadOption.MACHINES_FREE_AT).isPresent()) {
            throw Words.fault(
                    ReadOption.MACHINES_FREE_AT,
                    "gives a time for each step, but these routes have steps by position (%s). Give each resource its own free time in the file.",
                    Words.list(batch.steps()));
        }
        if (options.get(ReadOption.BLOCKING)
                .filter(rules -> rules.contains(","))
                .isPresent()) {
            warnings.add("The rules of --blocking hold by position in each route (" + Words.list(batch.steps())
                    + "), and not by machine. For a rule per work centre, give the routings a column Blocking.");
        }
    }
}
