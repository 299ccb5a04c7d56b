package dev.hiveline.formats;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.engine.Replan;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.internal.batch.Tables;
import dev.hiveline.formats.internal.benchmark.Benchmarks;
import dev.hiveline.formats.internal.grid.Book;
import dev.hiveline.formats.internal.json.RequestReader;
import dev.hiveline.formats.internal.replan.ReplanOptions;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.request.Families;
import dev.hiveline.formats.internal.request.LineOptions;
import dev.hiveline.formats.internal.request.NameList;
import dev.hiveline.formats.internal.request.Overrides;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.request.SavedAnswers;
import dev.hiveline.formats.internal.request.UnusedInput;
import dev.hiveline.formats.internal.route.RoutedLine;
import dev.hiveline.formats.internal.text.Decoded;
import dev.hiveline.formats.internal.text.Signatures;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Timebase;
import dev.hiveline.formats.internal.time.Units;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a request from any supported file, recognised by its content. */
public final class Requests {

    private Requests() {}

    /**
     * Reads JSON, CSV, TSV, xlsx, xls, ods, a benchmark file, or a Taillard name such as {@code ta051}.
     *
     * @throws InvalidInputException naming the cause; see {@link Ambiguity} for those that an option settles
     */
    public static Reading read(byte[] file, ReadOptions given) {
        return read(file, given, UnaryOperator.identity());
    }

    /** Likewise, with the reader's warnings and questions in other words, such as {@link HttpWords}. */
    public static Reading read(byte[] file, ReadOptions given, UnaryOperator<String> wording) {
        return read(file, given, new Draft(new Warnings(wording)));
    }

    static Reading read(byte[] file, ReadOptions given, Draft draft) {
        var earlier = new EarlierRuns();
        earlier.find(given, draft);
        var batch = new PartialBatch(draft.batch, draft.centres);
        var tables = new Tables(SavedAnswers.underlay(given), earlier::underlay, batch, draft.warnings);
        given.setups().ifPresent(setups -> tables.openSetups(Words.within("Setups file", () -> checked(setups))));
        Source source = parse(checked(file), tables, draft, earlier);
        ReadOptions options = tables.options();
        earlier.find(options, draft);
        if (draft.batch.get(BatchField.CLOCK) == null) {
            draft.batch.clock(earlier.clock());
        }
        Unit unit = tables.units().batch();
        if (!batch.steps().isEmpty()) {
            var line = new LineOptions(options, batch, unit);
            line.apply(draft.warnings);
            tables.now().ifPresent(text -> draft.nowAt = line.time(ReadOption.NOW, text, false));
        }
        tables.finish();
        RoutedLine.finish(batch, options, draft.live != null, draft.warnings);
        Overrides.apply(options, draft, source);
        Overrides.applyGoals(options, given, draft.batch);
        Families.match(batch, Map.of());
        Overrides.warnOfExceptions(given, batch, draft.warnings);
        Map<String, String> profile = SavedAnswers.profile(given, source, tables::lastingKey, draft.warnings);
        Replan replan = ReplanOptions.apply(
                options, draft, earlier.replanned(), unit, source.format().equals("json"));
        earlier.join(options, draft.batch, draft.warnings);
        try {
            RunRequest request = draft.build(replan, built -> {
                UnusedInput.warn(built, earlier.any(), draft.live != null, tables.blankSetups(), draft.warnings);
                if (!earlier.any()) {
                    tables.warnOfEditedTimes(built);
                }
            });
            return new Reading(request, source.with(draft.warnings.questions(), profile));
        } catch (InvalidInputException fault) {
            throw tables.familyCells().explain(fault, batch);
        }
    }

    /** Reads a stream to its end, but refuses one past the size limit without reading the rest. */
    public static byte[] load(InputStream in) throws IOException {
        return checked(in.readNBytes(Limits.REQUEST_BYTES + 1));
    }

    /** Whether this is a name from {@code ta001} to {@code ta120}. */
    public static boolean isInstanceName(String name) {
        return Taillard.named(name).isPresent();
    }

    /** Splits a list of the batch's jobs at its commas. A name that holds a comma may be quoted, but need not be. */
    public static List<String> names(String list, Batch batch) {
        return NameList.split(list, batch.jobs().stream().map(Job::name).toList());
    }

    private static byte[] checked(byte[] file) {
        if (file.length > Limits.REQUEST_BYTES) {
            throw InvalidInputException.limit(
                    "", "The input is larger than the limit of " + (Limits.REQUEST_BYTES >> 20) + " MiB per request.");
        }
        return file;
    }

    /** The clock that a JSON request will have, once the options and the earlier runs have had their say. */
    private static @Nullable LineClock clock(ReadOptions options, Draft draft, EarlierRuns earlier) {
        earlier.find(options, draft);
        LineClock own = draft.batch.get(BatchField.CLOCK);
        LineClock base = own == null ? earlier.clock() : own;
        return Timebase.of(options, base)
                .map(timebase -> timebase.clock(Units.of(options, base).batch()))
                .orElse(null);
    }

    private static Source parse(byte[] file, Tables tables, Draft draft, EarlierRuns earlier) {
        if (Book.isOne(file)) {
            return tables.readWorkbook(file);
        }
        Decoded decoded = Decoded.of(file, tables.options(), draft.warnings);
        if (Signatures.isJson(decoded.text())) {
            RequestReader.read(decoded.text(), draft, () -> clock(tables.options(), draft, earlier));
            return new Source("json", null, decoded.encoding(), null, null, List.of(), null, List.of(), List.of());
        }
        return Benchmarks.read(decoded, tables.options(), new PartialBatch(draft.batch, draft.centres), draft.warnings)
                .orElseGet(() -> tables.readText(decoded));
    }
}
