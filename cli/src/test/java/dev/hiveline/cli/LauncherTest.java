package dev.hiveline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.OutsideTools;
import dev.hiveline.cli.testing.Product;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's decisions, in a checkout whose Java prints its arguments and whose Maven counts its builds. */
class LauncherTest {
    @TempDir
    Path directory;

    private Path checkout;
    private Path source;

    @BeforeEach
    void layOut() throws IOException {
        checkout = directory.resolve("my checkout");
        source = write("my checkout/engine/src/main/A.java", "");
        write("my checkout/pom.xml", "");
        write("my checkout/hiveline", Files.readString(Product.root().resolve("hiveline")));
        write("jdk/release", "JAVA_VERSION=\"17.0.1\"\n");
        write("jdk/bin/java", "#!/bin/sh\necho pid=$$\nprintf '%s\\n' \"$@\"\n");
        write("bin/mvn", """
                #!/bin/sh
                echo "$*" >> ../builds
                echo Compiling
                while [ -e ../hold ]; do sleep 0.1; done
                [ ! -e ../broken ] || exit 1
                mkdir -p cli/target/lib && touch cli/target/classpath.txt
                """);
        for (String tool : "dirname readlink sed find mkdir rmdir ln rm mv touch sleep uname nice".split(" ")) {
            write("bin/" + tool, "#!/bin/sh\nexec '" + OutsideTools.require(tool) + "' \"$@\"\n");
        }
        Files.createSymbolicLink(directory.resolve("link"), Path.of("my checkout/hiveline"));
    }

    @Test
    void itBuildsOnceAndBecomesTheJvm() throws IOException {
        ChildProcess first = run(builder -> builder.environment().put("JAVA_OPTS", "-Xmx1g -Dglob=*"));
        ChildProcess second = run();

        assertThat(first.stdout().lines())
                .startsWith("pid=" + first.pid())
                .contains("--add-modules=jdk.incubator.vector", "-Xmx1g", "-Dglob=*")
                .endsWith("submit", "my plan.csv", "RCb*")
                .noneMatch(line -> line.contains("Compiling") || line.contains("TieredStop"));
        assertThat(first.stderr()).contains("Compiling");
        assertThat(second.stderr()).isEmpty();
        assertThat(builds()).singleElement().asString().contains("-pl cli -am");
    }

    @Test
    void jarsOfTheOperatorComeAfterItsOwn() {
        ChildProcess launcher = run(builder -> builder.environment().put("EXTRA_CLASSPATH", "/opt/my plugins/*"));

        assertThat(launcher.stdout()).contains("/lib/broker/*:/opt/my plugins/*\n");
    }

    @Test
    void aChangedOrDeletedSourceMakesItBuildAgain() throws IOException {
        run();
        backdateAll();
        run();
        assertThat(builds()).hasSize(1);

        Files.writeString(source, "changed");
        run();
        assertThat(builds()).hasSize(2);

        backdateAll();
        Files.delete(source);
        run();
        assertThat(builds()).hasSize(3);
    }

    @Test
    void twoAtOnceShareOneBuild() throws IOException {
        Path hold = write("hold", "");
        try (var first = start(builder -> {})) {
            first.awaitOutput("Compiling");
            try (var second = start(builder -> {})) {
                second.awaitOutput("Waiting for process " + first.pid());
                Files.delete(hold);

                assertThat(List.of(first.awaitExit(), second.awaitExit())).containsOnly(0);
                assertThat(builds()).hasSize(1);
            }
        }
    }

    @Test
    void aKilledBuildLeavesNoLockInTheWay() throws IOException {
        Path hold = write("hold", "");
        try (var killed = start(builder -> {})) {
            killed.awaitOutput("Compiling");
            List<ProcessHandle> maven =
                    ProcessHandle.of(killed.pid()).orElseThrow().descendants().toList();
            killed.kill();
            maven.forEach(ProcessHandle::destroyForcibly);
        }
        Files.delete(hold);

        assertThat(run().stdout()).contains("dev.hiveline.cli.Hiveline");
    }

    @Test
    void aFailedBuildRunsNothing() throws IOException {
        write("broken", "");

        assertFails(run(), "The build failed");
    }

    @Test
    void whatIsMissingIsNamed() throws IOException {
        assertFails(run(builder -> builder.environment().remove("JAVA_HOME")), "Java was not found");
        assertFails(run(builder -> builder.environment().put("JAVA_HOME", "nowhere")), "JAVA_HOME is nowhere");
        Files.delete(directory.resolve("bin/mvn"));
        assertFails(run(), "Maven was not found");
        write("jdk/release", "JAVA_VERSION=\"1.8.0_402\"\n");
        assertFails(run(), "Java 1.8.0_402");
    }

    private static void assertFails(ChildProcess launcher, String message) {
        assertThat(launcher.awaitExit()).isEqualTo(1);
        assertThat(launcher.stdout()).isEmpty();
        assertThat(launcher.stderr()).contains(message);
    }

    private ChildProcess run() {
        return run(builder -> {});
    }

    private ChildProcess run(Consumer<ProcessBuilder> change) {
        ChildProcess launcher = start(change);
        launcher.awaitExit();
        return launcher;
    }

    private ChildProcess start(Consumer<ProcessBuilder> change) {
        var builder = new ProcessBuilder(directory.resolve("link").toString(), "submit", "my plan.csv", "RCb*");
        builder.environment().put("PATH", directory.resolve("bin").toString());
        builder.environment().put("JAVA_HOME", directory.resolve("jdk").toString());
        change.accept(builder);
        return ChildProcess.start(builder);
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(directory.resolve("builds"));
    }

    private void backdateAll() throws IOException {
        try (var paths = Files.walk(checkout)) {
            for (Path path : paths.toList()) {
                Files.setLastModifiedTime(path, FileTime.fromMillis(1_000_000));
            }
        }
    }

    private Path write(String name, String content) throws IOException {
        Path file = directory.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, content).toFile().setExecutable(true))
                .isTrue();
        return file;
    }
}
