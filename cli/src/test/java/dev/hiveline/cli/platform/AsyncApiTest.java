package dev.hiveline.cli.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AsyncApiTest {
    private final Path file = Product.root().resolve("docs/asyncapi.yaml");

    @Test
    void describesEveryTopicWithTheSchemaFileOfItsName() throws IOException {
        JsonNode channels = new YAMLMapper().readTree(file.toFile()).path("channels");

        assertThat(channels.findValuesAsText("address"))
                .containsExactlyElementsOf(Topics.of(Settings.of(Map.of())).all());
        for (JsonNode channel : channels) {
            String name = channel.path("address").asText().replaceAll("^hiveline\\.|(?<!s)s$", "");
            assertThat(file.resolveSibling(
                            channel.findValue("payload").at("/schema/$ref").asText()))
                    .hasFileName(name + ".avsc")
                    .isRegularFile();
        }
    }
}
