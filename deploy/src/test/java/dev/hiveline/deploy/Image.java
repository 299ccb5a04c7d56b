package dev.hiveline.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the Dockerfile puts into the image, laid out in a directory by the Dockerfile's own command. */
final class Image {
    static final Path ARCHIVE =
            Tools.ROOT.resolve("deploy/target/hiveline-" + System.getProperty("hiveline.version") + ".tar.gz");

    private final List<String> dockerfile;
    private final Path root;

    Image(Path directory) throws IOException {
        dockerfile = Files.readAllLines(Tools.ROOT.resolve("deploy/Dockerfile"));
        root = directory;
        Path build = directory.resolve("build");
        Path link = Files.createSymbolicLink(
                Files.createDirectories(build.resolve("deploy/target")).resolve(ARCHIVE.getFileName()), ARCHIVE);
        Tools.output(Tools.command("sh", "-c", last("RUN")).directory(build.toFile()));
        Files.delete(link);
        String[] copy = last("COPY").split(" ");
        Files.createDirectories(path(copy[2]).getParent());
        Files.move(path(copy[1]), path(copy[2]));
    }

    /** The arguments of the last instruction of a kind. */
    String last(String instruction) {
        List<String> lines = dockerfile.stream()
                .filter(line -> line.startsWith(instruction + " "))
                .toList();
        assertThat(lines).as(instruction).isNotEmpty();
        return lines.get(lines.size() - 1).substring(instruction.length() + 1);
    }

    Path path(String inImage) {
        return root.resolve(inImage.substring(1));
    }

    /** Starts the entry point with the image's environment, the given one, and nothing else of ours. */
    ChildProcess run(List<String> args, Map<String, String> environment) throws IOException {
        List<String> command = new ArrayList<>(args);
        command.add(
                0, path(Tools.YAML.readTree(last("ENTRYPOINT")).get(0).asText()).toString());
        var builder = new ProcessBuilder(command).directory(root.toFile());
        String[] variable = last("ENV").replace("\"", "").split("=", 2);
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // Stands in for the container's memory limit.
        builder.environment().put("JDK_JAVA_OPTIONS", "-XX:MaxRAM=1g " + Product.LIGHT_JVM.get(0));
        builder.environment().put(variable[0], variable[1]);
        builder.environment().putAll(environment);
        return ChildProcess.start(builder);
    }
}
