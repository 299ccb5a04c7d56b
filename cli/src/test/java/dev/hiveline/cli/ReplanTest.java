package dev.hiveline.cli;

import static dev.hiveline.cli.Invocation.hiveline;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The earlier plan starts on Monday at 06:00, in hours. Mix has A, B and C at 0, 4 and 8, and Fill at 4, 16 and 28. */
class ReplanTest {
    @TempDir
    Path directory;

    private Path sheet;
    private Path plan;

    @BeforeEach
    void planTheDay() throws IOException {
        sheet = Files.writeString(directory.resolve("line.csv"), "Job,Mix,Fill\nA,4,12\nB,4,12\nC,4,12\n");
        plan = directory.resolve("plan.json");
        hiveline("evaluate", sheet, "--start=2027-03-01T06:00", "--unit=hours", "--id=monday", "-o", plan)
                .succeeds();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --now=9                | --down=Fill=+3                | A moved 3, B moved 3, C moved 3
            --now=Mon 15:00        | --down=Fill=18:00             | A moved 3, B moved 3, C moved 3
            --now=2027-03-01 15:00 | --down=Fill=14:00..16:00      | A moved 2, B moved 2, C moved 2
            --now=02:00            | --down=Fill=Tue 03:30         | B moved 1.5, C moved 1.5
            --now=9                | --overran=A=+2                | A moved 2, B moved 2, C moved 2
            --now=9                | --overran=A@Mix=11:00         | A moved 1, B moved 1, C moved 1
            --now=7                | --cancel=C                    | C removed
            --now=9                | --add=Rush=A due Wed 12:00    | Rush added
            --now=7                | --add=R=1 1 deadline Tue 11:00 | R added, C moved 1
            --now=9                | --add=Rush=1 2.5              | Rush added
            --now=9                | --down=Fill=+180min           | A moved 3, B moved 3, C moved 3
            --now=9                | --down=Fill=+1h..+1h30m       | A moved 1.5, B moved 1.5, C moved 1.5
            --now=9                | --overran=A=+30 min           | A moved 0.5, B moved 0.5, C moved 0.5
            --now=9                | --add=Rush=A due +2d          | Rush added
            --now=9                | --restart=A                   | A moved 5, B moved 5, C moved 5
            """)
    void newsInAPlannersWordsGivesWhatMoved(String now, String news, String moves) {
        JsonNode result = replan(now, news).json();

        assertThat(String.join(", ", moves(result))).isEqualTo(moves);
        assertThat(result.at("/clock/start").asText()).isEqualTo("2027-03-01T06:00");
        assertThat(result.has("id")).isFalse();
    }

    @Test
    void anAddedJobHasItsFamilysSetupsOrAWarning() throws IOException {
        Files.writeString(sheet, """
                Job,Family,Mix,Fill
                A,Ale,4,12
                B,Ale,4,12
                C,Stout,4,12

                Setups
                Machine,From,To,Duration
                Fill,Ale,Stout,1
                Fill,Stout,Ale,3
                """);

        assertThat(replan("--now=9", "--add=R=1 1").succeeds().err())
                .contains("No setups are given to or from R (no family)");
        Invocation named = replan("--now=9", "--add=R=1 1 family stout due 90");
        assertThat(named.json().get("jobs").findValuesAsText("family"))
                .containsExactlyInAnyOrder("Ale", "Ale", "Stout", "Stout");
        assertThat(named.err()).doesNotContain("No setups");
        replan("--now=9", "--add=R=1 1 family").failsWith(2, "nothing after \"family\"");
        replan("--now=9", "--down=Fill=+soon").failsWith(2, "is not a length of time");
    }

    @Test
    void aFlagThatIsGivenTwiceAddsUp() {
        assertThat(moves(replan("--now=3", "--cancel=B", "--cancel=C").json()))
                .containsExactly("B removed", "C removed");
    }

    @Test
    void aSavedRequestCarriesTheNewsIntoTheNextRePlanAndIntoExplain() throws IOException {
        Path request = directory.resolve("request.json");
        Path noon = directory.resolve("noon.json");
        Files.writeString(
                noon,
                replan("--now=3", "--down=Fill=20..22", "--cancel=C", "--save-request=" + request)
                        .succeeds()
                        .out());

        Invocation later =
                hiveline("solve", request, "--replan", noon, "--now=5", "--max-iterations=1", "--format=json");

        assertThat(later.json().get("makespan").asDouble()).isEqualTo(30);
        assertThat(later.json().has("moves")).isFalse();
        assertThat(later.err()).doesNotContain("Warning");
        assertThat(hiveline("explain", request, "--result", noon).succeeds().out())
                .contains(
                        "B ends at 2027-03-02 12:00.",
                        "A has started on Mix",
                        "2027-03-02 02:00     2 h  Fill is closed");
        assertThat(hiveline("solve", sheet, "--replan", noon, "--now=5", "--max-iterations=1")
                        .succeeds()
                        .err())
                .contains("closed time ahead that this batch lacks", "\"Fill\"");
    }

    @Test
    void aBreakdownEndsEarly() throws IOException {
        Path request = directory.resolve("request.json");
        Files.writeString(
                plan,
                replan("--now=9", "--down=Fill=+50", "--save-request=" + request)
                        .succeeds()
                        .out());
        sheet = request;

        assertThat(moves(replan("--now=12", "--up=Fill").json()))
                .containsExactly("A moved -47", "B moved -47", "C moved -47");
        assertThat(replan("--now=12", "--up=Fill=20:00").json().get("makespan").asDouble())
                .isEqualTo(45);
    }

    @ParameterizedTest
    @CsvSource({"4", "4h", "240 min", "4:00"})
    void aSteadyRePlanWithAFreezeHasThemInItsRequest(String length) throws IOException {
        Path request = directory.resolve("request.json");

        JsonNode result = replan("--now=1", "--steady", "--freeze=" + length, "--save-request=" + request)
                .json();

        assertThat(result.get("goals").toString()).isEqualTo("[\"changes\",\"makespan\"]");
        assertThat(Files.readString(request).replaceAll("\\s", ""))
                .contains("{\"resource\":\"Mix\",\"jobs\":[\"B\"],\"frozen\":[\"B\"]}");
    }

    @Test
    void aNewSheetIsReadOnTheEarlierClock() throws IOException {
        sheet = Files.writeString(
                directory.resolve("new.csv"), "Job,Mix (min),Fill (min),Due\nD,30,60,2027-03-02 06:00\n");

        JsonNode result = replan("--now=3").json();

        assertThat(result.at("/jobs/1").toString()).contains("\"D\"", "\"end\":17", "\"dueAt\":24");
        assertThat(moves(result)).containsExactly("D added", "B removed", "C removed");
    }

    @Test
    void theNextBatchWithAnotherStartJoinsInRealTimeAndKeepsTheUnit() {
        JsonNode next = hiveline("evaluate", sheet, "--after", plan, "--start=2027-03-02T06:00", "--format=json")
                .json();

        assertThat(next.at("/operations/0/start").asDouble()).isZero();
        assertThat(next.at("/operations/1/start").asDouble()).isEqualTo(16);
        assertThat(next.at("/clock/unit").asText()).isEqualTo("hours");
    }

    @Test
    void aJoinThatIsAGuessSaysSo() {
        Path undated = directory.resolve("undated.json");
        hiveline("evaluate", sheet, "--start=06:00", "-o", undated).succeeds();

        assertThat(warnings("--after", undated)).isEmpty();
        assertThat(warnings("--after", plan, "--start=2027-03-02T06:00")).isEmpty();
        assertThat(warnings("--after", undated, "--start=14:00")).contains("no clock");
        assertThat(warnings("--replan", undated, "--start=2027-03-02T06:00", "--now=1"))
                .contains("no clock");
        assertThat(warnings("--after", plan, "--start=14:00")).contains("read as 2027-03-01T14:00");
        assertThat(warnings("--replan", plan, "--now=1", "--zone=Europe/Berlin"))
                .contains("an hour out");
        assertThat(warnings("--after", plan, "--places=Mix=1")).contains("buffer after \"Mix\"");
    }

    /** In Berlin the night to Sunday 28 March has an hour less, so A is on Fill from 22:00 to 11:00. */
    @Test
    void timesOfDayFollowDaylightSaving() {
        hiveline("evaluate", sheet, "--start=2027-03-27T18:00", "--unit=hours", "--zone=Europe/Berlin", "-o", plan)
                .succeeds();

        JsonNode result = replan("--now=Sun 01:00", "--down=Fill=04:00").json();
        JsonNode next = hiveline("evaluate", sheet, "--after", plan, "--start=2027-03-28T18:00", "--format=json")
                .json();

        assertThat(moves(result)).containsExactly("A moved 2", "B moved 2", "C moved 2");
        assertThat(next.at("/operations/1/start").asDouble()).isEqualTo(40 - 23);
    }

    @Test
    void besideClockTimesADueTimeIsAClockTime() throws IOException {
        Files.writeString(sheet, "Job,Mix,Fill,Due\nA,4,12,15\nB,4,12,30\n");

        assertThat(hiveline("evaluate", sheet, "--start=06:00", "--unit=hours")
                        .succeeds()
                        .out())
                .contains("21:00", "12:00+1d", "1 job: A by 1 h")
                .doesNotContain(" 15 ", " 30 ");
    }

    @Test
    void theNextBatchOfAPlantWaitsForEachResource() throws IOException {
        Path first = directory.resolve("first.json");
        hiveline("evaluate", sheet, "--resources=Fill=2", "-o", first).succeeds();

        JsonNode next = hiveline("evaluate", sheet, "--resources=Fill=2", "--after", first, "--format=json")
                .json();

        assertThat(next.get("operations").findValues("start"))
                .map(JsonNode::asInt)
                .containsExactly(12, 20, 16, 28, 20, 32);
    }

    @Test
    void twoResultsAreComparedInRealTime() {
        Path later = directory.resolve("later.json");
        hiveline("evaluate", sheet, "--start=2027-03-01T08:00", "--unit=hours", "--sequence=A,C,B", "-o", later)
                .succeeds();

        JsonNode comparison = hiveline("compare", plan, later, "--format=json").json();

        assertThat(comparison.get("offset").asDouble()).isEqualTo(-2);
        assertThat(moves(comparison)).containsExactly("A moved 2", "C moved -10", "B moved 14");
        assertThat(hiveline("compare", plan, later).succeeds().out()).contains("Makespan", "10 h earlier");
        assertThat(hiveline("compare", plan, plan).succeeds().out()).contains("No job has moved.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --seed=1          | --seed=2            | needs the time
            --now=10:00       | --seed=1            | more than once
            --now=soon        | --seed=1            | is not a time
            --now=2027-02-01  | --seed=1            | before the earlier run
            --now=9           | --down=Fil=+2       | Did you mean "Fill"
            --now=9           | --down=Fill=2       | not after it went down
            --now=9           | --down=Fill         | Write it as
            --now=3           | --overran=C=+1      | has not started
            --now=9           | --cancel=Z          | unknown job "Z"
            --now=9           | --cancel=A,B,C      | nothing to plan
            --now=9           | --add=A=1 2         | Duplicate job name
            --now=9           | --add=Rush=1        | 2 durations
            --now=9           | --up=Fill           | is not down
            --now=9           | --up=Fil            | Did you mean "Fill"
            --now=3           | --restart=C         | no work under way
            --now=9           | --freeze=soon       | not a length of time
            """)
    void newsThatCannotBeReadIsNamed(String now, String news, String words) {
        replan(now, news).failsWith(2, words);
    }

    @Test
    void newsWithoutAnEarlierRunIsRefused() {
        hiveline("solve", sheet, "--down=Fill=+2").failsWith(2, "--replan");
        hiveline("solve", sheet, "--replan=absent.json", "--now=1").failsWith(2, "--replan", "does not exist");
    }

    private String warnings(Object... flags) {
        return hiveline(Stream.concat(Stream.of("evaluate", sheet, "-q"), Stream.of(flags))
                        .toArray())
                .succeeds()
                .err();
    }

    private Invocation replan(String... news) {
        return hiveline(Stream.concat(
                        Stream.of("solve", sheet, "--replan", plan, "--max-iterations=1", "--format=json"),
                        Stream.of(news))
                .toArray());
    }

    private static List<String> moves(JsonNode document) {
        var moves = new ArrayList<String>();
        document.path("moves")
                .forEach(move -> moves.add(
                        (move.get("job").asText() + " " + move.get("kind").asText() + " "
                                        + move.path("endBy").asText())
                                .strip()));
        return moves;
    }
}
