package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoalsJsonTest {
    private static final String LINE = """
            {"machines": ["Mix", "Fill"], %s
             "setups": [{"machine": "Mix", "from": "red", "to": "blue", "duration": 4}],
             "jobs": [{"name": "A", "durations": [2, 3], "family": "red", "dueAt": -1},
                      {"name": "B", "durations": [1, 1], "family": "blue", "dueAt": 20}]}""";

    @Test
    void aResultStatesItsGoalsTheirValuesAndItsTotals() {
        RunRequest request = Samples.read(LINE.formatted("""
                "goals": ["2*setup-time+tardiness", "makespan"], "margin": 2,
                "ages": [{"from": "Mix", "to": "Fill", "max": 2.5}],"""));
        RunResult result = RunResult.evaluated(request, Schedule.ofInitial(request.batch()));

        byte[] json = Samples.written(OutputFormat.JSON, result, ClockTime.NONE);

        assertThat(new String(json, UTF_8))
                .contains(
                        "{\"job\": \"A\", \"kind\": \"maxAge\", \"by\": 0.5, \"after\": \"Fill\"}",
                        "\"objective\": \"2*setup-time + tardiness\"",
                        "\"objectiveValue\": 14,",
                        "\"goalValues\": [14,8]",
                        "\"totals\": {\"lateness\": 6, \"lateJobs\": 1, \"missedDeadlines\": 0, \"setupTime\": 4,"
                                + " \"earliness\": 10, \"timeInPlant\": 7, \"blocked\": 0}");
        assertThat(ResultJson.read(json)).isEqualTo(result);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "goals": ["setup-time"], "objective": "makespan",  |                                   | both are given
            "goals": ["setup-time"], "objective": "tardiness", |                                   | both are given
            "margin": 1,                                       | goals=changes&objective=makespan  | both are given
            "goals": ["setups"],                               |                                   | "setups"
            "goals": "tardiness",                              |                                   | It must be a list
            "margin": 1,                                       | goals=tardiness,,changes          | is not a term
            "margin": 1,                                       | margin=soon                       | 120 or 2h
            "locks": [{"resource": "Mix", "job": ["A"]}],      |                                   | Did you mean "jobs"?
            "ages": [{"from": "Mix", "to": "Fill"}],           |                                   | ages[0].max is missing
            "now": "2027-03-01T08:00",                         |                                   | needs the request's clock
            "now": "2027-02-30T08:00",                         | start=2027-02-01T06:00            | now is "2027-02-30T08:00"
            "now": "2027-03-01T08:00Z",                        | start=2027-03-01T06:00            | needs the clock's zone
            "margin": "2027-03-01T08:00",                      | start=2027-03-01T06:00            | It must be a number
            """)
    void aFaultIsNamed(String fields, String query, String message) {
        assertThat(Samples.refusal(Samples.bytes(LINE.formatted(fields)), query))
                .hasMessageContaining(message);
    }

    @Test
    void anOptionReplacesTheFilesGoalsOrObjective() {
        Batch ranked = Samples.read(
                        LINE.formatted("\"objective\": \"flow-time\","), "goals=tardiness, changes&margin=2h")
                .batch();
        Batch plain = Samples.read(LINE.formatted("\"goals\": [\"setup-time\"],"), "objective=tardiness")
                .batch();

        assertThat(ranked.goals()).map(Goal::label).containsExactly("tardiness", "changes");
        assertThat(ranked.margin()).isEqualTo(120);
        assertThat(plain.goals()).isEmpty();
        assertThat(plain.objective()).isEqualTo(Objective.TARDINESS);
    }

    @Test
    void everyPointInTimeMayBeADateWhereverTheClockStands() {
        String request = """
                {"machines": ["Mix"], "machinesFreeAt": [%s], "now": %s,
                 "resources": [{"name": "Vat", "machine": "Mix", "freeAt": %s}],
                 "jobs": [{"name": "A", "durations": [1], "readyAt": %s, "dueAt": %s, "deadline": %s}],
                 "closed": [{"from": %s, "to": %s}],
                 "started": [{"job": "A", "machine": "Mix", "start": %s, "end": %s}],
                 "baseline": [{"job": "A", "start": %s, "end": %s}],
                 "clock": {"start": "2027-03-27T06:00", "unit": "hours", "zone": "Europe/Berlin"}}""";
        Object[] dates = List.of(
                        "2027-03-27T06:30",
                        "2027-03-27 08:00",
                        "2027-03-27T06:00Z",
                        "2027-03-20T00:00",
                        "2027-03-27T05:40",
                        "2027-03-28T06:00",
                        "2027-03-29",
                        "2027-03-29",
                        "2027-03-27T07:30",
                        "2027-03-27T08:30:00",
                        "2027-03-27T04:00",
                        "2027-03-27T07:00")
                .stream()
                .map(date -> '"' + date + '"')
                .toArray();

        // The clocks go forward on the 28th, which takes an hour from the later times.
        assertThat(Samples.read(request.formatted(dates)))
                .isEqualTo(Samples.read(request.formatted(0.5, 2, 1, 0, -0.333, 23, 41, 65, 1.5, 2.5, -2, 1)));
    }

    @Test
    void datesAreReadOnTheClockThatTheOptionsGiveAndPastClosuresAreDropped() {
        String fields = """
                "clock": {"start": "2027-03-01T06:00"},
                "closed": [{"from": "2027-01-01", "to": "2027-01-01"}, {"from": "2027-03-01", "to": "2027-03-02T09:00"}],""";

        assertThat(Samples.read(LINE.formatted(fields), "start=2027-03-02T06:00&unit=hours")
                        .batch()
                        .closed())
                .containsExactly(new Closure(List.of(), 0, 3));
    }
}
