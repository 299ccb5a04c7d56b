package dev.hiveline.cli;

import static dev.hiveline.cli.Invocation.hiveline;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
    private static final String TWO_JOBS = "Job,Mix,Fill,Cap\nBlocking,RCb,Wb,\nCola,12,30.5,4\nTonic,9,22,6\n";

    @TempDir
    Path directory;

    @Test
    void theResultGoesToStandardOutputAndAllElseToStandardError() throws IOException {
        Invocation solve = hiveline("solve", file(TWO_JOBS), "--format", "json");

        assertThat(solve.json().get("sequence")).map(JsonNode::asText).containsExactly("Tonic", "Cola");
        assertThat(solve.json().get("makespan").asDouble()).isEqualTo(77.5);
        assertThat(solve.err()).contains("2 jobs", "makespan 77.5").doesNotContain("\033", "\r");
    }

    @Test
    void quietKeepsOnlyWarnings() throws IOException {
        Invocation solve = hiveline("solve", file("Job,Mix,Fill\nCola,1.23456,2\nTonic,3,4\n"), "-q");

        assertThat(solve.succeeds().err().lines()).singleElement().asString().startsWith("Warning: Rounded");
    }

    @Test
    void workersAreNotIgnoredInSilence() throws IOException {
        Invocation solve = hiveline("solve", file(TWO_JOBS), "--workers=2", "-q");

        assertThat(solve.succeeds().err()).startsWith("Warning: workers has no effect");
    }

    @Test
    void theSearchFlagsReachTheSearch() {
        JsonNode result = hiveline(
                        "solve",
                        "ta051",
                        "--blocking=no-buffer",
                        "--algorithm=bee-colony-2015",
                        "--max-iterations=1",
                        "--pinned=J7,J3",
                        "--id=trial",
                        "--format=json")
                .json();

        assertThat(result.get("id").asText()).isEqualTo("trial");
        assertThat(result.get("algorithm").asText()).isEqualTo("bee-colony-2015");
        assertThat(result.get("stopReason").asText()).isEqualTo("ITERATION_LIMIT");
        assertThat(result.get("blocking")).map(JsonNode::asText).containsOnly("RSb");
        assertThat(result.get("sequence")).map(JsonNode::asText).startsWith("J7", "J3");
    }

    @ParameterizedTest
    @CsvSource({"plan.json,{", "plan.svg,<", "plan.xlsx,PK", "plan.txt,2 jobs"})
    void theOutputsExtensionChoosesItsFormat(String name, String opening) throws IOException {
        Invocation solve = hiveline("solve", file(TWO_JOBS), "--output", directory.resolve(name));

        assertThat(solve.succeeds().out()).isEmpty();
        assertThat(Files.readAllBytes(directory.resolve(name))).asString().startsWith(opening);
    }

    @Test
    void evaluateTimesTheOrderThatItIsGiven() throws IOException {
        JsonNode given = hiveline("evaluate", file(TWO_JOBS), "--format=json").json();
        JsonNode named = hiveline("evaluate", file(TWO_JOBS), "--sequence=Tonic,Cola", "--format=json")
                .json();

        assertThat(given.get("makespan").asDouble()).isEqualTo(79.5);
        assertThat(named.get("makespan").asDouble()).isEqualTo(77.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "evaluate", "what-if", "solve --pinned=\033[2J"})
    void namesCannotSteerTheTerminal(String command) throws IOException {
        Path hostile = file("""
                {"machines": ["\\u001b[2JMix", "Fill\\u009b"], "blocking": ["RSb"],
                 "jobs": [{"name": "\\u001b]0;x\\u0007\\r", "durations": [1.23456, 2]}]}""");

        Invocation run = hiveline((Object[]) (command + " " + hostile).split(" "));

        assertThat(run.out() + run.err()).contains("\\u001b").doesNotContainPattern("[\\p{Cc}&&[^\\n]]");
    }

    private Path file(String content) throws IOException {
        return Files.writeString(directory.resolve("batch"), content);
    }
}
