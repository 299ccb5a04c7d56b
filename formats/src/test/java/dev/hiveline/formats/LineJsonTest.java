package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.live.Definition;
import dev.hiveline.live.Event;
import dev.hiveline.live.OrderedJob;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineJsonTest {
    private static final String LINE = """
            {"machines": ["Mix", "Fill"], "clock": {"start": "2027-03-01T06:00", "unit": "minutes"},
             "live": {"release": "manual", "products": [{"name": "Cola", "durations": [5, 0], "perUnit": [0.1, 0.5]}]}%s}""";

    @Test
    void aDefinitionNeedsNoJobAndReadsBackFromItsText() {
        Definition empty = LineJson.definition(LINE.formatted(""));
        Definition full = LineJson.definition(
                LINE.formatted(
                        ", \"jobs\": [{\"name\": \"A\", \"product\": \"Cola\", \"quantity\": 20, \"dueAt\": \"2027-03-01T08:00\"}]"));

        assertThat(empty.jobs()).isEmpty();
        assertThat(full.jobs())
                .singleElement()
                .extracting(Job::durations, Job::dueAt, Job::family)
                .containsExactly(List.of(7.0, 10.0), 120.0, "Cola");
        for (Definition definition : List.of(empty, full)) {
            Definition again = LineJson.definition(LineJson.text(definition));
            assertThat(again.request()).isEqualTo(definition.request());
            assertThat(again.live()).isEqualTo(definition.live());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"type": "dwn"}                                       | Unknown type "dwn"
            {"type": "down"}                                      | needs on
            {"type": "up", "on": ["Mix"], "until": "2027-03-01"}  | has no until
            {"type": "tick", "at": "soon"}                        | It must be a date and time
            {"type": "order", "jobs": [{"nme": "A"}]}             | Did you mean "name"?
            [{"type": "tick"}, {"job": "A"}]                      | Event 2: The field type is missing.
            """)
    void aMalformedEventIsRefusedWithItsCause(String json, String cause) {
        assertThatThrownBy(() -> LineJson.events(json.getBytes(UTF_8)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anOrdersTimesMayBeDatesOrNumbers() {
        Event event = LineJson.events(
                        "{\"type\": \"order\", \"jobs\": [{\"name\": \"A\", \"readyAt\": 12.5, \"dueAt\": \"2027-03-02\"}]}"
                                .getBytes(UTF_8))
                .get(0);

        assertThat(event.jobs())
                .singleElement()
                .extracting(OrderedJob::readyAt, OrderedJob::dueAt)
                .containsExactly("12.5", "2027-03-02");
        assertThat(LineJson.events(LineJson.text(event).getBytes(UTF_8))).containsExactly(event);
    }
}
