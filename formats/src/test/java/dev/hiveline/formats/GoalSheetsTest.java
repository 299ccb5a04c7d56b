package dev.hiveline.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sheet can say goals, locks, ages, what a resource is set up for, and that a job is overdue. */
class GoalSheetsTest {
    private static final String JOBS =
            "Job,Family,Cook (h),Fill (h),Due~Korma,mild,2,1,9~Phaal,hot,3,1,-4~Tikka,mild,1,2,7";

    @Test
    void theSettingsGiveGoalsWithOrWithoutQuotes() {
        for (String goals : List.of("\"tardiness, setup-time + 2*earliness\"", "tardiness,setup-time + 2*earliness")) {
            RunRequest request = Samples.read(JOBS + "~~Settings~Goals," + goals + "~Margin,90 min");
            assertThat(request.batch().goals()).isEqualTo(Goal.parseAll("tardiness, setup-time + 2*earliness"));
            assertThat(request.batch().margin()).isEqualTo(1.5);
            assertThat(request.warnings()).isEmpty();
        }
    }

    @Test
    void aBareMarginIsInTheUnitOfTheJobs() {
        assertThat(Samples.read(JOBS + "~~Settings~Start,2027-03-01 06:00~Margin,2")
                        .batch()
                        .margin())
                .isEqualTo(120);
    }

    @Test
    void theCallersObjectiveReplacesTheGoalsOfAFileOrAProfile() {
        for (Batch batch : List.of(
                Samples.read(JOBS + "~~Settings~Goals,earliness", "objective=flow-time")
                        .batch(),
                Samples.read(JOBS, "objective=flow-time&profile={\"goals\": \"earliness\"}")
                        .batch())) {
            assertThat(batch.goals()).isEmpty();
            assertThat(batch.objective()).isEqualTo(Objective.FLOW_TIME);
        }
    }

    @Test
    void tablesGiveLocksAndAges() {
        RunRequest request = Samples.read(
                JOBS
                        + "~~Locks~Resource,Job~cook,tikka~,Korma~Fill,\"Tikka, Korma\"~~Ages~From,To,Max (min),Families~Cook,fill,150,HOT~Cook,Fill,600,");
        assertThat(request.batch().locks())
                .containsExactly(
                        new Lock("Cook", List.of("Tikka", "Korma")), new Lock("Fill", List.of("Tikka", "Korma")));
        assertThat(request.batch().ages())
                .containsExactly(new Age("Cook", "Fill", 2.5, List.of("hot")), Age.of("Cook", "Fill", 10));
        assertThat(request.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "~Set up for,,Hot,,",
                "~~Steps~Step,Set up for~Cook,Hot",
                "~~Equipment~Resource,Step,Set up for~Cook,Cook,Hot"
            })
    void aResourceIsSetUpForAFamily(String more) {
        Batch batch = Samples.read(JOBS + more + "~~Setups~Machine,From,To,Duration~Cook,hot,mild,2")
                .batch();
        assertThat(batch.resources())
                .containsExactly(Resource.of("Cook", "Cook").withSetUpFor("hot"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Press,Due~Lid,4,-20~Cap,2,1                             |                        | 29
            Job,Press,Due~Lid,4,-0:20:00~Cap,2,1                        |                        | 29
            Job,Press,Due~Lid,4,2027-03-01 05:40~Cap,2,2027-03-01 06:01 | start=2027-03-01T06:00 | 29
            """)
    void anOverdueJobIsLateFromItsDueTime(String file, String options, double tardiness) {
        Batch batch = Samples.read(file, "objective=tardiness" + (options == null ? "" : "&" + options))
                .batch();
        assertThat(Schedule.of(batch, List.of("Lid", "Cap")).objectiveValue()).isEqualTo(tardiness);
    }

    @Test
    void goalsThatNeedDueDatesNeedAStart() {
        assertThat(Samples.refusal(Samples.bytes("Job,Press,Due~Lid,4,2027-03-02"), "goals=earliness"))
                .hasMessageContaining("needs a start");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Locks~Resource,Job~Cook,Tika                  | Did you mean "Tikka"?
            Locks~Resource,Job~Cooker,Tikka               | Did you mean "Cook"?
            Locks~Resource,Job~Cook,                      | needs one resource
            Ages~From,To,Max~Cook,Pack,5                  | "Pack" is not a step
            Ages~From,To,Max~Cook,Fill,soon               | "soon" is not an age
            Ages~From,To,Why~Cook,Fill,heat               | needs the columns From, To and Max
            Settings~Goals,tardyness                      | tardyness
            Settings~Goals,earliness~Objective,tardiness  | objective
            """)
    void aBadGoalLockOrAgeIsNamed(String table, String message) {
        assertThat(Samples.refusal(JOBS + "~~" + table)).hasMessageContaining(message);
    }
}
