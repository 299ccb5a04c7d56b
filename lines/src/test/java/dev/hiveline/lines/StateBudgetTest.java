package dev.hiveline.lines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.live.Event;
import dev.hiveline.live.Input;
import dev.hiveline.live.LiveLine;
import dev.hiveline.messaging.Settings;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateBudgetTest {
    private static final Map<String, Input> INPUTS = Map.of(
            "definition",
            new Input.Report(Event.of(Event.Type.DEFINE).with("definition", "").build(), null, Instant.EPOCH),
            "tick",
            new Input.Report(Event.of(Event.Type.TICK).build(), null, Instant.EPOCH),
            "result of a draft",
            new Input.Answer(RunResult.failed("by-hand", RunError.of(new InvalidInputException("", "No.")), List.of())),
            "search",
            new Input.Wake());

    @ParameterizedTest
    @CsvSource({
        "definition, 0.6, 0.1, true",
        "definition, 0.7, 0.1, false",
        "definition, 0.99, 0.005, true",
        "definition, 1.0, 0.005, false",
        "definition, 3, 0, true",
        "result of a draft, 0.7, 0.1, false",
        "search, 1.85, 0.1, true",
        "search, 1.95, 0.1, false",
        "search, 2.2, 0.005, true",
        "tick, 3, 0.1, true"
    })
    void eachKindOfChangeStopsAtItsShareOfTheLimit(String input, double used, double growth, boolean admitted) {
        var budget = new StateBudget(Settings.of(Map.of("lines.max.state", "1")));
        budget.add((long) (used * (1 << 20)));

        assertThat(budget.admits(LiveLine.named("test"), INPUTS.get(input), (long) (growth * (1 << 20))))
                .isEqualTo(admitted);
    }
}
