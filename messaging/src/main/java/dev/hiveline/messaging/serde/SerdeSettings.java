package dev.hiveline.messaging.serde;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.messaging.Setting;
import dev.hiveline.messaging.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings of the registry and the serde, and their translation into the names that Confluent's serde reads. */
public final class SerdeSettings {
    private static final ResourceBundle BUILD = ResourceBundle.getBundle("dev.hiveline.messaging.serde.defaults");

    public static final Setting<String> REGISTRY_URL = Setting.text(
            "registry.url",
            "http://127.0.0.1:8080/registry",
            "The schema registry. Several URLs, with commas between them, are tried in turn.");
    public static final Setting<String> REGISTRY_USER =
            Setting.text("registry.user", "", "The user for basic authentication at the registry.");
    public static final Setting<String> REGISTRY_PASSWORD =
            Setting.secret("registry.password", "The password of that user.");
    public static final Setting<String> REGISTRY_TOKEN =
            Setting.secret("registry.token", "A bearer token for the registry, in place of a user.");
    public static final Setting<String> OAUTH_URL = Setting.matching(
            "registry.oauth.url",
            "",
            "|https?://[\\w.:\\[\\]-]+(/[\\w./~:?=&+-]*)?",
            "an http or https URL",
            "The token endpoint of an OAuth server, in place of a user or a token.");
    public static final Setting<String> OAUTH_CLIENT_ID =
            Setting.text("registry.oauth.client.id", "", "The client that asks for tokens.");
    public static final Setting<String> OAUTH_CLIENT_SECRET =
            Setting.secret("registry.oauth.client.secret", "That client's secret.");
    public static final Setting<String> OAUTH_TOKEN_SCOPE =
            Setting.text("registry.oauth.scope", "", "The scope to ask for.");
    public static final Setting<String> REGISTRY_CLUSTER = Setting.matching(
            "registry.cluster",
            "",
            "[\\w.-]*",
            "an id such as lsrc-abc123",
            "Confluent Cloud's id of the registry, for bearer tokens.");
    public static final Setting<String> REGISTRY_POOL = Setting.matching(
            "registry.pool",
            "",
            "[\\w.,-]*",
            "an id such as pool-abcd",
            "Confluent Cloud's identity pool, for bearer tokens.");
    public static final Setting<String> REGISTRY_CONTEXT = Setting.matching(
            "registry.context",
            "",
            "[\\w.-]*",
            "letters, digits, dots, dashes and underscores",
            "The schema context that holds the subjects; empty is the default one.");
    public static final Setting<Boolean> REGISTER = Setting.flag(
            "registry.register", true, "Whether to register schemas. If false they must be in the registry already.");
    public static final Setting<Duration> REGISTRY_TIMEOUT =
            Setting.duration("registry.timeout", "3s", "How long one call to the registry may take.");
    public static final Setting<Integer> REGISTRY_RETRIES = Setting.integer(
            "registry.retries", 2, 0, 10, "Further attempts after a network error or a 408, 429 or 5xx answer.");
    public static final Setting<String> SERIALIZER = Setting.text(
            "serde.serializer", BUILD.getString("serializer"), "The Kafka `Serializer` class that writes records.");
    public static final Setting<String> DESERIALIZER = Setting.text(
            "serde.deserializer",
            BUILD.getString("deserializer"),
            "The Kafka `Deserializer` class that reads them. It must return Avro records.");

    static final String URL = "schema.registry.url";
    static final String USER_INFO = "basic.auth.user.info";
    static final String BEARER_TOKEN = "bearer.auth.token";
    static final String OAUTH_ISSUER = "bearer.auth.issuer.endpoint.url";
    static final String OAUTH_CLIENT = "bearer.auth.client.id";
    static final String OAUTH_SECRET = "bearer.auth.client.secret";
    static final String OAUTH_SCOPE = "bearer.auth.scope";
    static final String CLUSTER = "bearer.auth.logical.cluster";
    static final String POOL = "bearer.auth.identity.pool.id";
    static final String CONTEXT = "schema.registry.context";
    static final String AUTO_REGISTER = "auto.register.schemas";
    static final String TIMEOUT_MS = "http.read.timeout.ms";
    static final String RETRIES = "max.retries";
    static final String TLS_PREFIX = "schema.registry.";

    private SerdeSettings() {}

    /** Confluent's serde has no key for a context. It uses the one that the registry's URL names. */
    static Map<String, String> withContextInUrl(Map<String, String> config) {
        String context = config.getOrDefault(CONTEXT, "").replaceFirst("^\\.", "");
        if (context.isEmpty() || config.containsKey("context.name.strategy")) {
            return config;
        }
        Map<String, String> changed = new HashMap<>(config);
        changed.remove(CONTEXT);
        changed.put(
                URL,
                Stream.of(config.getOrDefault(URL, "").split(",", -1))
                        .map(url -> url.strip().replaceFirst("/+$", "") + "/contexts/." + context)
                        .collect(Collectors.joining(",")));
        return changed;
    }

    /** What a serializer or deserializer is configured with. */
    static Map<String, String> config(Settings settings) {
        Map<String, String> config = new HashMap<>();
        String timeout = Long.toString(settings.get(REGISTRY_TIMEOUT).toMillis());
        config.put(URL, settings.get(REGISTRY_URL));
        config.put(AUTO_REGISTER, settings.get(REGISTER).toString());
        config.put(RETRIES, settings.get(REGISTRY_RETRIES).toString());
        config.put(TIMEOUT_MS, timeout);
        config.put("http.connect.timeout.ms", timeout);
        String user = settings.get(REGISTRY_USER);
        String token = settings.get(REGISTRY_TOKEN);
        if (!user.isEmpty() && !token.isEmpty()) {
            throw new InvalidInputException(REGISTRY_TOKEN.key(), "Set registry.user or registry.token, not both.");
        }
        if (!user.isEmpty()) {
            config.put("basic.auth.credentials.source", "USER_INFO");
            config.put(USER_INFO, user + ":" + settings.get(REGISTRY_PASSWORD));
        }
        if (!token.isEmpty()) {
            config.put("bearer.auth.credentials.source", "STATIC_TOKEN");
            config.put(BEARER_TOKEN, token);
        }
        if (!settings.get(OAUTH_URL).isEmpty()) {
            if (!user.isEmpty()
                    || !token.isEmpty()
                    || settings.get(OAUTH_CLIENT_ID).isEmpty()) {
                throw new InvalidInputException(
                        OAUTH_URL.key(),
                        "With registry.oauth.url, set registry.oauth.client.id, and neither registry.user nor registry.token.");
            }
            config.put("bearer.auth.credentials.source", "OAUTHBEARER");
        }
        Map.of(
                        OAUTH_ISSUER, OAUTH_URL,
                        OAUTH_CLIENT, OAUTH_CLIENT_ID,
                        OAUTH_SECRET, OAUTH_CLIENT_SECRET,
                        OAUTH_SCOPE, OAUTH_TOKEN_SCOPE,
                        CLUSTER, REGISTRY_CLUSTER,
                        POOL, REGISTRY_POOL,
                        CONTEXT, REGISTRY_CONTEXT)
                .forEach((key, setting) -> {
                    if (!settings.get(setting).isEmpty()) {
                        config.put(key, settings.get(setting));
                    }
                });
        settings.under("registry.ssl.").forEach((key, value) -> config.put(TLS_PREFIX + "ssl." + key, value));
        config.putAll(settings.under("serde.config."));
        return config;
    }
}
