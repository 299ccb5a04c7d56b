package dev.hiveline.messaging.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.messaging.serde.RegistryHttp.Answer;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;

/** The calls of Confluent's registry API that a serde needs. Answers never change, so they are kept for good. */
final class RegistryClient {
    private static final int SUBJECT_NOT_FOUND = 40401;
    private static final int VERSION_NOT_FOUND = 40402;
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final String CHECK_URL = "Check that registry.url names a Confluent-compatible registry.";

    private record Registration(String topic, Schema schema) {}

    private final RegistryHttp http;
    private final boolean register;
    private final Map<Registration, Integer> ids = new ConcurrentHashMap<>();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();

    RegistryClient(Map<String, ?> given) {
        Map<String, String> config = new HashMap<>();
        given.forEach((key, value) -> config.put(key, String.valueOf(value)));
        http = new RegistryHttp(config);
        register = Boolean.parseBoolean(config.getOrDefault(SerdeSettings.AUTO_REGISTER, "true"));
    }

    /** The id of a schema under the subject of a topic's values. */
    int id(String topic, Schema schema) {
        var key = new Registration(topic, schema);
        Integer id = ids.get(key);
        if (id == null) {
            id = findOrRegister(topic + "-value", schema);
            ids.put(key, id);
            schemas.putIfAbsent(id, schema);
        }
        return id;
    }

    /** The schema that a record was written with. */
    Schema schema(int id) {
        Schema schema = schemas.get(id);
        if (schema == null) {
            schema = fetch("/schemas/ids/" + id, "The schema id " + id, new Schema.Parser(), new HashSet<>());
            schemas.put(id, schema);
        }
        return schema;
    }

    /** Whether the registry answers and knows who we are. The route needs no permission on any subject. */
    boolean reachable() {
        try {
            int status = http.callOnce("/schemas/types", null).status();
            return status == 200 || status == 403;
        } catch (RegistryUnavailableException e) {
            return false;
        }
    }

    /** Looks first, so that a registry which is read-only to us works once it has the schema. */
    private int findOrRegister(String subject, Schema schema) {
        Map<String, String> body = Map.of("schema", schema.toString());
        Answer answer = http.call(subjectPath(subject), body);
        boolean absent = answer.errorCode() == SUBJECT_NOT_FOUND || answer.errorCode() == SCHEMA_NOT_FOUND;
        if (absent && register) {
            answer = http.call(subjectPath(subject) + "/versions", body);
        }
        if (answer.status() == 200 && answer.body().path("id").isInt()) {
            return answer.body().path("id").asInt();
        }
        if (answer.status() == 409) {
            throw answer.failure("The subject " + subject + " holds a schema that ours is not compatible with.");
        }
        throw answer.failure(
                absent || answer.status() == 403
                        ? "We may not register " + schema.getName() + " under the subject " + subject
                                + ", or look it up there. docs/security.md says what an operator must do."
                        : CHECK_URL);
    }

    private Schema fetch(String path, String what, Schema.Parser parser, Set<String> seen) {
        Answer answer = http.call(path, null);
        int code = answer.errorCode();
        // Only the registry's own word condemns a record. A bare 404 may come from a proxy or a wrong URL.
        if (code == SCHEMA_NOT_FOUND || code == SUBJECT_NOT_FOUND || code == VERSION_NOT_FOUND) {
            throw new BadRecordException(BadRecordException.UNKNOWN_SCHEMA, what + " is not in the registry.");
        }
        if (answer.status() != 200 || !answer.body().path("schema").isTextual()) {
            throw answer.failure(CHECK_URL);
        }
        String type = answer.body().path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new BadRecordException(BadRecordException.NOT_AVRO, what + " is " + type + ", not Avro.");
        }
        for (JsonNode reference : answer.body().path("references")) {
            String subject = reference.path("subject").asText();
            String version = subjectPath(subject) + "/versions/"
                    + reference.path("version").asInt() + "?deleted=true";
            if (seen.add(version)) {
                fetch(version, "The referenced subject " + subject, parser, seen);
            }
        }
        try {
            return parser.setValidateDefaults(false)
                    .parse(answer.body().path("schema").asText());
        } catch (RuntimeException e) {
            throw new BadRecordException(
                    BadRecordException.NOT_AVRO, what + " is not a valid Avro schema: " + e.getMessage(), e);
        }
    }

    private static String subjectPath(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }
}
