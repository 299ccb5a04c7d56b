package dev.hiveline.cli.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AsyncApiTest {
    private final Path file = Product.root().resolve("docs/asyncapi.yaml");

    @Test
    void describesEveryTopicWithTheSchemaFileOfItsName() throws IOException {
        Settings defaults = Settings.of(Map.of());
        JsonNode channels = new YAMLMapper().readTree(file.toFile()).path("channels");

        assertThat(channels.findValuesAsText("address"))
                .containsExactlyElementsOf(Stream.of(
                                Topics.of(defaults).all(),
                                List.of(Topics.of(defaults).trades()),
                                LineTopics.of(defaults).forClients())
                        .flatMap(List::stream)
                        .toList());
        for (JsonNode channel : channels) {
            String topic = channel.path("address").asText();
            String name =
                    topic.equals("hiveline.plans") ? "line-plan" : topic.replaceAll("^hiveline\\.|(?<![su])s$", "");
            assertThat(file.resolveSibling(
                            channel.findValue("payload").at("/schema/$ref").asText()))
                    .hasFileName(name + ".avsc")
                    .isRegularFile();
        }
    }
}
