package dev.hiveline.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;

/** A gateway's whole answer. */
record Reply(HttpResponse<byte[]> response) {
    static final ObjectMapper JSON = new ObjectMapper();

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    int status() {
        return response.statusCode();
    }

    String header(String name) {
        return response.headers().firstValue(name).orElse("");
    }

    String text() {
        return new String(response.body(), UTF_8);
    }

    Reply expect(int status) {
        assertThat(status()).as(this::text).isEqualTo(status);
        return this;
    }

    JsonNode json() {
        return parse(expect(200).text());
    }

    /** The id of an accepted run. */
    String accepted() {
        return parse(expect(202).text()).get("id").asText();
    }

    /** Checks that this is a complete problem document, and returns its detail. */
    String problem(int status, String code) {
        JsonNode problem = parse(expect(status).text());
        assertThat(header("Content-Type")).startsWith("application/problem+json");
        assertThat(problem.get("status").asInt()).isEqualTo(status);
        assertThat(problem.get("code").asText()).as(text()).isEqualTo(code);
        assertThat(problem.get("title").asText()).isNotBlank();
        return problem.get("detail").asText();
    }
}
