package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.analysis.Comparison;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.analysis.Ranking;
import dev.hiveline.formats.internal.json.AnalysisWriter;
import dev.hiveline.formats.internal.report.ComparisonReport;
import dev.hiveline.formats.internal.report.ExplanationReport;
import dev.hiveline.formats.internal.report.RankingReport;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** The two ways to write an explanation, a comparison or a ranking. Streams are left open. */
public enum AnalysisFormat {
    TABLE(OutputFormat.TABLE),
    JSON(OutputFormat.JSON);

    private static final int COLUMNS = 80;

    private interface Report {
        void writeTo(Writer out) throws IOException;
    }

    private final OutputFormat format;

    AnalysisFormat(OutputFormat format) {
        this.format = format;
    }

    /** Any other format is an {@link InvalidInputException} that names the command. */
    public static AnalysisFormat of(OutputFormat format, String command) {
        return switch (format) {
            case TABLE -> TABLE;
            case JSON -> JSON;
            default ->
                throw new InvalidInputException(
                        "format", command + " writes table or json, not " + format.label() + ".");
        };
    }

    public String mediaType() {
        return format.mediaType();
    }

    public void write(Ranking ranking, OutputStream out) throws IOException {
        write(ranking, null, out);
    }

    /** With the batch that was studied, the text has its unit and only the totals that apply to it. */
    public void write(Ranking ranking, @Nullable Batch batch, OutputStream out) throws IOException {
        if (this == JSON) {
            AnalysisWriter.write(ranking, out);
        } else {
            text(out, writer -> new RankingReport(ranking, batch).write(writer, COLUMNS));
        }
    }

    /** The clock is that of the schedule. */
    public void write(Explanation explanation, @Nullable LineClock clock, OutputStream out) throws IOException {
        write(explanation, null, clock, out);
    }

    /** With its schedule, the text also has the limits that the plan breaks, its goals and its totals. */
    public void write(Explanation explanation, @Nullable Schedule schedule, @Nullable LineClock clock, OutputStream out)
            throws IOException {
        var report = new ExplanationReport(explanation, schedule, ClockTime.NONE.timeline(clock));
        if (this == JSON) {
            AnalysisWriter.write(explanation, report.summary(), out);
        } else {
            text(out, writer -> report.write(writer, COLUMNS));
        }
    }

    /** The names are those of the two runs, and the clock is that of the second. */
    public void write(Comparison comparison, String before, String after, @Nullable LineClock clock, OutputStream out)
            throws IOException {
        if (this == JSON) {
            AnalysisWriter.write(comparison, before, after, out);
        } else {
            text(
                    out,
                    writer -> ComparisonReport.write(
                            comparison, before, after, ClockTime.NONE.timeline(clock), writer, COLUMNS));
        }
    }

    private static void text(OutputStream out, Report report) throws IOException {
        var writer = new OutputStreamWriter(out, UTF_8);
        report.writeTo(writer);
        writer.flush();
    }
}
