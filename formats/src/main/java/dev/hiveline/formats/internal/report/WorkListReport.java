package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Closure;
import dev.hiveline.engine.CrewUse;
import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Operation;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An HTML page to print, with a sheet of paper per resource and per crew. It has no script, and all text in it is escaped. */
public final class WorkListReport {
    private static final int MOST_NOTE_COLUMNS = 4;
    private static final int MOST_VIOLATIONS = 3;
    private static final int MOST_PAUSES = 8;

    /** Up to these many jobs, a list is set on its side in large type, and then upright in small type. */
    private static final int ROOMY_ROWS = 12;

    private static final int COMPACT_ROWS = 28;
    private static final String STYLE = """
            <style>
            @page{size:A4 landscape;margin:10mm}@page upright{size:A4 portrait;margin:8mm}
            body{font:13px/1.25 Helvetica,Arial,"Liberation Sans",sans-serif;color:#111827;background:#fff;margin:24px}
            section{margin-bottom:40px}section+section{break-before:page}
            h1{font-size:22px;margin:0 0 2px}p{margin:4px 0}.quiet{color:#4b5563}
            .alert{border:2px solid #b91c1c;color:#991b1b;font-weight:bold;padding:4px 8px;margin-bottom:8px}
            table{border-collapse:collapse;width:100%;margin:8px 0}tr{break-inside:avoid}
            th,td{border-bottom:1px solid #9ca3af;padding:.4em .45em;text-align:left;vertical-align:top}
            thead th{border-bottom:2px solid #111827}.TIME span,.short{white-space:nowrap}h1,p,.long{overflow-wrap:anywhere}
            .load>*{border-top:2px solid #111827}
            .tick::before{content:"";display:block;width:.9em;height:.9em;border:1px solid #111827}
            @media screen{.running{display:none}}.running td{font-weight:bold;border:0}
            @media print{body,section{margin:0}table{font-size:12px}
            .compact,.dense{page:upright}.compact table{font-size:9px}
            .dense table{font-size:7px}.dense th,.dense td{padding:.1em .3em}}
            </style>
            """;

    private static final int LONGEST_WORD = 24;
    private static final int SHORT_TEXT = 8;

    private final Report report;
    private final Summary summary;
    private final DayTimes times;
    private final String footer;
    private final Writer out;

    private WorkListReport(Report report, Writer out) {
        this.report = report;
        this.summary = new Summary(report);
        this.times = DayTimes.of(report);
        this.out = out;
        this.footer = "Plan: " + run() + ". Steps: " + report.steps() + ". "
                + report.figures().sentences();
    }

    /**
     * Writes the lists.
     *
     * @param only a resource, a crew, or a step for all its resources; absent for every one
     * @param day whose work is listed; absent for the whole plan
     */
    public static void write(Report report, @Nullable String only, @Nullable LocalDate day, Writer out)
            throws IOException {
        List<Lane> lanes = report.lanes().stream()
                .filter(lane ->
                        only == null || only.equals(lane.name()) || lane.use().serves(only))
                .toList();
        List<CrewList> crews = CrewList.of(report).stream()
                .filter(crew -> only == null || only.equals(crew.name()))
                .toList();
        if (only != null && lanes.isEmpty() && crews.isEmpty()) {
            throw unknownResource(
                    only,
                    report.lanes().stream().map(Lane::name).toList(),
                    report.schedule().crews().stream().map(CrewUse::crew).toList());
        }
        if (day != null) {
            if (!report.timeline().hasDate()) {
                throw new InvalidInputException("day", "A work list for one day needs a start with a date.");
            }
            double from = report.timeline().timeOf(day.atStartOfDay());
            double to = report.timeline().timeOf(day.plusDays(1).atStartOfDay());
            lanes = lanes.stream().map(lane -> lane.between(from, to)).toList();
            crews = crews.stream().map(crew -> crew.between(from, to)).toList();
        }
        new WorkListReport(report, out).document(lanes, crews);
    }

    public static InvalidInputException unknownResource(String name, List<String> resources, List<String> crews) {
        return new InvalidInputException(
                "resource",
                "There is no resource " + (crews.isEmpty() ? "" : "or crew ") + Words.quote(name) + ". "
                        + Words.suggest(
                                name,
                                Stream.concat(resources.stream(), crews.stream())
                                        .toList()));
    }

