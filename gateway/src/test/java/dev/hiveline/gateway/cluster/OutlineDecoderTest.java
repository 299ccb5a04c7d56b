package dev.hiveline.gateway.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.gateway.runs.Position;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class OutlineDecoderTest {
    private static final Position AT = new Position("topic", 0, 0, 0);
    private static final Batch BATCH = Batch.builder()
            .machines("Mix", "Fill")
            .job(Job.of("Crème", 1, 2.5).withFamily("red").withDueAt(4.0))
            .job(Job.of("B", 3, 1).withFamily("blue").withDeadline(1.0).withNotes(Map.of("Customer", "Depot")))
            .setups(List.of(new Setup("Mix", "red", "blue", 2)))
            .goals("tardiness, setup-time")
            .build();
    private static final SolveOptions OPTIONS =
            SolveOptions.defaults().withAlgorithm(Algorithm.NEH).withTimeLimitSeconds(2.5);

    @Test
    void aSkimmedRequestHasTheSameTermsAsAWholeOne() throws IOException {
        Request whole = RequestMapping.toAvro(new RunRequest("run", BATCH, OPTIONS, List.of("note")));

        Request skimmed = OutlineDecoder.skim(bytes(whole), 0, new Request()).orElseThrow();

        assertThat(Summaries.terms(skimmed, null)).isEqualTo(Summaries.terms(whole, null));
        assertThat(Summaries.terms(skimmed, null).goals()).isEqualTo(BATCH.goals());
    }

    @Test
    void aSkimmedResultHasTheSameOutcomeAsAWholeOne() throws IOException {
        for (RunResult result : List.of(
                RunResult.of("run", Solver.solve(BATCH, OPTIONS), List.of()),
                RunResult.failed("run", new RunError("CODE", "Crème"), List.of("note")))) {
            Result whole = ResultMapping.toAvro(result);

            Result skimmed = OutlineDecoder.skim(bytes(whole), 0, new Result()).orElseThrow();

            assertThat(Summaries.outcome(AT, 1, skimmed)).isEqualTo(Summaries.outcome(AT, 1, whole));
        }
    }

    @Test
    void aRecordOfAnyOtherLengthIsLeftToTheCodec() throws IOException {
        byte[] sound = bytes(ResultMapping.toAvro(RunResult.of("run", Solver.solve(BATCH, OPTIONS), List.of())));

        for (int length = 0; length < sound.length + 9; length++) {
            assertThat(OutlineDecoder.skim(Arrays.copyOf(sound, length), 0, new Result())
                            .isPresent())
                    .isEqualTo(length == sound.length);
        }
    }

    private static byte[] bytes(SpecificRecord message) throws IOException {
        var out = new ByteArrayOutputStream();
        new SpecificDatumWriter<>(message.getSchema())
                .write(message, EncoderFactory.get().directBinaryEncoder(out, null));
        return out.toByteArray();
    }
}
