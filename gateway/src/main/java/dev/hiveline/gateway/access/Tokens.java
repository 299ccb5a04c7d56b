package dev.hiveline.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.messaging.Setting;
import dev.hiveline.messaging.Settings;
import jakarta.inject.Singleton;
import java.net.URLDecoder;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The configured bearer tokens. */
@Singleton
public final class Tokens {
    @SuppressWarnings("ArrayRecordComponent") // Compared only in constant time, below.
    private record Token(byte[] secret, Grant grant) {}

    /** Of two equal tokens the first counts. */
    private final List<Token> tokens = new ArrayList<>();

    public Tokens(Settings settings) {
        Stream.concat(
                        checked(GatewaySettings.TOKEN, settings.get(GatewaySettings.TOKEN)),
                        list(settings, GatewaySettings.WRITE_TOKENS))
                .forEach(secret -> tokens.add(new Token(secret, Grant.ALL)));
        list(settings, GatewaySettings.READ_TOKENS)
                .forEach(secret -> tokens.add(new Token(secret, new Grant(Role.READ_ONLY, null))));
        list(settings, GatewaySettings.LINE_TOKENS)
                .map(entry -> limited(new String(entry, UTF_8)))
                .forEach(token -> {
                    if (tokens.stream().anyMatch(other -> MessageDigest.isEqual(other.secret(), token.secret()))) {
                        throw badEntry(
                                "a token that is given twice. Name all its lines in one entry, with | between them");
                    }
                    tokens.add(token);
                });
    }

    /** Whether any token is configured. With none, every caller may read and write. */
    public boolean required() {
        return !tokens.isEmpty();
    }

    /** Each comparison takes a time that depends on the given token's length alone. */
    Optional<Grant> grant(String token) {
        byte[] given = token.getBytes(UTF_8);
        return tokens.stream()
                .filter(known -> MessageDigest.isEqual(given, known.secret()))
                .map(Token::grant)
                .findFirst();
    }

    private static Token limited(String entry) {
        String[] parts = entry.split(":", 3);
        Optional<Role> role = Stream.of(Role.values())
                .filter(each -> each.label().equals(parts[0]))
                .findFirst();
        if (parts.length < 3 || role.isEmpty() || parts[1].isBlank() || parts[2].isBlank()) {
            throw badEntry("an entry that is not ROLE:LINES:TOKEN, with the role read-only, events or read-write");
        }
        try {
            List<String> lines = Stream.of(parts[1].split("\\|", -1))
                    .map(name -> URLDecoder.decode(name.strip().replace("+", "%2B"), UTF_8))
                    .toList();
            return new Token(
                    parts[2].strip().getBytes(UTF_8), new Grant(role.get(), parts[1].equals("*") ? null : lines));
        } catch (IllegalArgumentException e) {
            throw badEntry("a line whose % is not followed by two hexadecimal digits");
        }
    }

    private static InvalidInputException badEntry(String what) {
        return new InvalidInputException(
                GatewaySettings.LINE_TOKENS.key(),
                "The setting " + GatewaySettings.LINE_TOKENS + " holds " + what + ".");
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
