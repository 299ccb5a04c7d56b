package dev.hiveline.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataDirectoryTest {
    @Test
    void aDiskThatTakesNoMoreIsNamedWithTheSystemsWords(@TempDir Path parent) throws IOException {
        Path path = parent.resolve("data");
        try (var data = DataDirectory.open(path)) {
            assertThat(data.writeFault()).isEmpty();
            assertThat(path.toFile().list()).containsExactlyInAnyOrder("lock", "format-version");

            Files.move(path, parent.resolve("elsewhere"));

            assertThat(data.writeFault().orElseThrow()).contains(path + " cannot be written to", "--data-dir");
        }
    }
}
