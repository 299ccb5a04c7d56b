package dev.hiveline.cli.gateway;

import dev.hiveline.engine.Batch;
import java.util.List;

/** One small batch in several spellings. */
final class Batches {
    static final String JSON = """
            {"machines": ["Mix", "Fill"], "jobs": [
              {"name": "A", "durations": [9, 1]}, {"name": "B", "durations": [5, 4]}, {"name": "C", "durations": [1, 8.5]}]}
            """;
    static final String CSV = "Job,Mix,Fill\nA,9,1\nB,5,4\nC,1,8.5\n";
    static final String OTHER_CSV = CSV.replace("8.5", "7");
    static final Batch MODEL = Batch.builder()
            .machines("Mix", "Fill")
            .job("A", 9, 1)
            .job("B", 5, 4)
            .job("C", 1, 8.5)
            .build();

    /** Orders whose makespans are 26.5, 23.5, 18.5 and the optimum, 16. */
    static final List<String> WORST = List.of("A", "B", "C");

    static final List<String> POOR = List.of("B", "A", "C");
    static final List<String> FAIR = List.of("B", "C", "A");
    static final List<String> BEST = List.of("C", "B", "A");

    private Batches() {}
}
