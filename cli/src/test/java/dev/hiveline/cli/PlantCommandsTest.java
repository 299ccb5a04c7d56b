package dev.hiveline.cli;

import static dev.hiveline.cli.Invocation.hiveline;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hiveline.cli.testing.Product;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlantCommandsTest {
    private static final String BREWERY = "examples/brewery.json";
    private static final String TOO_TIGHT = """
            {"machines": ["Oven"], "jobs": [{"name": "Stew", "durations": [9], "deadline": 7}, {"name": "Pie", "durations": [2]}]}""";

    @TempDir
    Path directory;

    @Test
    void evaluatingASolvedPlanGivesItsTimetable() throws IOException {
        JsonNode solved = hiveline("solve", BREWERY, "--max-iterations", 1, "--format", "json")
                .json();
        var request =
                (ObjectNode) Invocation.parse(Files.readString(Product.root().resolve(BREWERY)));
        Path file = Files.writeString(
                directory.resolve("plan.json"),
                request.set("initialPlan", solved.get("plan")).toString());

        JsonNode timed = hiveline("evaluate", file, "--format", "json").json();

        assertThat(solved.get("feasible").asBoolean()).isTrue();
        assertThat(timed.get("operations")).containsExactlyInAnyOrderElementsOf(solved.get("operations"));
    }

    @Test
    void theSauceKitchenIsOnTimeWithTheCleaningsThatTheReadmeStates() {
        JsonNode plan = hiveline(
                        "solve", "examples/sauces.json", "--max-iterations=40", "--time-limit=600", "--format=json")
                .json();

        assertThat(plan.get("goalValues")).map(JsonNode::asInt).containsExactly(0, 150, 1930);
        assertThat(plan.get("setups")).hasSize(4);
    }

    @Test
    void anInfeasiblePlanIsPrintedAndExitsThree() throws IOException {
        Path file = Files.writeString(directory.resolve("tight.json"), TOO_TIGHT);

        Invocation solved = hiveline("solve", file, "--max-iterations", 1);
        Invocation timed =
                hiveline("evaluate", file, "--sequence", "Pie,Stew", "-q", "-o", directory.resolve("plan.csv"));

        assertThat(solved.exit()).isEqualTo(3);
        assertThat(solved.out())
                .startsWith("INFEASIBLE")
                .contains("Stew misses its deadline by 2.")
                .doesNotContain("Gap");
        assertThat(solved.err()).contains("infeasible by 2");
        assertThat(timed.exit()).isEqualTo(3);
        assertThat(timed.err()).contains("INFEASIBLE");
        assertThat(directory.resolve("plan.csv"))
                .content()
                .startsWith("INFEASIBLE")
                .contains("by 4.");
    }

    @Test
    void progressNamesEveryGoalAndABrokenAgeExitsThree() throws IOException {
        Path file = Files.writeString(directory.resolve("aged.json"), """
                {"machines": ["Mix", "Fill"], "clock": {"start": "2027-03-01T06:00"}, "goals": ["time-in-plant", "changes"],
                 "ages": [{"from": "Mix", "to": "Fill", "max": 20}], "jobs": [{"name": "Cream", "durations": [10, 25]}]}""");

        Invocation solved = hiveline("solve", file, "--max-iterations", 1);

        assertThat(solved.exit()).isEqualTo(3);
        assertThat(solved.out()).startsWith("INFEASIBLE").contains("Cream is 5 min too old when it ends on Fill.");
        assertThat(solved.err()).contains("infeasible by 5 min  time-in-plant 35 min  then changes 0\n");
    }

    @Test
    void evaluateWarnsOfWorkThatPausesNextToALongestWait() throws IOException {
        Path file = Files.writeString(directory.resolve("paused.json"), """
                {"machines": ["Mix", "Fill"], "transitions": [{"after": "Mix", "maxWait": 5}],
                 "closed": [{"on": ["Fill"], "from": 20, "to": 900}], "jobs": [{"name": "Cream", "durations": [10, 25]}]}""");

        assertThat(hiveline("evaluate", file).succeeds().err()).contains("\"Cream\" pauses on \"Fill\"", "neverPauses");
    }

    @Test
    void aWorkListIsChosenByItsExtensionAndCanBeForOneResource() {
        Path lists = directory.resolve("lists.html");

        hiveline("evaluate", "examples/paint-shop.json", "--start", "06:00", "-o", lists, "--work-list-for", "Cure")
                .succeeds();

        assertThat(lists).content().containsOnlyOnce("<h1>").contains("<h1>Cure</h1>", "Van doors", "07:");
    }

    @Test
    void aWorkListThatCannotBeWrittenIsRefusedBeforeTheSearch() {
        hiveline("solve", BREWERY, "--time-limit", 3600, "--format", "work-list", "--work-list-for", "Tank 9")
                .failsWith(2, "no resource \"Tank 9\"");
        hiveline("solve", BREWERY, "--time-limit", 3600, "--work-list-for", "Tank 1")
                .failsWith(2, "work-list");
    }
}
