package dev.hiveline.gateway.cluster;

import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.gateway.runs.Outcome;
import dev.hiveline.gateway.runs.Position;
import dev.hiveline.gateway.runs.Search;
import dev.hiveline.gateway.runs.Submission.Terms;
import dev.hiveline.messaging.mapping.ProgressMapping;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.schemas.Failure;
import dev.hiveline.schemas.Progress;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.Result;
import dev.hiveline.schemas.StopCause;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Boils messages down to what memory keeps. Of an array it uses only the length, goals and their values aside. */
final class Summaries {
    private static final int LONGEST_TEXT = 1_000;

    private Summaries() {}

    /** The line may come from the record's key. */
    static Terms terms(Request request, @Nullable String line) {
        CharSequence priority = request.getPriority();
        CharSequence objective = request.getObjective();
        String algorithm = RequestMapping.algorithm(request);
        boolean hasGoals = request.getGoals() != null && !request.getGoals().isEmpty();
        int workers = requireNonNullElse(request.getWorkers(), 1);
        return new Terms(
                request.getJobs().size(),
                request.getMachines().size(),
                objective == null
                        ? (hasGoals ? null : Objective.MAKESPAN)
                        : ifValid(() -> Objective.parse(objective.toString())),
                requireNonNullElse(ifValid(() -> goals(request)), List.of()),
                algorithm == null ? SolveOptions.defaults().algorithm() : ifValid(() -> Algorithm.parse(algorithm)),
                ifValid(() -> timeLimit(request)),
                name(line),
                priority == null ? Priority.NORMAL : ifValid(() -> Priority.parse(priority.toString())),
                name(request.getReplaces()),
                name(request.getReplan()),
                Boolean.TRUE.equals(request.getDraft()),
                workers >= 1 && workers <= Limits.WORKERS ? workers : null);
    }

    static Search search(Position at, Progress progress) {
        if (progress.getSequence().isEmpty()) {
            throw new IllegalArgumentException("The progress has no sequence.");
        }
        Score score = ProgressMapping.score(progress);
        return new Search(
                at,
                progress.getOrigin(),
                new Score(
                        number(score.violation()),
                        number(score.value()),
                        score.makespan(),
                        goalValues(score.goalValues())),
                number(progress.getLowerBound()),
                number(progress.getFoundAtSeconds() == 0 ? progress.getElapsedSeconds() : progress.getFoundAtSeconds()),
                number(progress.getElapsedSeconds()),
                progress.getPaused(),
                Math.max(1, Math.min(Limits.WORKERS, requireNonNullElse(progress.getSearching(), 1))));
    }

    static Outcome outcome(Position at, long timestamp, Result result) {
        StopCause cause = result.getStopReason();
        Double value = result.getObjectiveValue();
        Failure failure = result.getError();
        return new Outcome(
                at,
                timestamp,
                ResultMapping.status(result),
                cause == null || cause == StopCause.UNKNOWN ? null : cause.name(),
                value == null
                        ? null
                        : new Outcome.Figures(
                                number(ResultMapping.violation(result)),
                                number(value),
                                number(requireNonNullElse(result.getLowerBound(), 0.0)),
                                number(requireNonNullElse(result.getMakespan(), value)),
                                number(requireNonNullElse(result.getElapsedSeconds(), 0.0)),
                                goalValues(requireNonNullElse(result.getGoalValues(), List.of()))),
                failure == null ? null : new RunError(clip(failure.getCode()), clip(failure.getMessage())));
    }

    private static List<Goal> goals(Request request) {
        List<CharSequence> levels = requireNonNullElse(request.getGoals(), List.of());
        return levels.size() > Limits.GOALS || levels.stream().anyMatch(level -> level.length() > LONGEST_TEXT)
                ? List.of()
                : List.copyOf(levels.stream()
                        .map(level -> Goal.parse(level.toString()))
                        .toList());
    }

    private static List<Double> goalValues(List<Double> values) {
        if (values.size() > Limits.GOALS) {
            throw new IllegalArgumentException("The record holds the values of " + values.size() + " goals.");
        }
        values.forEach(Summaries::number);
        return List.copyOf(values);
    }

    private static double timeLimit(Request request) {
        SolveOptions options = SolveOptions.defaults();
        if (request.getTimeLimitSeconds() != null) {
            options = options.withTimeLimitSeconds(request.getTimeLimitSeconds());
        } else if (request.getMaxIterations() != null) {
            options = options.withMaxIterations(request.getMaxIterations());
        } else if (request.getNoImprovementSeconds() != null) {
            options = options.withNoImprovementSeconds(request.getNoImprovementSeconds());
        }
        return options.effectiveTimeLimit().toNanos() / 1e9;
    }

    private static double number(double value) {
        if (!Double.isFinite(value) || value < 0) {
            throw new IllegalArgumentException("The record holds the figure " + value + ".");
        }
        return value;
    }

    private static @Nullable String name(@Nullable CharSequence text) {
        return text == null || text.length() > Limits.NAME_LENGTH ? null : text.toString();
    }

    private static String clip(CharSequence text) {
        return text.length() > LONGEST_TEXT ? text.subSequence(0, LONGEST_TEXT) + "..." : text.toString();
    }

    private static <T> @Nullable T ifValid(Supplier<T> parser) {
        try {
            return parser.get();
        } catch (InvalidInputException e) {
            return null;
        }
    }
}
