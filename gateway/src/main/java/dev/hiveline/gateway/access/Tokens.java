package dev.hiveline.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.messaging.Setting;
import dev.hiveline.messaging.Settings;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The configured bearer tokens. */
@Singleton
public final class Tokens {
    private final List<byte[]> writers;
    private final List<byte[]> readers;

    public Tokens(Settings settings) {
        writers = Stream.concat(
                        checked(GatewaySettings.TOKEN, settings.get(GatewaySettings.TOKEN)),
                        list(settings, GatewaySettings.WRITE_TOKENS))
                .toList();
        readers = list(settings, GatewaySettings.READ_TOKENS).toList();
    }

    /** Whether any token is configured. With none, every caller may read and write. */
    public boolean required() {
        return !writers.isEmpty() || !readers.isEmpty();
    }

    Optional<Role> role(String token) {
        byte[] given = token.getBytes(UTF_8);
        if (holds(writers, given)) {
            return Optional.of(Role.READ_WRITE);
        }
        return holds(readers, given) ? Optional.of(Role.READ_ONLY) : Optional.empty();
    }

    /** The comparison takes a time that depends on the given token's length alone. */
    private static boolean holds(List<byte[]> tokens, byte[] given) {
        return tokens.stream().anyMatch(token -> MessageDigest.isEqual(given, token));
    }

    private static Stream<byte[]> list(Settings settings, Setting<String> setting) {
        return Stream.of(settings.get(setting).split(",", -1)).flatMap(token -> checked(setting, token.strip()));
    }

    private static Stream<byte[]> checked(Setting<String> setting, String token) {
        if (!token.chars().allMatch(letter -> letter >= ' ' && letter <= '~')) {
            throw new InvalidInputException(
                    setting.key(),
                    "The setting " + setting
                            + " holds a character that an HTTP header cannot carry. Use printable ASCII.");
        }
        return token.isEmpty() ? Stream.empty() : Stream.of(token.getBytes(UTF_8));
    }
}
