package dev.hiveline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.cli.testing.Product;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** One command, run in this JVM. An argument that starts with {@code examples/} is found from any directory. */
record Invocation(int exit, String out, String err) {
    static Invocation hiveline(Object... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        String[] words = Arrays.stream(args)
                .map(Object::toString)
                .map(arg -> arg.startsWith("examples/") ? Product.root() + "/" + arg : arg)
                .toArray(String[]::new);
        int exit = Hiveline.run(new Terminal(out, err, 0), words);
        return new Invocation(exit, out.toString(UTF_8), err.toString(UTF_8));
    }

    static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (IOException notJson) {
            throw new UncheckedIOException(json, notJson);
        }
    }

    Invocation succeeds() {
        assertThat(exit).as(err).isZero();
        return this;
    }

    JsonNode json() {
        return parse(succeeds().out);
    }

    void failsWith(int code, String... words) {
        assertThat(exit).as(err).isEqualTo(code);
        assertThat(out).isEmpty();
        assertThat(err).contains("Error: ").contains(words).doesNotContain("\tat ", "Exception");
    }
}
