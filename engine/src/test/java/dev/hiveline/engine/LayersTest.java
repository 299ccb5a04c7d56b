package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which packages of the engine may use which. */
class LayersTest {
    private static final Path SOURCE = Path.of("src/main/java/dev/hiveline/engine");
    private static final Pattern IMPORT =
            Pattern.compile("import (?:static )?dev\\.hiveline\\.engine\\.internal\\.(\\w+)\\.");

    @Test
    void thePlainEvaluatorUsesNoSearchAndNoneOfTheirTiming() throws IOException {
        assertThat(usedBy(SOURCE.resolve("internal/timetable")))
                .isSubsetOf("late", "model", "placing", "time", "timetable", "validation");
    }

    @Test
    void aBatchUsesOnlyItsChecksAndItsCompiledForm() throws IOException {
        assertThat(usedBy(SOURCE.resolve("Batch.java"))).isSubsetOf("model", "validation");
    }

    @Test
    void noInternalPackagesImportEachOtherInACircle() throws IOException {
        var uses = new HashMap<String, Set<String>>();
        try (Stream<Path> packages = Files.list(SOURCE.resolve("internal"))) {
            for (Path each : packages.toList()) {
                String name = each.getFileName().toString();
                uses.put(name, usedBy(each));
                uses.get(name).remove(name);
            }
        }

        for (int round = uses.size(); round > 0; round--) {
            uses.values().removeIf(used -> Collections.disjoint(used, uses.keySet()));
        }

        assertThat(uses).isEmpty();
    }

    private static Set<String> usedBy(Path root) throws IOException {
        var used = new HashSet<String>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                IMPORT.matcher(Files.readString(file)).results().forEach(match -> used.add(match.group(1)));
            }
        }
        return used;
    }
}
