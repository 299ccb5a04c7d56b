package dev.hiveline.gateway.access;

import static dev.hiveline.gateway.GatewaySettings.TLS_CERTIFICATE;
import static dev.hiveline.gateway.GatewaySettings.TLS_KEY;
import static dev.hiveline.gateway.GatewaySettings.TLS_KEYSTORE;
import static dev.hiveline.gateway.GatewaySettings.TLS_PASSWORD;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.messaging.Settings;
import io.micronaut.context.annotation.Primary;
import io.micronaut.http.server.netty.ssl.ServerSslBuilder;
import io.micronaut.http.ssl.ServerSslConfiguration;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import jakarta.inject.Singleton;
import java.io.File;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;

/** The server's certificate, read from the settings so that its password never enters Micronaut's configuration. */
@Singleton
@Primary
public final class Tls implements ServerSslBuilder {
    private final Settings settings;
    private final ServerSslConfiguration configuration;

    Tls(Settings settings, ServerSslConfiguration configuration) {
        this.settings = settings;
        this.configuration = configuration;
    }

    public static boolean enabled(Settings settings) {
        return !(settings.get(TLS_CERTIFICATE) + settings.get(TLS_KEY) + settings.get(TLS_KEYSTORE)).isEmpty();
    }

    /** Empty without TLS; an {@link InvalidInputException} if the files cannot be used. */
    public static Optional<SslContext> context(Settings settings) {
        if (!enabled(settings)) {
            return Optional.empty();
        }
        String certificate = settings.get(TLS_CERTIFICATE);
        String key = settings.get(TLS_KEY);
        String keyStore = settings.get(TLS_KEYSTORE);
        String password = settings.get(TLS_PASSWORD);
        if (certificate.isEmpty() != key.isEmpty() || certificate.isEmpty() == keyStore.isEmpty()) {
            throw new InvalidInputException(
                    "gateway.tls",
                    "TLS needs either both %s and %s, or %s alone.".formatted(TLS_CERTIFICATE, TLS_KEY, TLS_KEYSTORE));
        }
        try {
            SslContextBuilder builder = keyStore.isEmpty()
                    ? SslContextBuilder.forServer(
                            new File(certificate), new File(key), password.isEmpty() ? null : password)
                    : SslContextBuilder.forServer(keys(new File(keyStore), password.toCharArray()));
            return Optional.of(builder.protocols("TLSv1.3", "TLSv1.2").build());
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            String files = keyStore.isEmpty()
                    ? certificate + " and " + key + " (PEM, with the key in PKCS #8)"
                    : keyStore + " (PKCS #12 or JKS)";
            throw new InvalidInputException("gateway.tls", "TLS cannot use " + files + ": " + e.getMessage());
        }
    }

    @Override
    public ServerSslConfiguration getSslConfiguration() {
        return configuration;
    }

    @Override
    public Optional<SslContext> build() {
        return context(settings);
    }

    private static KeyManagerFactory keys(File file, char[] password) throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(file, password), password);
        return keys;
    }
}
