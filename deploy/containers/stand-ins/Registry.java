import dev.hiveline.cli.embedded.EmbeddedRegistry;
import java.nio.file.Path;

/** Opens the port only once the registry serves, since Compose takes an open port for health. */
class Registry {
    public static void main(String[] args) throws Exception {
        int port = EmbeddedRegistry.start(Path.of("/tmp/schemas"), 0).port();
        new ProcessBuilder("socat", "TCP-LISTEN:8081,fork,reuseaddr,nodelay", "TCP:127.0.0.1:" + port + ",nodelay")
                .inheritIO()
                .start();
    }
}
