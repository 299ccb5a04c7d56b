package dev.hiveline.bench.search;

import static java.util.stream.Collectors.joining;

import dev.hiveline.bench.search.Contender.Answer;
import dev.hiveline.bench.search.Contender.Point;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * One checked run, and its line in the result file.
 *
 * @param key what was run
 * @param group the problem's size class
 * @param reference the value that the suite measures against
 * @param answer what the solver reported
 */
record Result(Key key, String group, double reference, Answer answer) {
    static final String HEADER =
            "suite,instance,rules,solver,seed,limit,group,reference,value,bound,seconds,trace,sequence";

    /** What makes two runs the same run. The limit is in seconds. */
    record Key(String suite, String instance, String rules, String solver, long seed, double limit) {}

    /** Fails unless the plain evaluator confirms the answer. */
    Result checkedAgainst(Batch batch) {
        double plain = Schedule.of(batch, answer.sequence()).objectiveValue();
        if (plain != value() || answer.bound() > plain) {
            throw new IllegalStateException("%s reports %s with bound %s on %s, but its sequence gives %s"
                    .formatted(key.solver(), value(), answer.bound(), key.instance(), plain));
        }
        return this;
    }

    double value() {
        return answer.trace().get(answer.trace().size() - 1).value();
    }

    double gap() {
        return percentAbove(value(), reference);
    }

    static double percentAbove(double value, double base) {
        return value == base ? 0 : 100 * (value - base) / base;
    }

    /** When the run first had this value or a better one; infinite if never. */
    double secondsToReach(double target) {
        return answer.trace().stream()
                .filter(point -> point.value() <= target)
                .mapToDouble(Point::seconds)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The best value at a time; infinite before the first schedule. */
    double valueAt(double seconds) {
        return answer.trace().stream()
                .filter(point -> point.seconds() <= seconds)
                .mapToDouble(Point::value)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** No field holds a comma or a quote: lists are separated by spaces. */
    String toLine() {
        return String.join(
                ",",
                key.suite(),
                key.instance(),
                key.rules().replace(',', ' '),
                key.solver(),
                Long.toString(key.seed()),
                Markdown.plain(key.limit()),
                group,
                Markdown.plain(reference),
                Markdown.plain(value()),
                Markdown.plain(answer.bound()),
                Markdown.plain(answer.seconds()),
                answer.trace().stream()
                        .map(point ->
                                String.format(Locale.ROOT, "%.6f:%s", point.seconds(), Markdown.plain(point.value())))
                        .collect(joining(" ")),
                String.join(" ", answer.sequence()));
    }

    static Result fromLine(String line) {
        String[] field = line.split(",", -1);
        if (field.length != HEADER.split(",", -1).length) {
            throw new IllegalArgumentException("Not a line of a result file: " + line);
        }
        List<Point> trace = Arrays.stream(field[11].split(" ", -1))
                .map(point -> point.split(":", -1))
                .map(pair -> new Point(Double.parseDouble(pair[0]), Double.parseDouble(pair[1])))
                .toList();
        return new Result(
                new Key(
                        field[0],
                        field[1],
                        field[2].replace(' ', ','),
                        field[3],
                        Long.parseLong(field[4]),
                        Double.parseDouble(field[5])),
                field[6],
                Double.parseDouble(field[7]),
                new Answer(
                        List.of(field[12].split(" ", -1)),
                        trace,
                        Double.parseDouble(field[9]),
                        Double.parseDouble(field[10])));
    }
}
