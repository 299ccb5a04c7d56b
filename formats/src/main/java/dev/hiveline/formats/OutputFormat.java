package dev.hiveline.formats;

import static dev.hiveline.formats.internal.text.Words.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.internal.report.CsvReport;
import dev.hiveline.formats.internal.report.GanttChart;
import dev.hiveline.formats.internal.report.Report;
import dev.hiveline.formats.internal.report.TerminalReport;
import dev.hiveline.formats.internal.report.WorkbookReport;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The ways to write a result. Every writer streams, flushes, and leaves the stream open. */
public enum OutputFormat {
    TABLE("txt", "text/plain; charset=utf-8"),
    JSON("json", "application/json"),
    CSV("csv", "text/csv; charset=utf-8"),
    XLSX("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    SVG("svg", "image/svg+xml");

    private final String extension;
    private final String mediaType;

    OutputFormat(String extension, String mediaType) {
        this.extension = extension;
        this.mediaType = mediaType;
    }

    /** The format with this label in any letter case; an unknown one is an {@link InvalidInputException}. */
    public static OutputFormat parse(String name) {
        for (OutputFormat format : values()) {
            if (format.label().equalsIgnoreCase(name.strip())) {
                return format;
            }
        }
        throw new InvalidInputException(
                "format", "Unknown format " + quote(name) + ". Use one of table, json, csv, xlsx, svg.");
    }

    /** The format that a file name's extension stands for. */
    public static Optional<OutputFormat> forFileName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> lower.endsWith("." + format.extension))
                .findFirst();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String mediaType() {
        return mediaType;
    }

    /** Without the dot. */
    public String extension() {
        return extension;
    }

    public boolean isBinary() {
        return this == XLSX;
    }

    public void write(RunResult result, OutputStream out) throws IOException {
        write(result, ClockTime.NONE, out);
    }

    /**
     * Writes the result. JSON keeps plain numbers whatever the clock.
     *
     * @throws InvalidInputException before writing anything, if the format needs a schedule and the result has none,
     *     or if the schedule runs past the end of the calendar
     */
    public void write(RunResult result, ClockTime clock, OutputStream out) throws IOException {
        if (this == JSON) {
            ResultJson.write(result, out);
        } else if (this == XLSX) {
            WorkbookReport.write(Report.of(result, clock.timeline()), out);
        } else {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            if (this == CSV) {
                CsvReport.write(Report.of(result, clock.timeline()), text);
            } else if (this == SVG) {
                GanttChart.write(Report.of(result, clock.timeline()), text);
            } else {
                TerminalReport.write(result, clock.timeline(), text);
            }
            text.flush();
        }
        out.flush();
    }
}
