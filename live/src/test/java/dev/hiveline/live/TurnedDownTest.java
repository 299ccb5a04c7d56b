package dev.hiveline.live;

import static dev.hiveline.live.DrivenLine.live;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.run.RunRequest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class TurnedDownTest {
    private final DrivenLine driven = new DrivenLine();
    private final Definition definition = DrivenLine.definition(
            Batch.builder().machines(List.of("Mix")).blocking(List.of()).job(Job.of("A", 10)),
            live("events", "reported", "auto", 0));

    @Test
    void aFirstDefinitionIsRefusedInTheHistory() {
        Event define = Event.of(Event.Type.DEFINE)
                .with("id", "put-1")
                .with("definition", "")
                .build();

        assertThat(turnDown(new Input.Report(define, definition, driven.present)))
                .isEqualTo("No room.");

        assertThat(driven.line.isDefined()).isFalse();
        assertThat(driven.history)
                .singleElement()
                .matches(entry -> entry.refused() && entry.event().equals("put-1"));
        assertThat(driven.define(definition)).isNull();
    }

    @Test
    void aPlanIsAskedForAgain() {
        driven.define(definition);
        driven.pass(Duration.ZERO);

        turnDown(new Input.Answer(DrivenLine.solve(driven.line.search())));

        assertThat(driven.problems()).singleElement().asString().contains(Problem.PLAN_FAILED, "No room.");
        assertThat(driven.settle().planned()).containsExactly("A");
        assertThat(driven.problems()).isEmpty();
    }

    @Test
    void aDraftIsNamedAsAProblemAndPlanningGoesOn() {
        driven.define(definition);
        RunRequest inForce = driven.settle().line.plan().request();

        turnDown(new Input.Draft(inForce.withId("by-hand")));

        assertThat(driven.problems()).singleElement().asString().contains("by-hand", "No room.");
        assertThat(driven.status().drafts()).isEmpty();
        assertThat(driven.line.isFailing()).isFalse();
    }

    @Test
    void aDraftGoesWithItsResult() {
        driven.define(definition);
        RunRequest draft = driven.settle().line.plan().request().withId("by-hand");
        driven.apply(new Input.Draft(draft));

        turnDown(new Input.Answer(DrivenLine.solve(draft)));

        assertThat(driven.line.planning.drafts).isEmpty();
        assertThat(driven.line.isFailing()).isFalse();
    }

    private String turnDown(Input input) {
        return driven.apply(new Input.TurnedDown(input, "No room."));
    }
}
