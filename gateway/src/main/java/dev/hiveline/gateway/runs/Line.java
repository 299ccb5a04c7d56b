package dev.hiveline.gateway.runs;

import static java.util.Objects.requireNonNull;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The runs that name one line. The newest is the one that was submitted last, whichever finished last. Drafts
 * are only counted.
 *
 * @param plan the newest finished run that has a schedule
 * @param pending the newest unfinished run, if it is newer than the plan
 */
public record Line(
        String name, int runs, @Nullable Run plan, @Nullable Run pending) {
    /** The lines of runs that come newest first, by name. */
    public static SortedMap<String, Line> of(Stream<Run> newestFirst) {
        var lines = new TreeMap<String, Line>();
        newestFirst.forEachOrdered(run -> {
            String name = nameOf(run);
            if (name != null) {
                lines.put(
                        name,
                        lines.getOrDefault(name, new Line(name, 0, null, null)).withOlder(run));
            }
        });
        return lines;
    }

    public static @Nullable String nameOf(Run run) {
        Submission request = run.submission();
        Submission.Terms terms = request == null ? null : request.terms();
        return terms == null ? null : terms.line();
    }

    private Line withOlder(Run run) {
        Submission.Terms terms = requireNonNull(requireNonNull(run.submission()).terms());
        if (terms.draft()) {
            return new Line(name, runs + 1, plan, pending);
        }
        Outcome outcome = run.outcome();
        boolean isPlan = plan == null && outcome != null && outcome.figures() != null;
        boolean isPending = plan == null && pending == null && outcome == null;
        return new Line(name, runs + 1, isPlan ? run : plan, isPending ? run : pending);
    }
}
