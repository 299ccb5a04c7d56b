package dev.hiveline.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.OutsideTools;
import dev.hiveline.cli.testing.Product;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Outside programs, YAML and HTTP, for tests. */
final class Tools {
    static final Path ROOT = Product.root();
    static final ObjectMapper JSON = new ObjectMapper();
    static final YAMLMapper YAML = new YAMLMapper();

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private Tools() {}

    /** A program from the PATH, to be run in the root of the checkout. */
    static ProcessBuilder command(String program, String... args) {
        List<String> command =
                new ArrayList<>(List.of(OutsideTools.require(program).toString()));
        command.addAll(List.of(args));
        return new ProcessBuilder(command).directory(ROOT.toFile());
    }

    /** The standard output of a command that must succeed. */
    static String output(ProcessBuilder command) {
        try (var child = ChildProcess.start(command)) {
            assertThat(child.awaitExit())
                    .as("%s%n%s%s", command.command(), child.stdout(), child.stderr())
                    .isZero();
            return child.stdout();
        }
    }

    static List<String> texts(JsonNode array) {
        List<String> texts = new ArrayList<>();
        array.forEach(item -> texts.add(item.asText()));
        return texts;
    }

    static HttpResponse<String> get(int port, String path) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
