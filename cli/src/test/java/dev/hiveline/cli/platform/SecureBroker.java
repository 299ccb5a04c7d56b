package dev.hiveline.cli.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.embedded.EmbeddedBroker;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.messaging.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The embedded broker behind SASL over TLS, where nobody but the operator may do anything without an ACL. */
final class SecureBroker implements AutoCloseable {
    static final String PASSWORD = "open-sesame-4711";

    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private final Path keyStore;
    private final EmbeddedBroker broker;

    SecureBroker(Path directory) {
        keyStore = directory.resolve("broker.p12");
        var keytool = new ProcessBuilder(System.getProperty("java.home") + "/bin/keytool", "-genkeypair");
        keytool.command().addAll(List.of("-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:127.0.0.1"));
        keytool.command().addAll(List.of("-keystore", keyStore.toString(), "-storepass", PASSWORD));
        assertThat(ChildProcess.start(keytool).awaitExit()).isZero();
        String users =
                "username=\"operator\" password=\"P\" user_operator=\"P\" user_worker=\"P\" user_gateway=\"P\" user_lines=\"P\";";
        broker = EmbeddedBroker.start(
                directory.resolve("kafka"),
                Ports.free(),
                Map.of(
                        "listener.security.protocol.map",
                        "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.client.plain.sasl.jaas.config",
                        PLAIN + users.replace("P", PASSWORD),
                        "ssl.keystore.location",
                        keyStore.toString(),
                        "ssl.keystore.password",
                        PASSWORD,
                        "ssl.truststore.location",
                        keyStore.toString(),
                        "ssl.truststore.password",
                        PASSWORD,
                        "authorizer.class.name",
                        "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        // Only the broker itself, on the controller's listener, is anonymous.
                        "super.users",
                        "User:operator;User:ANONYMOUS"));
    }

    String bootstrap() {
        return broker.bootstrap();
    }

    /** All that a client needs besides its login. */
    Map<String, String> transport() {
        return Map.of(
                "kafka.security.protocol",
                "SASL_SSL",
                "kafka.sasl.mechanism",
                "PLAIN",
                "kafka.ssl.truststore.location",
                keyStore.toString(),
                "kafka.ssl.truststore.password",
                PASSWORD);
    }

    static Settings login(Settings settings, String user, String password) {
        return settings.with(
                "kafka.sasl.jaas.config", PLAIN + "username=\"%s\" password=\"%s\";".formatted(user, password));
    }

    Settings as(String user, Settings settings) {
        Settings secured = login(settings, user, PASSWORD);
        for (Map.Entry<String, String> entry : transport().entrySet()) {
            secured = secured.with(entry.getKey(), entry.getValue());
        }
        return secured;
    }

    @Override
    public void close() {
        broker.close();
    }
}
