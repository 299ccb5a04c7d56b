package dev.hiveline.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.cli.run.GatewayClient;
import dev.hiveline.cli.run.GatewayRunner;
import dev.hiveline.cli.run.Retries;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.InvalidInputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that lead to a running gateway. */
final class GatewayFlags {
    @Option(names = "--url", paramLabel = "URL", description = "A running gateway, such as http://127.0.0.1:8080.")
    @Nullable
    String url;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description = "The gateway's token. HIVELINE_TOKEN and --token-file keep it out of the process list.")
    @Nullable
    String token;

    @Option(names = "--token-file", paramLabel = "FILE", description = "A file that holds the token.")
    @Nullable
    Path tokenFile;

    @Option(
            names = "--retry-for",
            paramLabel = "SECONDS",
            description = "How long to keep trying when the gateway is busy or goes away (default 120).")
    int retrySeconds = 120;

    /** The runner for {@code --url}, or null without that flag. */
    @Nullable
    GatewayRunner connect(Terminal terminal, CompletableFuture<Void> interrupt) {
        Retries retries = retries(interrupt, terminal::warn);
        return url == null ? null : new GatewayRunner(client(url), retries);
    }

    GatewayClient client(String given) {
        return new GatewayClient(address(given), chosenToken());
    }

    Retries retries(CompletableFuture<Void> interrupt, Consumer<String> notice) {
        if (retrySeconds < 0) {
            throw new InvalidInputException("retry-for", "--retry-for is " + retrySeconds + ". It must be 0 or more.");
        }
        return new Retries(Duration.ofSeconds(retrySeconds), interrupt, notice);
    }

    GatewayRunner connect(URI address, String bearer, Terminal terminal, CompletableFuture<Void> interrupt) {
        return new GatewayRunner(new GatewayClient(address, bearer), retries(interrupt, terminal::warn));
    }

    private String chosenToken() {
        String text = token;
        if (text == null) {
            text = tokenFile == null
                    ? System.getenv().getOrDefault("HIVELINE_TOKEN", "")
                    : new String(InputFiles.read(tokenFile), UTF_8);
        }
        text = text.replace("\uFEFF", "").strip();
        if (!text.matches("[ -~]*")) {
            throw new InvalidInputException("token", "The token must be one line of ASCII characters.");
        }
        return text;
    }

    /** The message leaves the address out, in case it has a password in it. */
    private static URI address(String text) {
        var refusal = new InvalidInputException(
                "url", "--url must be a gateway's address such as http://127.0.0.1:8080, with no user or query.");
        URI address;
        try {
            address = new URI((text.contains("://") ? text : "http://" + text).replaceFirst("#.*", ""));
        } catch (URISyntaxException malformed) {
            throw refusal;
        }
        if (!address.toString().matches("(?i)https?://[^@?]+")
                || address.getHost() == null
                || address.getPort() > 65_535) {
            throw refusal;
        }
        return address;
    }
}