    private void document(List<Lane> lanes, List<CrewList> crews) throws IOException {
        out.write("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
        element("title", "", (report.schedule().feasible() ? "" : "INFEASIBLE: ") + "Work list, " + run());
        out.write("<meta name=\"viewport\" content=\"width=device-width\">\n" + STYLE + "</head>\n<body>\n<main>\n");
        for (Lane lane : lanes) {
            section(lane);
        }
        for (CrewList crew : crews) {
            section(crew);
        }
        out.write("</main>\n</body>\n</html>\n");
    }

    private void section(Lane lane) throws IOException {
        List<Lane.Visit> visits = lane.visits();
        open(lane.title(), visits.size());
        if (!visits.isEmpty()) {
            long jobs = visits.stream().map(Lane.Visit::position).distinct().count();
            String rounds = lane.isOven()
                    ? " in " + Words.count(lane.loads().size(), "load")
                    : jobs < visits.size() ? " in " + visits.size() + " visits" : "";
            scope(
                    Words.count(jobs, "job") + rounds,
                    visits.get(0).operation().start(),
                    visits.stream()
                            .mapToDouble(visit -> visit.operation().freedAt())
                            .max()
                            .orElseThrow());
            table(
                    lane.title(),
                    new WorkListings(report).resources(List.of(lane), MOST_NOTE_COLUMNS),
                    row -> lane.isOven()
                            && row > 0
                            && visits.get(row).load() != visits.get(row - 1).load());
            pauses(lane);
        }
        close();
    }

    private void section(CrewList crew) throws IOException {
        List<CrewList.Row> rows = crew.rows();
        open(crew.title(), rows.size());
        if (!rows.isEmpty()) {
            scope(
                    Words.count(rows.size(), "task"),
                    rows.get(0).task().start(),
                    rows.stream().mapToDouble(row -> row.task().end()).max().orElseThrow());
            table(crew.title(), new WorkListings(report).crews(List.of(crew), false), row -> false);
        }
        close();
    }

    private void open(String title, int rows) throws IOException {
        out.write("<section class=\"" + (rows <= ROOMY_ROWS ? "roomy" : rows <= COMPACT_ROWS ? "compact" : "dense")
                + "\">\n");
        Optional<String> infeasible = report.brokenLimits().heading();
        if (infeasible.isPresent()) {
            element(
                    "p",
                    "alert",
                    infeasible.get() + " "
                            + String.join(" ", report.brokenLimits().worst(MOST_VIOLATIONS)));
        }
        element("h1", "", title);
        if (rows == 0) {
            element("p", "", "No work is planned.");
        }
    }

    private void scope(String amount, double from, double to) throws IOException {
        element(
                "p",
                "",
                amount + ", from " + report.full(from) + " to " + report.full(to)
                        + summary.zone().map(zone -> " (" + zone.text() + ")").orElse("") + ".");
        if (report.hasGoal(Term.EARLINESS) || report.hasGoal(Term.TIME_IN_PLANT)) {
            element(
                    "p",
                    "",
                    "Keep to the start times, even if a job could start sooner: the plan starts work as late as pays.");
        }
    }

    private void close() throws IOException {
        element("p", "quiet", footer);
        out.write("</section>\n");
    }

    /** A printer repeats the head on each page, so every page has its title. */
    private void table(String title, Listing listing, IntPredicate opensLoad) throws IOException {
        out.write("<table>\n<thead><tr class=\"running\"><td colspan=\""
                + (listing.columns().size() + 1) + "\">" + Svg.escape(title) + "</td></tr><tr>");
        for (Listing.Column column : listing.columns()) {
            out.write("<th scope=\"col\"" + breakable(column.header()) + ">" + Svg.escape(column.header()) + "</th>");
        }
        out.write("<th scope=\"col\">Done</th></tr></thead>\n<tbody>\n");
        for (int row = 0; row < listing.rows(); row++) {
            out.write(opensLoad.test(row) ? "<tr class=\"load\">" : "<tr>");
            for (Listing.Column column : listing.columns()) {
                cell(column.kind(), column.cells().at(row));
            }
            out.write("<td class=\"tick\"></td></tr>\n");
        }
        out.write("</tbody>\n</table>\n");
    }

    private void cell(Listing.Kind kind, @Nullable Object value) throws IOException {
        if (kind == Listing.Kind.TIME && value instanceof Double time) {
            // A line may break between the day and the time of day, and nowhere else.
            out.write("<td class=\"TIME\"><span>"
                    + Svg.escape(times.at(time)).replaceFirst(" (?=\\d\\d:)", "</span> <span>") + "</span></td>");
        } else {
            String text =
                    value instanceof Number number ? Text.number(number.doubleValue()) : Objects.toString(value, "");
            out.write("<td" + breakable(text) + ">" + Svg.escape(text) + "</td>");
        }
    }

    private void pauses(Lane lane) throws IOException {
        List<Closure> pauses = lane.loads().stream()
                .map(load -> load.get(0).operation())
                .filter(lane::pauses)
                .flatMap((Operation work) -> lane.closedBetween(work.start(), work.end()).stream())
                .toList();
        if (!pauses.isEmpty()) {
            String listed = pauses.stream()
                    .limit(MOST_PAUSES)
                    .map(pause -> times.at(pause.from()) + " to " + times.at(pause.to()))
                    .collect(Collectors.joining("; "));
            int more = pauses.size() - MOST_PAUSES;
            element(
                    "p",
                    "",
                    "Work pauses " + listed + (more > 0 ? "; and " + Words.count(more, "more time") : "") + ".");
        }
    }

    private static String breakable(String text) {
        return text.length() > LONGEST_WORD ? " class=\"long\"" : text.length() <= SHORT_TEXT ? " class=\"short\"" : "";
    }

    private String run() {
        return report.result().id() == null
                ? report.size()
                : "run " + report.result().id();
    }

    private void element(String name, String style, String text) throws IOException {
        out.write("<" + name + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">" + Svg.escape(text) + "</"
                + name + ">\n");
    }
}
