package dev.hiveline.formats.internal.benchmark;

import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.request.NameList;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.Optional;

/** Reads the files of Taillard, OR-Library and Vallada, Ruiz and Framinan, and plain matrices under their size. */
public final class Benchmarks {
    private Benchmarks() {}

    /** Reads the chosen instance, or returns false if the text is not a benchmark file. */
    public static boolean read(String text, ReadOptions options, Draft draft) {
        List<Block> blocks = options.get(ReadOption.HEADER).isPresent() ? List.of() : Blocks.of(text);
        if (blocks.isEmpty()) {
            return false;
        }
        List<String> names = blocks.stream().map(Block::name).toList();
        Optional<String> wanted = options.get(ReadOption.INSTANCE);
        Block block = blocks.get(wanted.map(name -> NameList.indexOf(ReadOption.INSTANCE, name, names))
                .orElse(0));
        if (wanted.isEmpty() && blocks.size() > 1) {
            draft.warnings.add(
                    "The file holds %d instances (%s), and the first was read. Choose another with --instance."
                            .formatted(names.size(), Words.list(names)));
        }
        block.read(options, draft);
        draft.format = "benchmark";
        draft.instance = block.name();
        draft.instances = names;
        return true;
    }
}
