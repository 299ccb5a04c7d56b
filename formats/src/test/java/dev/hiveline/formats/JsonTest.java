package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
    @Test
    void anyRequestSurvivesARoundTrip() throws IOException {
        for (int seed = 0; seed < 100; seed++) {
            SolveOptions search = seed % 2 == 0
                    ? SolveOptions.defaults()
                    : SolveOptions.defaults()
                            .withSeed(Long.MAX_VALUE - seed)
                            .withAlgorithm(Algorithm.NEH)
                            .withThreads(2)
                            .withTimeLimitSeconds(0.25)
                            .withMaxIterations(3)
                            .withNoImprovementSeconds(1)
                            .withTarget(9.5);
            var request =
                    new RunRequest("r" + seed, Samples.random(new Random(seed)), search, List.of("Travels along."));
            var json = new ByteArrayOutputStream();
            RequestJson.write(request, json);
            RunRequest back =
                    Requests.read(json.toByteArray(), ReadOptions.none()).request();
            // A family of the setups that no job happens to have adds a warning.
            assertThat(back.withWarnings(back.warnings().subList(0, 1)))
                    .as("seed %d", seed)
                    .isEqualTo(request);
        }
    }

    @Test
    void anyResultSurvivesARoundTrip() {
        for (int seed = 0; seed < 100; seed++) {
            RunResult result = Samples.result(Samples.random(new Random(seed)));
            assertThat(ResultJson.read(Samples.written(OutputFormat.JSON, result, ClockTime.NONE)))
                    .as("seed %d", seed)
                    .isEqualTo(result);
        }
    }

    @Test
    void aResultWithoutAScheduleSurvivesARoundTrip() {
        RunResult failed = RunResult.failed("x", new RunError("INVALID_REQUEST", "No jobs."), List.of());
        assertThat(ResultJson.read(Samples.written(OutputFormat.JSON, failed, ClockTime.NONE)))
                .isEqualTo(failed);
    }

    @Test
    void aResultHasTheFieldsOfTheContractAndToleratesNewOnes() {
        RunResult result = Samples.result(Samples.BATCH);
        String json = new String(Samples.written(OutputFormat.JSON, result, ClockTime.NONE), UTF_8);
        assertThat(json)
                .contains(
                        "\"makespan\": 1228.5,",
                        "\"sequence\": [\"Stühl\",\"007\",\"Desk, oak\"]",
                        "\"machinesFreeAt\": [1212.5,1219.5,1228.5]",
                        "{\"job\": \"007\", \"machine\": \"Paint\", \"start\": 17.5, \"end\": 23.5, \"freedAt\": 23.5}");
        assertThat(ResultJson.read(
                        json.replaceFirst("\\{", "{\"later\": [{\"a\": 1}],").getBytes(UTF_8)))
                .isEqualTo(result);
        assertThatThrownBy(() -> ResultJson.read(Samples.bytes("{\"machines\": []}")))
                .hasMessageContaining("not a result");
    }

    @Test
    void thePreviewAccountsForEveryColumn() throws IOException {
        var json = new ByteArrayOutputStream();
        Requests.read(Samples.bytes("Job;Saw;Notes~A;1;rush"), ReadOptions.none())
                .writeJson(json);
        assertThat(json.toString(UTF_8))
                .contains(
                        "\"separator\": \"semicolon\"",
                        "{\"name\": \"Notes\", \"role\": \"left-out\", \"note\": \"it holds text\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"timeLimit": 3}                          | Unknown field "timeLimit". Did you mean "timeLimitSeconds"?
            {"jobs": [{"name": "A", "due": 1}]}       | at jobs[0].due. Did you mean "dueAt"?
            {"jobs": [{"durations": [1, "2"]}]}       | jobs[0].durations[1] is the text "2". It must be a number.
            {"jobs": [{"durations": [1e999]}]}        | jobs[0].durations[0]
            {"jobs": [{"name": "A"}]}                 | jobs[0].durations is missing
            {"resources": [{"name": "Tank"}]}         | resources[0].machine is missing
            {"transitions": [{"place": 1}]}           | at transitions[0].place. Did you mean "places"?
            {"transitions": [{"places": 1.5}]}        | transitions[0].places is 1.5. It must be a whole number
            {"overtaking": "yes"}                     | It must be true or false
            {"clock": {"start": "2027-02-30T06:00"}}  | clock.start is "2027-02-30T06:00"
            {"clock": {"start": "2027-03-22T06:00Z"}} | with no offset
            {"clock": {"start": "2027-03-22", "zone": "Berlin"}} | clock.zone is "Berlin"
            {"shifts": [{"from": "6", "to": "22:00"}]} | shifts[0].from is "6"
            {"shifts": [{"days": ["Mo"], "from": "6:00", "to": "24:00"}]} | shifts[0].days is "Mo"
            {"jobs": [{"notes": {"Lot": [1]}}]}       | jobs[0].notes.Lot is a list
            {"priority": "high"}                      | normal, urgent
            {"machines": "Saw"}                       | It must be a list
            {"seed": 1.5}                             | whole number
            {"seed": 1, "seed": 2}                    | Duplicate field 'seed'
            {"seed": 1} {}                            | more follows the closing brace
            {~"seed": 1,~}                            | line 3, column 1
            {"jobs": [                                | malformed
            [1]                                       | must be an object
            {}                                        | no machines
            """)
    void aBadRequestIsRefusedByPath(String json, String message) {
        assertThat(Samples.refusal(json)).hasMessageContaining(message);
    }

    @Test
    void notesKeepTheirOrderAndNumbersAsWritten() {
        Batch batch = Samples.read("""
                {"machines": ["Saw"], "jobs": [{"name": "A", "durations": [1], "notes": {"z": 1.50, "n": null, "a": true}}]}""").batch();

        assertThat(batch.jobs().get(0).notes()).containsExactly(Map.entry("z", "1.50"), Map.entry("a", "true"));
    }

    @Test
    void aResultWhosePlanContradictsItsOperationsIsRefused() {
        RunResult result =
                Samples.result(Samples.BATCH.toBuilder().overtaking(true).build());
        String json = new String(Samples.written(OutputFormat.JSON, result, ClockTime.NONE), UTF_8);

        assertThatThrownBy(() -> ResultJson.read(Samples.bytes(json.replace("\"jobs\": [\"Stühl\",", "\"jobs\": ["))))
                .hasMessageContaining("plan, resources and operations do not fit together");
    }

    @Test
    void deepNestingIsRefused() {
        String deep = "[".repeat(100_000);
        assertThat(Samples.refusal("{\"jobs\":" + deep)).hasMessageContaining("jobs[0] is a list");
        assertThatThrownBy(() -> ResultJson.read(Samples.bytes("{\"later\":" + deep)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("nesting depth");
    }

    @Test
    void aLongListIsCountedButNotKept() {
        assertThat(Samples.refusal("{\"machines\":[" + "\"a\",".repeat(999) + "\"a\"]}"))
                .hasMessage("There are 1,000 machines; the limit is 200.");
    }
}
