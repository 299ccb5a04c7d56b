package dev.hiveline.messaging.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.failsafe.RetryPolicy;
import dev.hiveline.messaging.serde.RegistryHttp.Answer;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The calls of Confluent's registry API that a serde needs. Answers never change, so they are kept. */
final class RegistryClient {
    private static final int SUBJECT_NOT_FOUND = 40401;
    private static final int VERSION_NOT_FOUND = 40402;
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final int KEPT_SCHEMAS = 1_000;
    private static final String CHECK_URL = "Check that registry.url names a Confluent-compatible registry.";

    /** Some registries answer 409 while another client registers the same schema. A true conflict stays. */
    private static final RetryPolicy<Answer> WHILE_CONFLICTING = RetryPolicy.<Answer>builder()
            .handleResultIf(answer -> answer != null && answer.status() == 409)
            .abortOn(RuntimeException.class)
            .withMaxAttempts(5)
            .withBackoff(Duration.ofMillis(100), Duration.ofSeconds(1))
            .withJitter(0.5)
            .build();

    private record Registration(String topic, Schema schema) {}

    /** Ids are unique only within a context, and the registry finds that from the topic's subject. */
    private record TopicId(String topic, int id) {}

    private final RegistryHttp http;
    private final boolean register;
    private final String context;
    private final @Nullable Registration known;
    private final Map<Registration, Integer> ids = new ConcurrentHashMap<>();

    /** By {@link TopicId} or by GUID. */
    private final Cache<Object, Schema> schemas = Caffeine.newBuilder()
            .maximumSize(KEPT_SCHEMAS)
            .executor(Runnable::run)
            .build();

    RegistryClient(Map<String, ?> given) {
        this(given, null);
    }

    /** With a schema that the registry is known to hold, by which a denied id is told from denied credentials. */
    RegistryClient(Map<String, ?> given, String topic, Schema schema) {
        this(given, new Registration(topic, schema));
    }

    private RegistryClient(Map<String, ?> given, @Nullable Registration known) {
        Map<String, String> config = new HashMap<>();
        given.forEach((key, value) -> config.put(key, String.valueOf(value)));
        http = new RegistryHttp(config);
        register = Boolean.parseBoolean(config.getOrDefault(SerdeSettings.AUTO_REGISTER, "true"));
        String name = config.getOrDefault(SerdeSettings.CONTEXT, "").replaceFirst("^\\.", "");
        context = name.isEmpty() ? "" : ":." + name + ":";
        this.known = known;
    }

    /** The id of a schema under the subject of a topic's values. */
    int id(String topic, Schema schema) {
        var key = new Registration(topic, schema);
        Integer id = ids.get(key);
        if (id == null) {
            id = findOrRegister(subject(topic), schema);
            ids.put(key, id);
            schemas.put(new TopicId(topic, id), schema);
        }
        return id;
    }

    /** The schema that the prefix of a value names. */
    Schema writerSchema(String topic, byte[] bytes) {
        return WireFormat.schemaGuid(bytes)
                .map(guid -> cached(guid, () -> fetch("/schemas/guids/" + guid, "The schema GUID " + guid)))
                .orElseGet(() -> schema(topic, WireFormat.schemaId(bytes)));
    }

    Schema schema(String topic, int id) {
        return cached(new TopicId(topic, id), () -> fetch(idPath(topic, id), "The schema id " + id));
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

    /** The call is made outside the cache, where an outage would hold up readers of other schemas. */
    private Schema cached(Object key, Supplier<Schema> call) {
        Schema schema = schemas.getIfPresent(key);
        if (schema == null) {
            schema = call.get();
            schemas.put(key, schema);
        }
        return schema;
    }

    /**
     * Every attempt looks first. A registry that is read-only to us then works once it has the schema, and clients that
     * register together stop as soon as one has won: Apicurio answers the others with 500, each time that they try.
     */
    private int findOrRegister(String subject, Schema schema) {
        Map<String, String> body = Map.of("schema", schema.toString());
        Supplier<Answer> attempt = () -> {
            Answer found = http.callOnce(subjectPath(subject), body);
            if (found.errorCode() == SCHEMA_NOT_FOUND) {
                // An operator may have registered it in its normal form, which orders properties differently.
                found = http.callOnce(subjectPath(subject) + "?normalize=true", body);
            }
            return isAbsent(found) && register ? http.callOnce(subjectPath(subject) + "/versions", body) : found;
        };
        Answer answer = RegistryHttp.retrying(WHILE_CONFLICTING, () -> http.retrying(attempt));
        if (answer.status() == 200 && answer.body().path("id").isInt()) {
            return answer.body().path("id").asInt();
        }
        if (answer.status() == 409) {
            throw answer.failure("The subject " + subject + " holds a schema that ours is not compatible with.");
        }
        throw answer.failure(
                isAbsent(answer) || answer.status() == 403
                        ? "We may not register " + schema.getName() + " under the subject " + subject
                                + ", or look it up there. docs/security.md says what an operator must do."
                        : CHECK_URL);
    }

    private Schema fetch(String path, String what) {
        return fetch(path, what, new Schema.Parser(), new HashSet<>());
    }

    private Schema fetch(String path, String what, Schema.Parser parser, Set<String> seen) {
        Answer answer = http.call(path, null);
        if (isAbsent(answer)) {
            throw new BadRecordException(BadRecordException.UNKNOWN_SCHEMA, what + " is not in the registry.");
        }
        // A bare 404 may come from a proxy, and a 403 from lost rights. They condemn a record only if a known schema is
        // served, and the answer is then still the same.
        if ((answer.status() == 403 || answer.status() == 404) && servesKnownSchema()) {
            answer = http.call(path, null);
            if (answer.status() == 403 || answer.status() == 404) {
                throw new BadRecordException(
                        BadRecordException.UNKNOWN_SCHEMA,
                        what + " is not in the registry, or we may not read it: the registry answers " + answer.status()
                                + ".");
            }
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
            String version = subjectPath(subject.startsWith(":.") ? subject : context + subject) + "/versions/"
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

    private boolean servesKnownSchema() {
        return known != null
                && http.call(idPath(known.topic(), id(known.topic(), known.schema())), null)
                                .status()
                        == 200;
    }

    private static boolean isAbsent(Answer answer) {
        int code = answer.errorCode();
        return code == SCHEMA_NOT_FOUND || code == SUBJECT_NOT_FOUND || code == VERSION_NOT_FOUND;
    }

    private String subject(String topic) {
        return context + topic + "-value";
    }

    private String idPath(String topic, int id) {
        return "/schemas/ids/" + id + "?subject=" + URLEncoder.encode(subject(topic), UTF_8);
    }

    private static String subjectPath(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }
}
