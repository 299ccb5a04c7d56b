package dev.hiveline.formats;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineState;
import dev.hiveline.formats.internal.text.Words;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the caller says about a file. It overrides what the file says. Immutable. */
public final class ReadOptions {
    private final Map<ReadOption, String> values;
    private final byte @Nullable [] setups;
    private final @Nullable LineState after;
    private final @Nullable Function<String, LineState> earlierRuns;
    private final @Nullable Function<String, EarlierRun> runsToReplan;

    private ReadOptions(
            Map<ReadOption, String> values,
            byte @Nullable [] setups,
            @Nullable LineState after,
            @Nullable Function<String, LineState> earlierRuns,
            @Nullable Function<String, EarlierRun> runsToReplan) {
        this.values = values;
        this.setups = setups;
        this.after = after;
        this.earlierRuns = earlierRuns;
        this.runsToReplan = runsToReplan;
    }

    public static ReadOptions none() {
        return new ReadOptions(Map.of(), null, null, null, null);
    }

    public static ReadOptions of(Map<String, String> byName) {
        ReadOptions options = none();
        for (var entry : byName.entrySet()) {
            options = options.with(entry.getKey(), entry.getValue());
        }
        return options;
    }

    /** Sets an option by its key or flag. An unknown name is an {@link InvalidInputException}. */
    public ReadOptions with(String name, String value) {
        Optional<ReadOption> option = ReadOption.find(name);
        if (option.isEmpty()) {
            List<String> known =
                    Arrays.stream(ReadOption.values()).map(ReadOption::key).toList();
            throw new InvalidInputException(name, "Unknown option " + quote(name) + ". " + Words.suggest(name, known));
        }
        return with(option.get(), value);
    }

    /** Sets an option. A value that is not among its choices is an {@link InvalidInputException}. */
    public ReadOptions with(ReadOption option, String value) {
        var changed = new EnumMap<ReadOption, String>(ReadOption.class);
        changed.putAll(values);
        changed.put(option, option.choices().isEmpty() ? value : Choices.match(option, value));
        return new ReadOptions(changed, setups, after, earlierRuns, runsToReplan);
    }

    /** Takes the setups from a second file, in place of any in the first. */
    public ReadOptions withSetups(byte[] file) {
        return new ReadOptions(values, file.clone(), after, earlierRuns, runsToReplan);
    }

    /** Starts where an earlier schedule ends, whatever run id {@code after} gives. */
    public ReadOptions withAfter(LineState state) {
        return new ReadOptions(values, setups, state, earlierRuns, runsToReplan);
    }

    /** Says how to look up the run that {@code after} names. What the function throws reaches the caller. */
    public ReadOptions withEarlierRuns(Function<String, LineState> byRunId) {
        return new ReadOptions(values, setups, after, byRunId, runsToReplan);
    }

    /** Says how to look up the run that {@code replan} names. What the function throws reaches the caller. */
    public ReadOptions withRunsToReplan(Function<String, EarlierRun> byName) {
        return new ReadOptions(values, setups, after, earlierRuns, byName);
    }

    /** The option's value; for an option with choices, spelt as in {@link ReadOption#choices()}. */
    public Optional<String> get(ReadOption option) {
        return Optional.ofNullable(values.get(option));
    }

    ReadOptions unlessGiven(ReadOption option, @Nullable Object value) {
        return value == null || values.containsKey(option) ? this : with(option, value.toString());
    }

    Optional<byte[]> setups() {
        return Optional.ofNullable(setups);
    }

    boolean followsEarlierRun() {
        return after != null || values.containsKey(ReadOption.AFTER);
    }

    Optional<EarlierRun> runToReplan(@Nullable String runIdInFile) {
        String runId = values.getOrDefault(ReadOption.REPLAN, runIdInFile);
        if (runId == null) {
            return Optional.empty();
        }
        if (runsToReplan == null) {
            throw new InvalidInputException(
                    "replan", "replan names the run " + quote(runId) + ", which cannot be looked up here.");
        }
        return Optional.of(runsToReplan.apply(runId));
    }

    Optional<LineState> lineBefore(@Nullable String runIdInFile) {
        String runId = values.getOrDefault(ReadOption.AFTER, runIdInFile);
        if (after != null || runId == null) {
            return Optional.ofNullable(after);
        }
        if (earlierRuns == null) {
            throw new InvalidInputException(
                    "after",
                    "after names the run " + quote(runId) + ", which only a gateway can look up. "
                            + "Submit to one, or give that run's result with --after result.json.");
        }
        return Optional.of(earlierRuns.apply(runId));
    }
}
