package dev.hiveline.engine.internal.permutation;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.search.Offers;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.search.StopRules;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Solves sample batches until they run at compiled speed. Vector code is about fifty times slower before that. */
final class WarmUp {
    private static final Duration PATIENCE = Duration.ofSeconds(6);

    /** Compiled code runs so many cycles within that time. The search for ties may use up the rest of it. */
    private static final int CYCLES = 4;

    private static final Duration COMPILED = Duration.ofMillis(60);

    private WarmUp() {}

    static void run() {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        boolean scalar = Kernel.fastest().name(16).equals(Kernel.SCALAR_NAME);
        SolveOptions options = SolveOptions.defaults().withMaxIterations(CYCLES).withTimeLimit(COMPILED);
        for (Batch batch : samples()) {
            boolean warm;
            do {
                var control = new RunControl(System::nanoTime, StopRules.of(options, 0));
                PermutationEngine.search(batch, List.of(), new Offers(), options, control, found -> {});
                warm = control.iterations() >= CYCLES || scalar;
            } while (!warm && System.nanoTime() < deadline);
        }
    }

    /** One batch each for 16-bit lanes, 32-bit lanes with setups, a sum objective, the swarm and the two-sided beam. */
    private static List<Batch> samples() {
        Batch plain = Taillard.generate(1, 72, 8).toBuilder()
                .blocking(Rule.parseLine("repeat:RCb,RSb,RCb*,Wb", 8))
                .build();
        Batch wide = plain.toBuilder()
                .jobs(IntStream.range(0, plain.jobs().size())
                        .mapToObj(i -> plain.jobs().get(i).withFamily("F" + i % 2))
                        .toList())
                .setups(List.of(new Setup("M1", "F0", "F1", 9.001), new Setup("M3", "F1", "F0", 20)))
                .build();
        Batch late = plain.toBuilder()
                .jobs(plain.jobs().stream()
                        .limit(30)
                        .map(job -> job.withDueAt(2000.0))
                        .toList())
                .objective(Objective.TARDINESS)
                .build();
        return List.of(
                plain,
                wide,
                plain.toBuilder().objective(Objective.FLOW_TIME).build(),
                late,
                Taillard.generate(1, 72, 20));
    }
}
