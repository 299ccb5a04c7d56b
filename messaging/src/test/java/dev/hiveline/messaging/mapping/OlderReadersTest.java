package dev.hiveline.messaging.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Placement;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OlderReadersTest {
    private static final Batch LINE = Batch.builder()
            .machines("Mix", "Fill")
            .blocking(Rule.RSB)
            .job(Job.of("A", 1, 2.5).withFamily("red").withDueAt(3.0))
            .job(Job.of("B", 3, 1).withFamily("blue"))
            .setups(List.of(new Setup("Mix", "red", "blue", 2)))
            .build();
    private static final Batch PLANT =
            LINE.toBuilder().closed(List.of(new Closure(List.of(), 1, 2))).build();

    @Test
    void aPlantNamesAnAlgorithmThatAnOlderWorkerRefuses() {
        Request message = RequestMapping.toAvro(request(PLANT));

        assertThatThrownBy(() -> Algorithm.parse(message.getAlgorithm().toString()))
                .hasMessageContaining("bee-colony (this plant needs a worker newer than 0.1.0)");
        assertThat(RequestMapping.fromAvro("run", message)).isEqualTo(request(PLANT));
    }

    @Test
    void aPlantWithoutTheMarkIsStillAPlant() {
        Request message = RequestMapping.toAvro(request(PLANT));
        message.setAlgorithm(null);

        assertThat(RequestMapping.fromAvro("run", message)).isEqualTo(request(PLANT));
    }

    @Test
    void aRequestListsTheFeaturesThatItRequires() {
        assertThat(RequestMapping.toAvro(request(PLANT)).getRequires()).containsExactly("blocking", "setups", "closed");
    }

    @Test
    void aFeatureThatThisVersionLacksFailsTheRequestByName() {
        Request message = RequestMapping.toAvro(request(LINE));
        message.setRequires(List.of("setups", "conveyors"));
        message.setAlgorithm("bee-colony (this run needs a worker newer than 0.2.0)");

        assertThatThrownBy(() -> RequestMapping.fromAvro("run", message))
                .hasMessage("The request requires \"conveyors\", which this version lacks. Upgrade the workers.");
    }

    @Test
    void onlyTheFeaturesOfTheSecondReleaseReachItsWorkers() {
        assertThat(OlderReaders.SECOND_RELEASE)
                .map(Feature::label)
                .containsExactlyInAnyOrder(("blocking machinesFreeAt setups pinned initialSequence resources overtaking"
                                + " transitions shifts closed neverPauses started now flow-time tardiness late-jobs"
                                + " initialPlan readyAt skips on waits deadline follows")
                        .split(" "));
    }

    static List<Batch> newerThanTheSecondRelease() {
        Job overdue = LINE.jobs().get(0).withDueAt(-1.0);
        return List.of(
                LINE.toBuilder().goals("makespan").build(),
                PLANT.toBuilder().goals("tardiness, setup-time").build(),
                LINE.toBuilder().locks(List.of(new Lock("Mix", List.of("B")))).build(),
                LINE.toBuilder().ages(List.of(Age.of("Mix", "Fill", 9))).build(),
                LINE.toBuilder()
                        .resources(List.of(Resource.of("Vat", "Mix").withSetUpFor("red")))
                        .build(),
                LINE.toBuilder().jobs(List.of(overdue, LINE.jobs().get(1))).build());
    }

    @ParameterizedTest
    @MethodSource("newerThanTheSecondRelease")
    void aWorkerOfTheSecondReleaseRefusesANewerFeatureWithAMessage(Batch batch) {
        Request message = RequestMapping.toAvro(request(batch));
        String asThatWorkerReadsIt =
                message.getAlgorithm().toString().replace(" (this plant needs a worker newer than 0.1.0)", "");

        assertThatThrownBy(() -> Algorithm.parse(asThatWorkerReadsIt))
                .hasMessageContaining("bee-colony (this run needs a worker newer than 0.2.0)");
        assertThat(RequestMapping.fromAvro("run", message).batch()).isEqualTo(batch);
    }

    @Test
    void aMessageWithGoalsAndAnObjectiveIsRefused() {
        Request message = RequestMapping.toAvro(request(LINE));
        message.setGoals(List.of("setup-time"));

        assertThatThrownBy(() -> RequestMapping.fromAvro("run", message)).hasMessageContaining("both are given");
    }

    @Test
    void goalsAndAgesLeaveAResultThatAnOlderReaderCanName() {
        Batch batch = LINE.toBuilder()
                .goals("setup-time, tardiness")
                .ages(List.of(Age.of("Mix", "Fill", 2)))
                .build();
        var result =
                new RunResult("run", RunStatus.COMPLETED, Schedule.ofInitial(batch), 0, null, null, List.of("Note."));

        Result message = ResultMapping.toAvro(result);

        assertThat(message.getObjective()).hasToString("makespan");
        assertThat(message.getExactObjective()).isNull();
        assertThat(message.getViolations())
                .map(it -> it.getKind() + " " + it.getExactKind())
                .containsExactly("maxWait maxAge");
        assertThat(message.getWarnings()).hasSize(4).element(2).asString().endsWith("that of the goal setup-time.");
        assertThat(message.getTotals().getSetupTime()).isEqualTo(2);
        assertThat(ResultMapping.fromAvro(message)).isEqualTo(result);
    }

    @Test
    void whatChangesNoScheduleIsNotMarked() {
        Batch batch = withNotes(Map.of("Customer", "Depot")).toBuilder()
                .clock(new LineClock(LocalDateTime.of(2027, 3, 22, 6, 0), LineClock.Unit.HOURS, null))
                .baseline(List.of(new Placement("A", 0, 1, List.of())))
                .build();
        var request = new RunRequest(
                "run", batch, SolveOptions.defaults(), List.of(), "Line 3", Priority.URGENT, "old", "old");

        assertThat(RequestMapping.toAvro(request).getAlgorithm()).hasToString("bee-colony");
    }

    @Test
    void aResultTellsAnOlderReaderWhatItCannotSee() {
        Batch batch = LINE.toBuilder()
                .jobs(List.of(LINE.jobs().get(0).withDeadline(1.0), LINE.jobs().get(1)))
                .objective(Objective.LATE_JOBS)
                .build();
        var result =
                new RunResult("run", RunStatus.COMPLETED, Schedule.ofInitial(batch), 0, null, null, List.of("Note."));

        Result message = ResultMapping.toAvro(result);

        assertThat(message.getObjective()).hasToString("tardiness");
        assertThat(message.getExactObjective()).hasToString("late-jobs");
        assertThat(message.getWarnings())
                .map(text -> text.subSequence(0, 5))
                .containsExactly("INFEA", "The o", "Note.");
        assertThat(ResultMapping.fromAvro(message)).isEqualTo(result);
    }

    @Test
    void theFingerprintOfALineIsTheOneThatTheFirstReleaseGave() {
        assertThat(RequestMapping.fingerprint(request(LINE))).isEqualTo("f45f0f801be0fbe4a1aeef11e88f8e61");
        assertThat(Stream.of(LINE, PLANT, withNotes(Map.of("a", "1")), withNotes(Map.of("a", "2"))))
                .map(batch -> RequestMapping.fingerprint(request(batch)))
                .doesNotHaveDuplicates();
    }

    @Test
    void generatedClassesKeepTheConstructorOfEveryRelease() throws IOException, ClassNotFoundException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/released-schemas"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                for (Schema type : new SchemaParser().parse(file).parsedNamedSchemas()) {
                    if (type.getType() == Schema.Type.RECORD) {
                        assertThat(Class.forName(type.getFullName()).getConstructors())
                                .as(type.getName())
                                .anyMatch(each -> each.getParameterCount()
                                        == type.getFields().size());
                    }
                }
            }
        }
    }

    private static Batch withNotes(Map<String, String> notes) {
        return LINE.toBuilder()
                .jobs(List.of(LINE.jobs().get(0).withNotes(notes), LINE.jobs().get(1)))
                .build();
    }

    private static RunRequest request(Batch batch) {
        return new RunRequest("run", batch, SolveOptions.defaults(), List.of());
    }
}
