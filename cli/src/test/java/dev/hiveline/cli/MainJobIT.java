package dev.hiveline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.OutsideTools;
import dev.hiveline.cli.testing.Product;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the packaged jars, as a shell runs them. */
class MainJobIT {
    @TempDir
    Path directory;

    /** A copy with no sources, so that saving a file during the tests cannot start a build under them. */
    @BeforeEach
    void install() throws IOException {
        Files.copy(
                Product.root().resolve("hiveline"), directory.resolve("hiveline"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(directory.resolve("lib"), Product.root().resolve("cli/target/lib"));
        Files.createSymbolicLink(directory.resolve("examples"), Product.root().resolve("examples"));
        // Takes the place of the class-data directory, which the launcher would fill in the background.
        Files.createFile(directory.resolve("class-data"));
    }

    @AfterEach
    void unlink() throws IOException {
        Files.delete(directory.resolve("lib"));
        Files.delete(directory.resolve("examples"));
    }

    @Test
    void aBatchGoesThroughAThrowawayKafkaAndComesBackAsASchedule() throws IOException {
        Path scratch = Files.createDirectory(directory.resolve("scratch"));
        try (var submit =
                shell("JAVA_OPTS=-Djava.io.tmpdir=scratch exec ./hiveline submit --embedded examples/bottling.csv")) {
            assertThat(submit.awaitExit()).as(submit.stderr()).isZero();

            List<String> sheet = Files.readAllLines(Product.root().resolve("examples/bottling.csv"));
            assertThat(submit.stdout())
                    .contains(
                            sheet.stream().skip(2).map(row -> row.split(",")[0]).toList());
            assertThat(submit.stderr()).containsPattern("s  makespan [\\d.]+  bound");
            assertThat(submit.stderr()).contains("7 steps: Blend > Carbonate", "36 jobs: Cola");
            assertThat(submit.stderr().lines())
                    .allMatch(line -> line.matches(
                            " *[\\d.]+ s  .*|(Read|Check|Submitted) .*|  \\d+ (steps|jobs): .*|.*incubator.*"));
            assertThat(scratch).isDirectoryNotContaining(Files::isDirectory);
        }
    }

    @Test
    void onATerminalProgressIsOneLineAndCtrlCPrintsTheBestSoFar() throws IOException {
        OutsideTools.requireThat(System.getProperty("os.name").equals("Linux"), "this is not Linux");
        OutsideTools.require("script");
        // A test runner in the background passes SIGINT on as ignored, which env undoes.
        String solve =
                "exec env --default-signal=INT ./hiveline solve ta051 --blocking RSb --time-limit 600 -o best.json";
        String keys =
                "until [ -e press ]; do sleep 0.1; done; printf '\\003'; until [ -s best.json ]; do sleep 0.1; done";
        try (var terminal = shell("(" + keys + ") | TERM=xterm script -qec '" + solve + "' /dev/null")) {
            terminal.awaitOutput("makespan[^\\n]*\\r\\033\\[K[^\\n]*makespan");
            Files.createFile(directory.resolve("press"));

            assertThat(terminal.awaitExit()).as(terminal.stdout()).isZero();
            assertThat(terminal.stdout()).containsPattern("incubator.vector\r\n\033\\[A\r\033\\[K");
        }
        JsonNode result = Invocation.parse(Files.readString(directory.resolve("best.json")));
        assertThat(result.get("status").asText()).isEqualTo("STOPPED");
        assertThat(result.get("kernel").asText()).startsWith("simd");
        assertThat(result.get("sequence")).hasSize(50);
    }

    @Test
    void namesSurviveAnAsciiLocaleInPathsArgumentsAndOutput() throws IOException {
        Files.writeString(directory.resolve("steps.sh"), """
                printf 'Job,Mix,Fill\\nKäse,1,2\\nCrème,3,4\\n' > 'plan für Montag.csv'
                LC_ALL=C ./hiveline evaluate 'plan für Montag.csv' --sequence Crème,Käse --format json
                rm plan*
                """);

        try (var evaluate = shell(". ./steps.sh")) {
            evaluate.awaitExit();
            assertThat(Invocation.parse(evaluate.stdout()).path("sequence"))
                    .as(evaluate.stderr())
                    .map(JsonNode::asText)
                    .containsExactly("Crème", "Käse");
        }
    }

    @Test
    void itReadsStandardInputAndExitsWithTwoOnABadCell() {
        try (var solve = shell("printf 'Job,Mix,Fill\\nCola,1,2\\nTonic,3,-4\\n' | ./hiveline solve -")) {
            new Invocation(solve.awaitExit(), solve.stdout(), solve.stderr()).failsWith(2, "Fill", "-4");
        }
    }

    private ChildProcess shell(String script) {
        var builder = new ProcessBuilder("sh", "-c", script).directory(directory.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return ChildProcess.start(builder);
    }
}
