package dev.hiveline.messaging.serde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.messaging.Settings;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistryClientTest {
    private static final Schema SCHEMA =
            SchemaBuilder.record("Part").fields().requiredString("name").endRecord();
    private static final String LOOK_UP = "POST /subjects/parts-value";
    private static final String REGISTER = LOOK_UP + "/versions";
    private static final String FETCH = "GET /schemas/ids/7";

    @AutoClose
    private final ScriptedRegistry registry = new ScriptedRegistry();

    @ParameterizedTest
    @ValueSource(ints = {40401, 40403})
    void registersWhatItDoesNotFindAndAsksOnlyOnce(int notFound) {
        registry.refuse(LOOK_UP, notFound).answer(REGISTER, Map.of("id", 7));
        RegistryClient client = client(registry.settings());

        assertThat(List.of(client.id("parts", SCHEMA), client.id("parts", SCHEMA)))
                .containsOnly(7);
        assertThat(client.schema("parts", 7)).isEqualTo(SCHEMA);
        assertThat(registry.calls).containsOnly(LOOK_UP, REGISTER).containsOnlyOnce(REGISTER);
        assertThat(registry.contentType).isEqualTo("application/vnd.schemaregistry.v1+json");
    }

    @Test
    void whereItMayNotRegisterItWorksOnceAnOperatorHas() {
        registry.refuse(LOOK_UP, 40401).answer(LOOK_UP, Map.of("id", 7, "version", 1));
        RegistryClient client = client(registry.settings().with(SerdeSettings.REGISTER, false));

        assertThatThrownBy(() -> client.id("parts", SCHEMA)).hasMessageContainingAll("may not register", "parts-value");
        assertThat(client.id("parts", SCHEMA)).isEqualTo(7);
        assertThat(registry.calls).doesNotContain(REGISTER);
    }

    @ParameterizedTest
    @CsvSource({"401,registry.password", "40301,may not register", "42205,Error 42205"})
    void aRefusalIsExplainedAndNotRetried(int code, String words) {
        registry.refuse(LOOK_UP, 40403).refuse(REGISTER, code);

        assertThatThrownBy(() -> client(registry.settings()).id("parts", SCHEMA))
                .isInstanceOfSatisfying(
                        RegistryUnavailableException.class,
                        e -> assertThat(e.needsOperator()).isTrue())
                .hasMessageContaining(words);
        assertThat(registry.calls).containsOnlyOnce(REGISTER);
    }

    @ParameterizedTest
    @ValueSource(ints = {408, 429, 50001, 50003, 503})
    void aPassingFaultIsRetried(int code) {
        registry.refuse(FETCH, code).holding(7, SCHEMA);

        assertThat(client(registry.settings()).schema("parts", 7)).isEqualTo(SCHEMA);
    }

    @Test
    void retriesEnd() {
        registry.refuse(FETCH, 50002);

        assertThatThrownBy(() -> client(registry.settings()).schema("parts", 7))
                .isInstanceOf(RegistryUnavailableException.class);
        assertThat(registry.calls).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 302, 401, 403, 404})
    void onlyTheRegistrysOwnWordCondemnsASchemaId(int status) {
        registry.reply(FETCH, status, "From a proxy").refuse(FETCH, 40403).holding(7, SCHEMA);
        RegistryClient client = client(registry.settings());

        assertThatThrownBy(() -> client.schema("parts", 7)).isInstanceOf(RegistryUnavailableException.class);
        assertThatThrownBy(() -> client.schema("parts", 7)).isInstanceOf(BadRecordException.class);
        assertThat(client.schema("parts", 7)).as("a miss is not remembered").isEqualTo(SCHEMA);
    }

    @Test
    void aSchemaThatWasRegisteredInItsNormalFormIsFound() {
        registry.refuse(LOOK_UP, 40403).answer(LOOK_UP, Map.of("id", 7));

        assertThat(client(registry.settings()).id("parts", SCHEMA)).isEqualTo(7);
        assertThat(registry.calls).containsExactly(LOOK_UP, LOOK_UP);
        assertThat(registry.query).isEqualTo("normalize=true");
    }

    @Test
    void aConflictWithAnotherRegistrationPassesAndATrueOneStays() {
        registry.refuse(LOOK_UP, 40401).answer(LOOK_UP, Map.of("id", 7)).refuse(REGISTER, 409);
        registry.refuse("POST /subjects/other-value", 40403).refuse("POST /subjects/other-value/versions", 409);
        RegistryClient client = client(registry.settings());

        assertThat(client.id("parts", SCHEMA)).isEqualTo(7);
        assertThatThrownBy(() -> client.id("other", SCHEMA)).hasMessageContaining("not compatible");
    }

    @Test
    void aRegistrationThatFailsBesideAnotherFindsTheWinnersId() {
        registry.refuse(LOOK_UP, 40401).answer(LOOK_UP, Map.of("id", 7)).refuse(REGISTER, 500);

        assertThat(client(registry.settings()).id("parts", SCHEMA)).isEqualTo(7);
        assertThat(registry.calls).containsExactly(LOOK_UP, REGISTER, LOOK_UP);
    }

    @Test
    void aDeniedIdIsCondemnedOnlyWhileAKnownOneIsServed() {
        registry.answer(LOOK_UP, Map.of("id", 1))
                .refuse(FETCH, 40301)
                .holding(1, SCHEMA)
                .refuse("GET /schemas/ids/1", 40301);
        var client = new RegistryClient(SerdeSettings.config(registry.settings()), "parts", SCHEMA);

        assertThatThrownBy(() -> client.schema("parts", 7)).isInstanceOf(BadRecordException.class);
        assertThatThrownBy(() -> client.schema("parts", 7)).isInstanceOf(RegistryUnavailableException.class);
    }

    @Test
    void aContextQualifiesSubjectsAndIds() {
        registry.answer("POST /subjects/:.plant:parts-value", Map.of("id", 3)).holding(7, SCHEMA);
        RegistryClient client = client(registry.settings().with(SerdeSettings.REGISTRY_CONTEXT, "plant"));

        assertThat(client.id("parts", SCHEMA)).isEqualTo(3);
        assertThat(client.schema("parts", 7)).isEqualTo(SCHEMA);
        assertThat(registry.query).isEqualTo("subject=:.plant:parts-value");
    }

    @Test
    void anOAuthTokenIsKeptAndThenReplacedWhenItIsRefusedOrExpires() {
        registry.answer("POST /token", Map.of("access_token", "first", "expires_in", 3_600))
                .answer("POST /token", Map.of("access_token", "second", "expires_in", 0))
                .answer("POST /token", Map.of("access_token", "third", "expires_in", 3_600))
                .refuse("POST /token", 401);
        registry.holding(1, SCHEMA)
                .holding(2, SCHEMA)
                .refuse("GET /schemas/ids/3", 401)
                .holding(3, SCHEMA)
                .holding(4, SCHEMA)
                .refuse(FETCH, 401);
        RegistryClient client = client(registry.settings()
                .with(SerdeSettings.OAUTH_URL, registry.url() + "/token")
                .with(SerdeSettings.OAUTH_CLIENT_ID, "fleet")
                .with(SerdeSettings.OAUTH_CLIENT_SECRET, "sesame")
                .with(SerdeSettings.REGISTRY_CLUSTER, "lsrc-1")
                .with(SerdeSettings.REGISTRY_POOL, "pool-1"));

        assertThat(IntStream.rangeClosed(1, 4).mapToObj(id -> {
                    client.schema("parts", id);
                    return registry.authorization;
                }))
                .containsExactly("Bearer first", "Bearer first", "Bearer second", "Bearer third");
        assertThat(registry.headers.getFirst("target-sr-cluster")).isEqualTo("lsrc-1");
        assertThat(registry.headers.getFirst("Confluent-Identity-Pool-Id")).isEqualTo("pool-1");
        assertThatThrownBy(() -> client.schema("parts", 7))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("registry.oauth")
                .hasMessageNotContaining("sesame");
    }

    @Test
    void followsReferences() {
        String box = "{\"type\":\"record\",\"name\":\"Box\",\"fields\":[{\"name\":\"part\",\"type\":\"Part\"}]}";
        registry.answer(FETCH, Map.of("schema", box, "references", List.of(Map.of("subject", "part", "version", 2))))
                .answer("GET /subjects/part/versions/2", Map.of("schema", SCHEMA.toString()));

        assertThat(client(registry.settings())
                        .schema("parts", 7)
                        .getField("part")
                        .schema())
                .isEqualTo(SCHEMA);
    }

    @Test
    void movesOnToTheNextUrl() {
        try (var broken = new ScriptedRegistry().refuse(FETCH, 503)) {
            registry.holding(7, SCHEMA);
            Settings both = registry.settings().with("registry.url", broken.url() + ", " + registry.url() + "/");

            assertThat(client(both.with("registry.retries", "0")).schema("parts", 7))
                    .isEqualTo(SCHEMA);
        }
    }

    @Test
    void sendsCredentialsAndNeverQuotesThem() {
        Settings plain = registry.settings();
        Settings inUrl = plain.with("registry.url", registry.url().replace("//", "//line:sesame@"));
        Map.of(
                        plain.with("registry.user", "line").with("registry.password", "sesame"),
                        "Basic bGluZTpzZXNhbWU=",
                        inUrl,
                        "Basic bGluZTpzZXNhbWU=",
                        plain.with("registry.token", "sesame"),
                        "Bearer sesame")
                .forEach((settings, header) -> {
                    assertThatThrownBy(() -> client(settings).schema("parts", 7))
                            .hasMessageNotContaining("sesame");
                    assertThat(registry.authorization).isEqualTo(header);
                });
        assertThatThrownBy(() -> client(plain.with("registry.url", "line:sesame@registry")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageNotContaining("sesame");
    }

    @Test
    void trustsOverTlsOnlyWhomItIsToldTo(@TempDir Path directory) throws Exception {
        Path store = directory.resolve("registry.p12");
        try (var secure = new ScriptedRegistry(selfSigned(store)).holding(7, SCHEMA)) {
            Settings stranger = secure.settings().with("registry.retries", "0");
            Settings trusting = stranger.with("registry.ssl.truststore.location", store.toString())
                    .with("registry.ssl.truststore.password", "changeit");

            assertThatThrownBy(() -> client(stranger).schema("parts", 7))
                    .isInstanceOf(RegistryUnavailableException.class)
                    .hasMessageContaining("SSL");
            assertThat(client(trusting).schema("parts", 7)).isEqualTo(SCHEMA);
        }
    }

    private static SSLContext selfSigned(Path store) throws Exception {
        var keytool = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", store.toString());
        keytool.command()
                .addAll(List.of(
                        "-genkeypair -keyalg EC -dname CN=r -ext san=ip:127.0.0.1 -storepass changeit".split(" ")));
        assertThat(keytool.start().waitFor()).isZero();
        char[] password = "changeit".toCharArray();
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(KeyStore.getInstance(store.toFile(), password), password);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        return tls;
    }

    private static RegistryClient client(Settings settings) {
        return new RegistryClient(SerdeSettings.config(settings));
    }
}
