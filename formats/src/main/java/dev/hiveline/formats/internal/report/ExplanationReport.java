package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.analysis.Link;
import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An explanation in words: a summary, and the chain as a table. */
public final class ExplanationReport {
    private static final int LEAST_ROOM = 20;

    /** A long text goes on in rows that have no link. */
    private record Row(@Nullable Link link, String text) {
        String cell(Function<Link, String> value) {
            return link == null ? "" : value.apply(link);
        }
    }

    private final Explanation explanation;
    private final @Nullable Schedule schedule;
    private final Timeline timeline;

    /** With the schedule, the text also has the limits that it breaks and its figures. */
    public ExplanationReport(Explanation explanation, @Nullable Schedule schedule, Timeline timeline) {
        this.schedule = schedule;
        this.explanation = explanation;
        this.timeline = timeline;
    }

    public String summary() {
        return ending() + " " + causes();
    }

    public void write(Writer out, int columns) throws IOException {
        List<Link> chain = explanation.chain();
        var screen = new Screen(out, columns);
        if (schedule != null) {
            new BrokenLimits(schedule, false, timeline).write(screen);
        }
        screen.line(ending() + " " + stay());
        out.write("\n");
        int room = columns
                - table(chain.stream().map(link -> new Row(link, "")).toList()).width()
                + "Because".length();
        var rows = new ArrayList<Row>();
        OwnNames names = schedule == null ? null : OwnNames.of(schedule);
        for (Link link : chain) {
            List<String> lines = TextWidth.wrap(Text.safe(text(link, names)), Math.max(LEAST_ROOM, room));
            rows.add(new Row(link, lines.get(0)));
            lines.stream().skip(1).forEach(line -> rows.add(new Row(null, line)));
        }
        table(rows).write(out, columns);
        out.write("\n");
        List<Map.Entry<String, Double>> parts = parts();
        new TextTable(parts.size())
                .left("The time until then", i -> parts.get(i).getKey())
                .right("Length", i -> timeline.length(parts.get(i).getValue()))
                .write(out, columns);
        if (schedule != null) {
            screen.blankLine();
            screen.line("The whole plan");
            screen.facts(new PlanFigures(schedule, timeline).facts());
        }
    }

    /** A link names resources, except at the end of a text about a wait or an age, where it names a step. */
    private String text(Link link, @Nullable OwnNames names) {
        String text = link.text();
        if (schedule != null && names != null && names.hasReturns()) {
            for (String step : schedule.machines()) {
                if (text.endsWith(" after " + step)) {
                    return text.substring(0, text.length() - step.length())
                            + names.inSentence(schedule, schedule.sequence().indexOf(link.job()), step);
                }
            }
        }
        return text;
    }

    private TextTable table(List<Row> rows) {
        return new TextTable(rows.size())
                .left("From", i -> rows.get(i).cell(link -> timeline.full(link.from(), false)))
                .right("Length", i -> rows.get(i).cell(link -> length(link.from(), link.to())))
                .left("Because", i -> rows.get(i).text());
    }

    private String ending() {
        JobOutcome job = explanation.job();
        Double deadline = job.deadline();
        String late = job.lateness() > 0 ? ", " + timeline.length(job.lateness()) + " after it is due" : "";
        String missed = deadline != null && job.end() > deadline
                ? ", " + length(deadline, job.end()) + " past its deadline"
                : "";
        return job.name() + " ends at " + timeline.full(job.end(), false) + late + missed + ".";
    }

    private String stay() {
        JobOutcome job = explanation.job();
        Double due = job.dueAt();
        return "It is in the plant for " + length(job.start(), job.end())
                + (due != null && job.end() < due
                        ? ", and ends " + length(job.end(), due) + " before it is due."
                        : ".");
    }

    private String causes() {
        return parts().stream()
                .map(part -> part.getKey() + " " + timeline.length(part.getValue()))
                .collect(Collectors.joining(", ", "The time until then: ", "."));
    }

    /** The largest first. */
    private List<Map.Entry<String, Double>> parts() {
        Explanation.Totals totals = explanation.totals();
        var parts = new LinkedHashMap<String, Double>();
        parts.put("its own work", totals.work());
        parts.put("other jobs' work", totals.otherWork());
        parts.put("setups", totals.setup());
        boolean onPurpose = explanation.chain().stream().anyMatch(link -> link.kind() == Link.Kind.ON_PURPOSE);
        boolean forCrews = explanation.chain().stream().anyMatch(link -> link.kind() == Link.Kind.CREW);
        parts.put(
                (onPurpose ? "waits and late starts" : "waits") + (forCrews ? " (also for crews)" : ""),
                totals.waiting());
        parts.put("closed time", totals.closed());
        parts.put("time before the chain begins", totals.before());
        return parts.entrySet().stream()
                .filter(part -> part.getValue() > 0 || explanation.job().end() == 0)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .toList();
    }

    private String length(double from, double to) {
        return timeline.length(
                BigDecimal.valueOf(to).subtract(BigDecimal.valueOf(from)).doubleValue());
    }
}
