package dev.hiveline.messaging.mapping;

import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Violation;
import dev.hiveline.engine.run.RunRequest;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a message says to the readers of 0.1.0 and 0.2.0, which skip the fields that they do not know, {@code requires}
 * among them. Such a worker must fail a request rather than plan it without a feature, and such a reader of results
 * must be able to read each one without being misled.
 */
final class OlderReaders {
    /** The features of 0.2.0. Later ones follow them in {@link Feature}. */
    static final Set<Feature> SECOND_RELEASE = EnumSet.range(Feature.BLOCKING, Feature.FOLLOWS);

    /** Such a worker fails a run whose algorithm it does not know, and quotes the first 80 characters. */
    private static final String NEWER_MARK = " (this run needs a worker newer than 0.2.0)";

    /** A worker of 0.2.0 takes this mark off, and no other. */
    private static final String PLANT_MARK = " (this plant needs a worker newer than 0.1.0)";

    private static final Pattern MARK =
            Pattern.compile("(" + Pattern.quote(PLANT_MARK) + "|" + Pattern.quote(NEWER_MARK) + ")$");
    private static final String INFEASIBLE =
            "INFEASIBLE: this schedule breaks a deadline or a longest wait. The field violations lists them.";
    private static final String LATE_JOBS =
            "The objective is late-jobs, not tardiness: each value is the summed weight of the jobs that end late.";
    private static final String MAX_AGE =
            "Some waits that are listed as too long are ages: the job is too old when it ends on that step.";
    private static final String RETURNS =
            "Resources serve several steps, which this reader cannot show: it lists some visits as skipped. Upgrade it.";
    private static final String GOALS = "The run has ranked goals, and no objective: each value is that of the goal ";

    private OlderReaders() {}

    static String markedAlgorithm(RunRequest request) {
        Set<Feature> features = request.batch().features();
        String mark = !SECOND_RELEASE.containsAll(features)
                ? NEWER_MARK
                : request.batch().isPlant() ? PLANT_MARK : "";
        return request.options().algorithm().label() + mark;
    }

    static String unmarkedAlgorithm(CharSequence text) {
        return MARK.matcher(text).replaceFirst("");
    }

    /** The nearest objective that such a reader can name. It refuses a result with any other. */
    static Objective objective(Objective exact) {
        return exact == Objective.LATE_JOBS ? Objective.TARDINESS : exact;
    }

    /** The nearer kind that such a reader can name. It refuses a result with any other. */
    static Violation.Kind kind(Violation.Kind exact) {
        return exact == Violation.Kind.DEADLINE ? exact : Violation.Kind.MAX_WAIT;
    }

    /** The run's warnings, after those that say what such a reader cannot see. */
    static List<String> withWarnings(Schedule schedule, List<String> warnings) {
        var all = new ArrayList<String>();
        if (!schedule.feasible()) {
            all.add(INFEASIBLE);
        }
        if (schedule.objective() == Objective.LATE_JOBS) {
            all.add(LATE_JOBS);
        }
        if (schedule.violations().stream().anyMatch(broken -> broken.kind() == Violation.Kind.MAX_AGE)) {
            all.add(MAX_AGE);
        }
        if (schedule.resources().stream().anyMatch(use -> !use.also().isEmpty())) {
            all.add(RETURNS);
        }
        schedule.goals().stream()
                .limit(1)
                .filter(first -> first.objective().isEmpty())
                .forEach(first -> all.add(GOALS + first.label() + "."));
        all.addAll(warnings);
        return all;
    }

    static List<String> withoutWarnings(List<String> all) {
        return all.stream()
                .dropWhile(warning ->
                        List.of(INFEASIBLE, LATE_JOBS, MAX_AGE, RETURNS).contains(warning) || warning.startsWith(GOALS))
                .toList();
    }
}
