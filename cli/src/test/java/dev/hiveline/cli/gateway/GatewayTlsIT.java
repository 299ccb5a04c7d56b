package dev.hiveline.cli.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.messaging.Settings;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatewayTlsIT {
    private static final String PASSWORD = "store-${password}";

    @TempDir
    static Path directory;

    private static Path storeFile;
    private static KeyStore store;

    @BeforeAll
    static void makeCertificate() throws Exception {
        storeFile = directory.resolve("gateway.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(
                List.of("-genkeypair -keyalg EC -alias gateway -dname CN=localhost -ext san=ip:127.0.0.1".split(" ")));
        command.addAll(List.of("-keystore", storeFile.toString(), "-storepass", PASSWORD));
        assertThat(ChildProcess.start(new ProcessBuilder(command)).awaitExit()).isZero();
        store = KeyStore.getInstance(storeFile.toFile(), PASSWORD.toCharArray());
    }

    @Test
    void pemFilesTurnOnHttps() throws Exception {
        Settings settings = TestCluster.shared()
                .settings()
                .with(
                        GatewaySettings.TLS_CERTIFICATE,
                        pem("CERTIFICATE", store.getCertificate("gateway").getEncoded()))
                .with(
                        GatewaySettings.TLS_KEY,
                        pem(
                                "PRIVATE KEY",
                                store.getKey("gateway", PASSWORD.toCharArray()).getEncoded()));

        try (Gateway gateway = Gateway.start(settings)) {
            assertThat(gateway.url()).hasScheme("https");
            trusting(gateway.url()).post("/v1/runs", Batches.CSV).accepted();
        }
    }

    @Test
    void aKeyStoreTurnsOnHttpsAndNoSecretReachesTheLog() throws Exception {
        Settings settings = TestCluster.shared()
                .settings()
                .with(GatewaySettings.TLS_KEYSTORE, storeFile)
                .with(GatewaySettings.TLS_PASSWORD, PASSWORD)
                .with(GatewaySettings.TOKEN, "write-secret")
                .with(GatewaySettings.READ_TOKENS, "read-secret")
                .with("log.level", "debug");

        try (ChildProcess gateway = Product.start(settings, "gateway")) {
            Caller api = trusting(Product.awaitUrl(gateway));
            api.token("write-secret").post("/v1/runs?id=logged", Batches.CSV).accepted();
            api.token("wrong-secret").get("/v1/runs").expect(401);
            api.get("/v1/runs/logged/schedule?access_token=read-secret").expect(200);
            assertThat(api.get("/v1/runs/nobody/events?access_token=read-secret")
                            .expect(404)
                            .text())
                    .doesNotContain("secret");
            assertThat(gateway.terminate().awaitExit()).isZero();

            assertThat(gateway.stdout() + gateway.stderr()).contains("logged").doesNotContain("-secret", PASSWORD);
        }
    }

    @Test
    void aWrongPasswordIsNamedButNotQuoted() {
        Settings settings = Settings.of(Map.of())
                .with(GatewaySettings.TLS_KEYSTORE, storeFile)
                .with(GatewaySettings.TLS_PASSWORD, "mistyped");

        assertThatThrownBy(() -> GatewaySettings.check(settings))
                .hasMessageContainingAll("gateway.p12", "password")
                .hasMessageNotContaining("mistyped");
    }

    private static Path pem(String kind, byte[] content) throws Exception {
        String text = "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                .formatted(kind, Base64.getMimeEncoder().encodeToString(content));
        return Files.writeString(directory.resolve(kind + ".pem"), text);
    }

    private static Caller trusting(URI url) throws Exception {
        var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        var context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return new Caller(HttpClient.newBuilder().sslContext(context).build(), url, Map.of());
    }
}
