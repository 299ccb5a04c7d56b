package dev.hiveline.formats.internal.benchmark;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Taillard;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Source;
import dev.hiveline.formats.internal.request.NameList;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.text.Decoded;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the files of Taillard, OR-Library and Vallada, Ruiz and Framinan, flexible job shops, and plain matrices under their size. */
public final class Benchmarks {
    private static final Pattern BUILT_IN = Pattern.compile("\\s*+((?i:ta)\\d{1,10})\\s*+");

    private Benchmarks() {}

    /** Reads the chosen instance, or the one of Taillard's that the text names; empty if the text is neither. */
    public static Optional<Source> read(Decoded file, ReadOptions options, PartialBatch batch, Warnings warnings) {
        Matcher builtIn = BUILT_IN.matcher(file.text());
        if (builtIn.matches()) {
            return Optional.of(builtIn(builtIn.group(1).toLowerCase(Locale.ROOT), batch.builder()));
        }
        List<? extends Instance> blocks =
                options.get(ReadOption.HEADER).isPresent() ? List.of() : instances(file.text());
        if (blocks.isEmpty()) {
            return Optional.empty();
        }
        List<String> names = blocks.stream().map(Instance::name).toList();
        Optional<String> wanted = options.get(ReadOption.INSTANCE);
        Instance block = blocks.get(wanted.map(name -> NameList.indexOf(ReadOption.INSTANCE, name, names))
                .orElse(0));
        if (wanted.isEmpty() && blocks.size() > 1) {
            warnings.add("The file holds %d instances (%s), and the first was read. %s"
                    .formatted(names.size(), Words.list(names), Words.settle(ReadOption.INSTANCE)));
        }
        String layout = block.read(options, batch, warnings);
        return Optional.of(new Source(
                "benchmark", layout, file.encoding(), null, null, List.of(), block.name(), names, List.of()));
    }

    private static List<? extends Instance> instances(String text) {
        List<JobShop> shops = TaillardShops.of(text);
        if (shops.isEmpty()) {
            shops = FlexibleFile.of(text);
        }
        return shops.isEmpty() ? Blocks.of(text) : shops;
    }

    private static Source builtIn(String name, Batch.Builder batch) {
        Batch instance = Taillard.named(name)
                .orElseThrow(() -> new InvalidInputException(
                        "", "There is no instance " + quote(name) + ". Taillard's run from ta001 to ta120."));
        batch.machines(instance.machines()).jobs(instance.jobs());
        return new Source("built-in", null, null, null, null, List.of(), name, List.of(name), List.of());
    }
}
