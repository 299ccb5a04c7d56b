package dev.hiveline.cli.batch;

import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Reading;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The file that {@code --profile} names: read before the batch, and written after it if there are new answers. */
final class ProfileFile {
    private final Path file;
    private final String saved;

    ProfileFile(Path file) {
        this.file = file;
        saved = Files.exists(file) ? new String(InputFiles.read(file), StandardCharsets.UTF_8) : "";
    }

    ReadOptions under(ReadOptions options) {
        return options.with(ReadOption.PROFILE, saved);
    }

    /** Whether it was saved for a table with these headers. */
    boolean knows(Reading reading) {
        return saved.contains("\"" + reading.source().decisions().signature() + "\"");
    }

    void save(Reading reading, Terminal terminal) {
        String profile = reading.profile();
        if (!profile.equals(saved)) {
            Destination.checked(terminal, file, List.of())
                    .write(out -> out.write(profile.getBytes(StandardCharsets.UTF_8)));
        }
    }
}
