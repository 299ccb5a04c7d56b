package dev.hiveline.bench.search;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A CSV file that grows by a line per run, so that an interrupted benchmark loses nothing. */
final class ResultFile {
    private final Path path;

    ResultFile(Path path) throws IOException {
        this.path = path;
        if (Files.notExists(path) || Files.size(path) == 0) {
            Files.createDirectories(path.toAbsolutePath().getParent());
            Files.writeString(path, Result.HEADER + "\n");
        }
    }

    synchronized void append(Result result) throws IOException {
        Files.writeString(path, result.toLine() + "\n", APPEND);
    }

    /** The latest result of each run. */
    Map<Result.Key, Result> read() throws IOException {
        var results = new HashMap<Result.Key, Result>();
        try (Stream<String> lines = Files.lines(path)) {
            lines.skip(1).map(Result::fromLine).forEach(result -> results.put(result.key(), result));
        }
        return results;
    }
}
