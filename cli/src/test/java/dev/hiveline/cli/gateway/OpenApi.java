package dev.hiveline.cli.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;

/** Holds real answers against the gateway's own description of them. */
record OpenApi(JsonNode document) {
    void check(String method, String path, Reply reply) {
        JsonNode responses = document.path("paths").path(path).path(method).path("responses");
        JsonNode response = responses.path(reply.status() / 100 == 4 ? "4XX" : Integer.toString(reply.status()));
        String type = reply.header("Content-Type").split(";")[0];
        check(response.path("content").path(type).path("schema"), Reply.parse(reply.text()), method + " " + path);
    }

    private void check(JsonNode schema, JsonNode value, String where) {
        assertThat(schema.isMissingNode()).as(where + " is undescribed").isFalse();
        if (schema.has("$ref")) {
            check(document.at(schema.get("$ref").asText().substring(1)), value, where);
        } else if (schema.has("allOf")) {
            check(schema.at("/allOf/0"), value, where);
        } else if (value.isArray()) {
            value.forEach(item -> check(schema.path("items"), item, where + "[]"));
        } else if (value.isObject() && schema.has("properties")) {
            value.properties()
                    .forEach(field -> check(
                            schema.get("properties").path(field.getKey()),
                            field.getValue(),
                            where + "." + field.getKey()));
        } else if (!value.isNull()) {
            assertThat(schema.path("type").asText().replace("integer", "number"))
                    .as(where)
                    .isEqualToIgnoringCase(value.getNodeType().name());
        }
    }
}
