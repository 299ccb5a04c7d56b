package dev.hiveline.formats.internal.request;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Source;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.wire.RequestBinding;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lays the caller's options over what the file says. */
public final class Overrides {
    private Overrides() {}

    public static void apply(ReadOptions options, Draft draft, Source source) {
        for (ReadOption option : ReadOption.values()) {
            options.get(option).ifPresent(value -> apply(option, value, draft, source));
        }
    }

    /** Goals and an objective replace each other. Of the two, one that the caller has given wins over a table's. */
    public static void applyGoals(ReadOptions options, ReadOptions given, Batch.Builder batch) {
        boolean callers = given.get(ReadOption.GOALS).isPresent()
                || given.get(ReadOption.OBJECTIVE).isPresent();
        Optional<String> goals = (callers ? given : options).get(ReadOption.GOALS);
        Optional<String> objective = (callers ? given : options).get(ReadOption.OBJECTIVE);
        if (goals.isPresent() && objective.isPresent()) {
            throw RequestBinding.bothGoalsAndObjective();
        }
        goals.ifPresent(levels -> batch.goals(levels).objective(Objective.MAKESPAN));
        objective.ifPresent(label -> batch.goals(List.of()).objective(Objective.parse(label)));
    }

    private static void apply(ReadOption option, String value, Draft draft, Source source) {
        SolveOptions search = draft.search;
        switch (option) {
            case ID -> draft.id = value;
            case LINE -> draft.line = value;
            case PRIORITY -> draft.priority = Priority.parse(value);
            case REPLACES -> draft.replaces = value;
            case DRAFT -> draft.isTrial = value.equals("yes");
            case BLOCKING -> draft.blocking = value;
            case TIME_LIMIT -> draft.search = search.withTimeLimitSeconds(number(option, value));
            case SEED -> draft.search = search.withSeed(whole(option, value));
            case ALGORITHM -> draft.search = search.withAlgorithm(Algorithm.parse(value));
            case MAX_ITERATIONS -> draft.search = search.withMaxIterations(whole(option, value));
            case NO_IMPROVEMENT -> draft.search = search.withNoImprovementSeconds(number(option, value));
            case TARGET -> draft.search = search.withTarget(number(option, value));
            case THREADS -> draft.search = search.withThreads(count(option, value));
            case WORKERS -> draft.workers = count(option, value);
            case PINNED -> draft.batch.pinned(jobNames(value, draft));
            case INITIAL_SEQUENCE -> draft.batch.initialSequence(jobNames(value, draft));
            case PREVIOUS_FAMILY -> draft.batch.previousFamily(value);
            case MACHINES_FREE_AT ->
                draft.batch.machinesFreeAt(NameList.split(value, List.of()).stream()
                        .map(time -> number(option, time))
                        .toList());
            case INSTANCE -> noteUnless(!source.instances().isEmpty(), option, "a benchmark file", draft);
            case SHEET -> noteUnless(!source.sheets().isEmpty(), option, "a workbook", draft);
            case COLUMNS, IGNORE, ROLES, ROWS, ZERO ->
                noteUnless(!source.columns().isEmpty(), option, "a table", draft);
            default -> {
                // The readers have applied the rest.
            }
        }
    }

    private static void noteUnless(boolean applies, ReadOption option, String kind, Draft draft) {
        if (!applies) {
            draft.warnings.add("--" + option.flag() + " has no effect, as the input is not " + kind + ".");
        }
    }

    private static List<String> jobNames(String list, Draft draft) {
        return NameList.split(list, new PartialBatch(draft.batch).jobNames());
    }

    private static double number(ReadOption option, String value) {
        if (!value.strip().matches("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?")) {
            throw Words.fault(option, "is %s. It must be a number, such as 2.5.", quote(value));
        }
        return Double.parseDouble(value);
    }

    private static long whole(ReadOption option, String value) {
        try {
            return Long.parseLong(value.strip());
        } catch (NumberFormatException notWhole) {
            throw Words.fault(option, "is %s. It must be a whole number.", quote(value));
        }
    }

    private static int count(ReadOption option, String value) {
        long count = whole(option, value);
        if (count != (int) count) {
            throw Words.fault(option, "is %s, which is far out of range.", quote(value));
        }
        return (int) count;
    }

    /** A flag for the whole line gives way to what the file says of one resource. */
    public static void warnOfExceptions(ReadOptions given, PartialBatch batch, Warnings warnings) {
        given.get(ReadOption.PREVIOUS_FAMILY)
                .ifPresent(family -> warnOfExceptions(ReadOption.PREVIOUS_FAMILY, batch, warnings, resource -> {
                    String own = resource.setUpFor() == null ? resource.previousFamily() : resource.setUpFor();
                    return own == null || own.equalsIgnoreCase(family)
                            ? null
                            : (resource.setUpFor() == null ? "last ran " : "set up for ") + own;
                }));
        if (given.get(ReadOption.MACHINES_FREE_AT).isPresent()) {
            warnOfExceptions(
                    ReadOption.MACHINES_FREE_AT,
                    batch,
                    warnings,
                    resource -> resource.freeAt() == null ? null : "free at " + Text.number(resource.freeAt()));
        }
    }

    private static void warnOfExceptions(
            ReadOption option, PartialBatch batch, Warnings warnings, Function<Resource, @Nullable String> own) {
        List<String> others = batch.resources().stream()
                .filter(resource -> own.apply(resource) != null)
                .map(resource -> resource.name() + " (" + own.apply(resource) + ")")
                .toList();
        if (!others.isEmpty()) {
            warnings.add("--" + option.flag() + " was not used for these resources, as the file gives them their own: "
                    + Words.list(others) + ".");
        }
    }
}
