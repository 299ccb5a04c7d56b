package dev.hiveline.gateway.http;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.gateway.runs.Outcome;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.Search;
import dev.hiveline.gateway.runs.Submission;
import dev.hiveline.gateway.runs.Submission.Terms;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands.
 *
 * @param id the run's name
 * @param status a run that a worker has handed back is QUEUED again, and keeps its value
 * @param stopReason why the search ended
 * @param line the line that the run is for
 * @param priority absent when it is normal
 * @param replaces the run that it replaces
 * @param replan the run that it was re-planned from
 * @param draft present for a trial, which never becomes its line's plan by itself
 * @param submittedAt the time on the request's record
 * @param finishedAt the time on the result's record
 * @param jobCount the jobs in the batch
 * @param machineCount the machines in the line
 * @param objective what the value measures: the objective, or the first goal
 * @param goals the ranked goals, if the request has any
 * @param algorithm how the run searches
 * @param timeLimitSeconds the longest that it may search
 * @param workers how many slots may search it at once; absent when that is one
 * @param searching how many slots are searching now; present while it is RUNNING
 * @param objectiveValue the best value so far
 * @param goalValues the best plan's value for each goal
 * @param lowerBound no order has a lower value
 * @param gapPercent the distance from the value down to the bound, as a percentage of the value
 * @param makespan the end of the last job, once the run has its result
 * @param feasible whether its result keeps every deadline, longest wait and age
 * @param violation by how much the best plan so far breaks those limits; absent when it keeps them, and once the run has ended
 * @param elapsedSeconds search time so far
 * @param error why the run failed
 */
@Schema(name = "RunSummary")
record RunSummary(
        String id,
        RunStatus status,
        @Nullable String stopReason,
        @Nullable String line,
        @Nullable String priority,
        @Nullable String replaces,
        @Nullable String replan,
        @Nullable Boolean draft,
        @Schema(format = "date-time") @Nullable String submittedAt,
        @Schema(format = "date-time") @Nullable String finishedAt,
        @Nullable Integer jobCount,
        @Nullable Integer machineCount,
        @Nullable String objective,
        @Nullable List<String> goals,
        @Nullable String algorithm,
        @Nullable Double timeLimitSeconds,
        @Nullable Integer workers,
        @Nullable Integer searching,
        @Nullable Double objectiveValue,
        @Nullable List<Double> goalValues,
        @Nullable Double lowerBound,
        @Nullable Double gapPercent,
        @Nullable Double makespan,
        @Nullable Boolean feasible,
        @Nullable Double violation,
        @Nullable Double elapsedSeconds,
        @Nullable RunError error) {

    static RunSummary of(Run run) {
        Optional<Submission> request = Optional.ofNullable(run.submission());
        Optional<Terms> terms = request.map(Submission::terms);
        Optional<Outcome> outcome = Optional.ofNullable(run.outcome());
        Optional<Outcome.Figures> result = outcome.map(Outcome::figures);
        Optional<Search> search = Optional.ofNullable(run.search());
        Optional<Double> value =
                result.map(Outcome.Figures::objectiveValue).or(() -> search.map(Search::objectiveValue));
        Optional<Double> bound = result.map(Outcome.Figures::lowerBound).or(() -> search.map(Search::lowerBound));
        List<String> goals = terms.map(Terms::goals).orElse(List.of()).stream()
                .map(Goal::label)
                .toList();
        List<Double> goalValues = result.map(Outcome.Figures::goalValues)
                .or(() -> search.map(it -> it.score().goalValues()))
                .orElse(List.of());
        return new RunSummary(
                run.id(),
                run.status(),
                outcome.map(Outcome::stopReason).orElse(null),
                terms.map(Terms::line).orElse(null),
                terms.map(Terms::priority)
                        .filter(it -> it != Priority.NORMAL)
                        .map(Priority::label)
                        .orElse(null),
                terms.map(Terms::replaces).orElse(null),
                terms.map(Terms::replan).orElse(null),
                terms.map(Terms::draft).filter(it -> it).orElse(null),
                request.map(it -> time(it.timestamp())).orElse(null),
                outcome.map(it -> time(it.timestamp())).orElse(null),
                terms.map(Terms::jobs).orElse(null),
                terms.map(Terms::machines).orElse(null),
                goals.isEmpty()
                        ? terms.map(Terms::objective).map(it -> it.label()).orElse(null)
                        : goals.get(0),
                ifAny(goals),
                terms.map(Terms::algorithm).map(it -> it.label()).orElse(null),
                terms.map(Terms::timeLimitSeconds).orElse(null),
                terms.map(Terms::workers).filter(it -> it > 1).orElse(null),
                run.searching() == 0 ? null : run.searching(),
                value.orElse(null),
                ifAny(goalValues),
                bound.orElse(null),
                value.map(it -> gap(it, bound.orElse(0.0))).orElse(null),
                result.map(Outcome.Figures::makespan).orElse(null),
                result.map(Outcome.Figures::feasible).orElse(null),
                search.map(it -> it.score().violation())
                        .filter(it -> it > 0 && outcome.isEmpty())
                        .orElse(null),
                result.map(Outcome.Figures::elapsedSeconds)
                        .or(() -> search.map(Search::elapsedSeconds))
                        .map(RunSummary::threePlaces)
                        .orElse(null),
                outcome.map(Outcome::error).orElse(null));
    }

    static <T> @Nullable List<T> ifAny(List<T> items) {
        return items.isEmpty() ? null : items;
    }

    static double threePlaces(double number) {
        return Math.round(number * 1_000) / 1_000.0;
    }

    private static double gap(double value, double bound) {
        return value <= bound ? 0 : threePlaces(100 * (value - bound) / value);
    }

    private static String time(long epochMillis) {
        return Instant.ofEpochMilli(epochMillis).toString();
    }
}
