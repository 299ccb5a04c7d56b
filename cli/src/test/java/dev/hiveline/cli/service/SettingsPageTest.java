package dev.hiveline.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.Product;
import dev.hiveline.messaging.Setting;
import dev.hiveline.messaging.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsPageTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `([a-z.]+)` \\| `?([^`|]*?)`? ?\\|");
    private static final Pattern DECLARATION = Pattern.compile("\\bSetting\\.\\w+\\(\\s*\"([^\"]+)\"");

    @Test
    void thePageHasEverySettingWithItsDefaultAndNoOther() throws IOException {
        // The build chooses the default serde.
        Stream<String> rows = ROW.matcher(Files.readString(Product.root().resolve("docs/settings.md")))
                .results()
                .map(row -> row.group(1).startsWith("serde.") ? row.group(1) : row.group(1) + "=" + row.group(2));

        assertThat(rows)
                .containsExactlyInAnyOrderElementsOf(KnownSettings.ALL.stream()
                        .map(setting ->
                                setting.key().startsWith("serde.") ? setting.key() : setting + "=" + setting.fallback())
                        .toList());
    }

    @Test
    void everySettingInTheSourceIsKnown() throws IOException {
        List<String> declared = new ArrayList<>();
        for (String module : List.of("messaging", "worker", "lines", "gateway", "cli")) {
            try (Stream<Path> files = Files.walk(Product.root().resolve(module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    DECLARATION.matcher(Files.readString(file)).results().forEach(key -> declared.add(key.group(1)));
                }
            }
        }

        assertThat(KnownSettings.ALL).map(Setting::key).containsExactlyInAnyOrderElementsOf(declared);
    }

    @Test
    void aMistypedKeyIsNoticedAndOneThatPassesThroughIsNot() {
        Settings settings = Settings.of(Map.of("worker.slot", "2", "worker.slots", "2", "kafka.client.rack", "a"));

        assertThat(KnownSettings.unknownKeys(settings)).containsExactly("worker.slot");
    }
}
