package dev.hiveline.gateway;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.gateway.access.Tls;
import dev.hiveline.gateway.access.Tokens;
import dev.hiveline.messaging.Setting;
import dev.hiveline.messaging.Settings;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;

/** The settings that only a gateway reads. */
public final class GatewaySettings {
    public static final Setting<Integer> PORT =
            Setting.integer("gateway.port", 8080, 0, 65_535, "The port to listen on; 0 takes a free one.");
    public static final Setting<String> HOST = Setting.matching(
            "gateway.host",
            "127.0.0.1",
            "\\S+",
            "an address or a host name",
            "The address to listen on. Beyond loopback it needs a token, or `gateway.allow.anonymous`.");
    public static final Setting<String> TOKEN = Setting.secret("token", "A bearer token that may read and write.");
    public static final Setting<String> WRITE_TOKENS =
            Setting.secret("gateway.tokens.write", "More tokens that may read and write, with commas between them.");
    public static final Setting<String> READ_TOKENS =
            Setting.secret("gateway.tokens.read", "Tokens that may only read, with commas between them.");
    public static final Setting<String> LINE_TOKENS = Setting.secret(
            "gateway.tokens.lines",
            "Tokens that are [limited to lines](security.md#tokens-for-lines), each as `ROLE:LINES:TOKEN`, with commas between them.");
    public static final Setting<Boolean> ALLOW_ANONYMOUS = Setting.flag(
            "gateway.allow.anonymous", false, "Whether the gateway may listen beyond loopback with no token.");
    public static final Setting<String> ALLOWED_HOSTS = Setting.text(
            "gateway.allowed.hosts",
            "",
            "Host names, besides localhost and IP addresses, that a gateway without tokens answers to, with commas"
                    + " between them. Beyond loopback, an empty list allows any.");
    public static final Setting<String> TLS_CERTIFICATE =
            Setting.text("gateway.tls.certificate", "", "A PEM file with the certificate chain. It turns on HTTPS.");
    public static final Setting<String> TLS_KEY =
            Setting.text("gateway.tls.key", "", "A PEM file with the certificate's private key, in PKCS #8.");
    public static final Setting<String> TLS_KEYSTORE = Setting.text(
            "gateway.tls.keystore", "", "A PKCS #12 or JKS file, in place of the PEM files. It turns on HTTPS.");
    public static final Setting<String> TLS_PASSWORD =
            Setting.secret("gateway.tls.password", "The password of the key store or of the key.");
    public static final Setting<Integer> BACKLOG_LIMIT = Setting.integer(
            "gateway.backlog.limit",
            100_000,
            0,
            Integer.MAX_VALUE,
            "With this many runs queued or running, a new one gets 429. 0 means no limit.");
    public static final Setting<Integer> MAX_RUNS = Setting.integer(
            "gateway.max.runs",
            0,
            0,
            Integer.MAX_VALUE,
            "The most finished runs to remember; older ones get 404. 0 means one per 4 KiB of heap.");
    public static final Setting<Integer> MAX_SUBSCRIBERS = Setting.integer(
            "gateway.max.subscribers", 5_000, 1, Integer.MAX_VALUE, "The most open event streams; another gets 503.");
    public static final Setting<Duration> HEARTBEAT =
            Setting.duration("gateway.heartbeat", "10s", "The time between heartbeats on an event stream.");
    public static final Setting<Duration> WORK_TIMEOUT = Setting.duration(
            "gateway.work.timeout", "2m", "How long the gateway may work on one request before it answers 503.");
    public static final Setting<String> REGISTRY_PROXY = Setting.matching(
            "gateway.registry.proxy",
            "",
            "|https?://[^\\s@?#]+",
            "an http or https URL",
            "The registry that `/registry` forwards to. `up` sets it.");

    private GatewaySettings() {}

    /**
     * Refuses settings that are unsafe or do not go together, without starting anything.
     *
     * @throws InvalidInputException naming the setting
     */
    public static void check(Settings settings) {
        boolean guarded = new Tokens(settings).required();
        if (!address(settings).isLoopbackAddress() && !guarded && !settings.get(ALLOW_ANONYMOUS)) {
            throw new InvalidInputException(
                    HOST.key(),
                    ("The gateway will not listen on %s, beyond loopback, without a token. Set %s, or set %s=true"
                                    + " to let anyone who can reach it submit and stop runs.")
                            .formatted(settings.get(HOST), TOKEN.variable(), ALLOW_ANONYMOUS.variable()));
        }
        for (Setting<Duration> time : List.of(HEARTBEAT, WORK_TIMEOUT)) {
            if (settings.get(time).isZero()) {
                throw new InvalidInputException(time.key(), "The setting " + time + " must be more than 0.");
            }
        }
        Tls.context(settings);
    }

    /** The address to listen on. */
    public static InetAddress address(Settings settings) {
        try {
            return InetAddress.getByName(settings.get(HOST));
        } catch (UnknownHostException e) {
            throw new InvalidInputException(
                    HOST.key(), "The setting " + HOST + " is \"" + settings.get(HOST) + "\", an unknown host.");
        }
    }
}
