package dev.hiveline.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each release leaves its schemas in a folder of {@link #RELEASED}, where they never change again. */
class ReleasedSchemasTest {
    private static final Path RELEASED = Path.of("src/test/resources/released-schemas");
    private static final Map<String, Schema> CURRENT = Topics.of(Settings.of(Map.of())).schemas().values().stream()
            .collect(Collectors.toMap(Schema::getFullName, schema -> schema));

    static List<Path> released() throws IOException {
        try (Stream<Path> files = Files.walk(RELEASED)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("released")
    void oldAndNewReadEachOther(Path file) throws IOException {
        Schema old = new Schema.Parser().parse(file.toFile());
        assertThat(CURRENT).containsKey(old.getFullName());
        Schema current = CURRENT.get(old.getFullName());

        assertThat(faults(current, old)).as("reading old records").isEmpty();
        assertThat(faults(old, current)).as("old readers").isEmpty();
    }

    @Test
    void everySchemaHasAReleasedVersion() throws IOException {
        assertThat(released())
                .map(file -> new Schema.Parser().parse(file.toFile()).getFullName())
                .containsAll(CURRENT.keySet());
    }

    private static List<?> faults(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities();
    }
}
