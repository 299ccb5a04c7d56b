package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One small batch, and shorthand for reading text. In these strings a tilde ends a line. */
final class Samples {
    static final String CLEAN = "Job,Saw,Sand,Paint~Stühl,4.5,10,3~007,8,2.25,6~\"Desk, oak\",1200,7,9";
    static final Batch BATCH = Batch.builder()
            .machines("Saw", "Sand", "Paint")
            .job("Stühl", 4.5, 10, 3)
            .job("007", 8, 2.25, 6)
            .job("Desk, oak", 1200, 7, 9)
            .build();

    private Samples() {}

    static byte[] bytes(String text) {
        return text.replace('~', '\n').getBytes(UTF_8);
    }

    /** Options as in a query string. */
    static ReadOptions options(String query) {
        ReadOptions options = ReadOptions.none();
        for (String pair : query == null || query.isEmpty() ? new String[0] : query.split("&")) {
            options = options.with(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        return options;
    }

    static RunRequest read(String text, String query) {
        return Requests.read(bytes(text), options(query)).request();
    }

    static RunRequest read(String text) {
        return read(text, "");
    }

    static InvalidInputException refusal(byte[] file, String query) {
        return assertThrows(InvalidInputException.class, () -> Requests.read(file, options(query)));
    }

    static InvalidInputException refusal(String text) {
        return refusal(bytes(text), "");
    }

    /** Such as "Saw Sand: A 1 2, B 3 4". */
    static String outline(Batch batch) {
        return String.join(" ", batch.machines()) + ": "
                + batch.jobs().stream()
                        .map(job -> job.name() + " "
                                + job.durations().stream().map(Text::number).collect(Collectors.joining(" ")))
                        .collect(Collectors.joining(", "));
    }

    static RunResult result(Batch batch) {
        var search = new RunResult.SearchReport(
                StopReason.TIME_LIMIT, Algorithm.BEE_COLONY, "scalar", 12, Duration.ofMillis(250));
        return new RunResult(
                "run-1",
                RunStatus.COMPLETED,
                Schedule.of(batch, batch.givenOrder()),
                1,
                search,
                null,
                List.of("A note."));
    }

    static byte[] written(OutputFormat format, RunResult result, ClockTime clock) {
        var out = new ByteArrayOutputStream() {
            @Override
            public void close() {
                throw new AssertionError("The writer closed its stream.");
            }
        };
        try {
            format.write(result, clock, out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return out.toByteArray();
    }

    /** A batch that uses every optional field at random. */
    static Batch random(Random random) {
        List<String> machines = IntStream.rangeClosed(1, 1 + random.nextInt(4))
                .mapToObj(j -> "Cell " + j)
                .toList();
        var batch = Batch.builder()
                .machines(machines)
                .blocking(machines.stream()
                        .skip(1)
                        .map(name -> Rule.values()[random.nextInt(Rule.values().length)])
                        .toList())
                .machinesFreeAt(
                        machines.stream().map(name -> random.nextInt(9) / 2.0).toList())
                .objective(Objective.values()[random.nextInt(3)])
                .previousFamily("red")
                .setups(List.of(new Setup("Cell 1", "red", "blue", 2.5), new Setup("Cell 1", "blue", "red", 0.125)))
                .pinned(random.nextBoolean() ? List.of("Lot \"0\"") : List.of());
        for (int i = random.nextInt(6); i >= 0; i--) {
            batch.job(Job.of(
                            "Lot \"" + i + "\"",
                            machines.stream()
                                    .mapToDouble(name -> random.nextInt(90_000) / 1e3)
                                    .toArray())
                    .withReadyAt(random.nextInt(20))
                    .withDueAt((double) random.nextInt(200))
                    .withWeight(1 + random.nextInt(3))
                    .withFamily(random.nextBoolean() ? "red" : "blue"));
        }
        return batch.build();
    }
}
