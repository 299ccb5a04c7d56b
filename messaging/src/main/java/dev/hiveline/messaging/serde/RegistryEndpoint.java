package dev.hiveline.messaging.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.InvalidInputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One address of the registry.
 *
 * @param url with no trailing slash and no credentials, so it is safe in a message
 * @param authorization the value of the Authorization header
 */
record RegistryEndpoint(String url, @Nullable String authorization) {
    static RegistryEndpoint parse(String text, Map<String, String> config) {
        URI uri;
        try {
            uri = new URI(text.strip());
        } catch (URISyntaxException e) {
            throw invalid();
        }
        String authority = uri.getRawAuthority();
        if (authority == null || uri.getScheme() == null || !uri.getScheme().matches("https?")) {
            throw invalid();
        }
        String host = authority.substring(authority.lastIndexOf('@') + 1);
        String url = uri.getScheme() + "://" + host + uri.getRawPath().replaceAll("/+$", "");
        String token = config.get(SerdeSettings.BEARER_TOKEN);
        if (token != null) {
            if (!token.matches("\\p{Graph}+")) {
                throw new InvalidInputException("registry.token", "registry.token must be ASCII, without spaces.");
            }
            return new RegistryEndpoint(url, "Bearer " + token);
        }
        String user = config.getOrDefault(SerdeSettings.USER_INFO, uri.getUserInfo());
        return new RegistryEndpoint(
                url, user == null ? null : "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8)));
    }

    @Override
    public String toString() {
        return url;
    }

    /** Does not quote the text, which may hold a password. */
    private static InvalidInputException invalid() {
        return new InvalidInputException(
                "registry.url", "The setting registry.url (--registry) must be a URL such as http://HOST:8081.");
    }
}
