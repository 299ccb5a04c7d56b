package dev.hiveline.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final Map<String, String> FIRST = schema(part());
    private static final Map<String, String> COMPATIBLE = schema(part().optionalInt("size"));
    private static final Map<String, String> INCOMPATIBLE = schema(part().requiredInt("weight"));

    @TempDir
    Path directory;

    private EmbeddedRegistry registry;

    @BeforeEach
    void startWithOneSchema() throws Exception {
        registry = EmbeddedRegistry.start(directory, 0);
        assertThat(register("parts", FIRST)).isEqualTo(1);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void aSchemaKeepsItsIdAcrossSubjectsAndRestarts() throws Exception {
        assertThat(register("parts", COMPATIBLE)).isEqualTo(2);
        registry.close();
        registry = EmbeddedRegistry.start(directory, 0);

        assertThat(register("parts", FIRST)).isEqualTo(1);
        assertThat(register("spare%20parts", COMPATIBLE)).isEqualTo(2);
        assertThat(call("GET", "/subjects", "")).hasToString("[\"parts\",\"spare parts\"]");
        assertThat(call("GET", "/subjects/parts/versions", "")).hasToString("[1,2]");
        assertThat(call("POST", "/subjects/parts", FIRST).get("version")).hasToString("1");
        assertThat(call("GET", "/subjects/parts/versions/latest/schema", "")).hasToString(COMPATIBLE.get("schema"));
        assertThat(call("GET", "/schemas/ids/2", "").get("schema").asText()).isEqualTo(COMPATIBLE.get("schema"));
    }

    @Test
    void anIncompatibleSchemaIsRefusedUntilTheLevelAllowsIt() throws Exception {
        assertThat(call("POST", "/compatibility/subjects/parts/versions/latest", INCOMPATIBLE)
                        .get("is_compatible"))
                .hasToString("false");
        assertError(40901, "POST", "/subjects/parts/versions", INCOMPATIBLE);

        call("PUT", "/config/parts", Map.of("compatibility", "FORWARD"));
        assertThat(register("parts", INCOMPATIBLE)).isEqualTo(2);
        assertError(40901, "POST", "/subjects/parts/versions", COMPATIBLE);
    }

    @Test
    void errorsHaveConfluentsCodes() throws Exception {
        assertError(40401, "GET", "/subjects/tools/versions/latest", "");
        assertError(40402, "GET", "/subjects/parts/versions/2", "");
        assertError(40403, "GET", "/schemas/ids/2147483647", "");
        assertError(40403, "POST", "/subjects/parts", COMPATIBLE);
        assertError(40408, "GET", "/config/parts", "");
        assertError(42201, "POST", "/subjects/parts/versions", Map.of("schema", "{"));
        assertError(42202, "GET", "/subjects/parts/versions/0", "");
        assertError(42203, "PUT", "/config", Map.of("compatibility", "SIDEWAYS"));
        assertError(404, "GET", "/associations/resources/-/parts", "");
    }

    private int register(String subject, Map<String, String> schema) throws Exception {
        return call("POST", "/subjects/" + subject + "/versions", schema)
                .path("id")
                .asInt();
    }

    private void assertError(int code, String method, String path, Object body) throws Exception {
        assertThat(call(method, path, body).path("error_code").asInt()).isEqualTo(code);
    }

    private JsonNode call(String method, String path, Object body) throws Exception {
        var request = HttpRequest.newBuilder(URI.create(registry.url() + path))
                .method(method, HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)));
        var response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        JsonNode answer = JSON.readTree(response.body());
        assertThat(answer.path("error_code").asText("200")).startsWith(Integer.toString(response.statusCode()));
        return answer;
    }

    private static SchemaBuilder.FieldAssembler<?> part() {
        return SchemaBuilder.record("Part").fields().requiredString("name");
    }

    private static Map<String, String> schema(SchemaBuilder.FieldAssembler<?> fields) {
        return Map.of("schema", fields.endRecord().toString());
    }
}
