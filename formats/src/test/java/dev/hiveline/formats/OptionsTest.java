package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.CLEAN;
import static dev.hiveline.formats.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.LineState;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.RunRequest;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    private static final LineState BEFORE = new LineState(List.of("Saw"), List.of(12.5), null);
    private static final String FOLLOWER =
            "{\"machines\":[\"Saw\"],\"jobs\":[{\"name\":\"A\",\"durations\":[1]}],\"after\":\"monday\"}";

    @Test
    void optionsOverrideTheFileUnderEitherOfTheirNames() {
        RunRequest request = read(
                CLEAN + "~Blocking,nonsense,,",
                "blocking=repeat:RCb,NoWait&time-limit=2.5&SEED=7&maxIterations=9&pinned=Desk, oak, 007&id=x&objective=flow_time");
        assertThat(request.batch().blocking()).containsExactly(Rule.RCB, Rule.NO_WAIT);
        assertThat(request.batch().pinned()).containsExactly("Desk, oak", "007");
        assertThat(request.batch().objective()).isEqualTo(Objective.FLOW_TIME);
        assertThat(request.options())
                .isEqualTo(SolveOptions.defaults()
                        .withTimeLimitSeconds(2.5)
                        .withSeed(7)
                        .withMaxIterations(9));
        assertThat(request.id()).isEqualTo("x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            blokking=Wb      | Did you mean "blocking"?
            seed=1.5         | --seed is "1.5"
            time-limit=NaN   | --time-limit is "NaN"
            layout=diagonal  | job-rows, machine-rows, operation-rows
            columns=Drill    | no such column
            pinned=Bench     | unknown job "Bench"
            after=monday     | only a gateway can look up
            """)
    void aBadOptionIsNamed(String option, String message) {
        assertThat(Samples.refusal(Samples.bytes(CLEAN), option)).hasMessageContaining(message);
    }

    @Test
    void theChoicesOfAnOptionAreThoseOfTheEngine() {
        assertThat(ReadOption.ALGORITHM.choices())
                .isEqualTo(Stream.of(Algorithm.values()).map(Algorithm::label).toList());
        assertThat(ReadOption.OBJECTIVE.choices())
                .isEqualTo(Stream.of(Objective.values()).map(Objective::label).toList());
    }

    @Test
    void afterIsLookedUpByRunId() {
        ReadOptions options = ReadOptions.none().withEarlierRuns(Map.of("monday", BEFORE)::get);
        assertThat(Requests.read(Samples.bytes(FOLLOWER), options)
                        .request()
                        .batch()
                        .machinesFreeAt())
                .containsExactly(12.5);
    }

    @Test
    void aJobThatIsDueBeforeTheLineIsFreeIsNamed() {
        RunRequest request = Requests.read(
                        Samples.bytes("Job,Saw,Due~Soon,1,12~Later,1,14"),
                        ReadOptions.none().withAfter(BEFORE))
                .request();
        assertThat(request.warnings()).singleElement().asString().contains("cannot be on time: Soon.");
    }

    @Test
    void anEarlierScheduleReplacesTheFilesOwnStartWithAWarning() {
        RunRequest request = Requests.read(
                        Samples.bytes("Job,Saw~Free at,3~A,1"),
                        ReadOptions.none().withAfter(BEFORE))
                .request();
        assertThat(request.batch().machinesFreeAt()).containsExactly(12.5);
        assertThat(request.warnings()).singleElement().asString().contains("replace");
    }

    @Test
    void aListOfNamesMayQuoteThoseWithCommas() {
        assertThat(Requests.names("\"Desk, oak\", 007 ,Stühl", Samples.BATCH))
                .containsExactly("Desk, oak", "007", "Stühl");
    }
}
