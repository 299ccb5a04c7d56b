package dev.hiveline.bench.search;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import java.util.List;
import java.util.Locale;

/** A set of problems with their rules, their time and the value that results are measured against. */
enum Suite {
    PAPER("the paper's printed minimum"),
    MIXED("the recorded value of the C++ iterated greedy"),
    RSB("the best known value"),
    WB("the best known value"),
    SMALL("the optimum"),
    THREADS("the recorded value of the C++ iterated greedy"),
    LARGE("NEH"),
    UNLIKE("NEH"),
    TUNING("NEH"),
    REAL("NEH");

    /** The rules that the paper's table 5 is inferred to use. */
    static final String MIXED_RULES = "repeat:RCb,RSb,RCb*,Wb";

    private final String referenceName;

    Suite(String referenceName) {
        this.referenceName = referenceName;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<Problem> problems() {
        return switch (this) {
            case PAPER -> Problems.taillard(110);
            case MIXED, RSB, WB, THREADS -> Problems.taillard(120);
            case SMALL -> Problems.small();
            case LARGE -> Problems.large();
            case UNLIKE -> Problems.unlike();
            case TUNING -> Problems.tuning();
            case REAL -> Problems.realLines();
        };
    }

    String rules() {
        return switch (this) {
            case RSB -> "RSb";
            case WB -> "Wb";
            default -> MIXED_RULES;
        };
    }

    List<String> solvers() {
        return switch (this) {
            case THREADS -> List.of("bee-colony+2@0.6", "bee-colony");
            case REAL -> List.of("bee-colony", "cp-sat@12");
            default -> List.of("bee-colony");
        };
    }

    double seconds(Problem problem, Batch batch) {
        return switch (this) {
            case PAPER -> Math.max(0.1, Figures.get("paper-seconds", problem) / 20);
            case SMALL -> 0.1;
            case LARGE -> 10;
            case REAL -> 5;
            default -> 5 * batch.jobs().size() * batch.machines().size() / 1000.0;
        };
    }

    String referenceName(String rules) {
        return measuresAgainstNeh(rules) ? "NEH" : referenceName;
    }

    double reference(Problem problem, Batch batch, String rules) {
        if (measuresAgainstNeh(rules)) {
            return solve(batch, Algorithm.NEH).schedule().objectiveValue();
        }
        return switch (this) {
            case PAPER -> Figures.get("paper-min", problem);
            case RSB -> Figures.get("best-rsb", problem);
            case WB -> Figures.get("best-wb", problem);
            case SMALL -> optimum(batch);
            default -> Figures.get("baseline-mixed", problem);
        };
    }

    /** Published figures hold for the suite's own rules only. */
    private boolean measuresAgainstNeh(String rules) {
        return referenceName.equals("NEH") || (this != SMALL && !rules.equals(rules()));
    }

    private static double optimum(Batch batch) {
        Solution exact = solve(batch, Algorithm.EXACT);
        if (exact.stopReason() != StopReason.OPTIMAL) {
            throw new IllegalStateException("exact did not prove an optimum for " + batch);
        }
        return exact.schedule().objectiveValue();
    }

    private static Solution solve(Batch batch, Algorithm algorithm) {
        return Solver.solve(
                batch, SolveOptions.defaults().withAlgorithm(algorithm).withTimeLimitSeconds(600));
    }
}
