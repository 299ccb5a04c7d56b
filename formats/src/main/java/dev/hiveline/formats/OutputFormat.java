package dev.hiveline.formats;

import static dev.hiveline.formats.internal.text.Words.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.internal.report.CsvReport;
import dev.hiveline.formats.internal.report.GanttChart;
import dev.hiveline.formats.internal.report.Report;
import dev.hiveline.formats.internal.report.TerminalReport;
import dev.hiveline.formats.internal.report.Timeline;
import dev.hiveline.formats.internal.report.WorkListReport;
import dev.hiveline.formats.internal.report.WorkbookReport;
import dev.hiveline.formats.internal.text.Words;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The ways to write a result. Every writer streams, flushes, and leaves the stream open. */
public enum OutputFormat {
    TABLE("txt", "text/plain; charset=utf-8"),
    JSON("json", "application/json"),
    CSV("csv", "text/csv; charset=utf-8"),
    XLSX("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    SVG("svg", "image/svg+xml"),
    /** A page to print for each resource and each crew. */
    WORK_LIST("html", "text/html; charset=utf-8");

    private final String extension;
    private final String mediaType;

    OutputFormat(String extension, String mediaType) {
        this.extension = extension;
        this.mediaType = mediaType;
    }

    /** The format with this label in any letter case; an unknown one is an {@link InvalidInputException}. */
    public static OutputFormat parse(String name) {
        for (OutputFormat format : values()) {
            if (Words.key(format.label()).equals(Words.key(name))) {
                return format;
            }
        }
        throw new InvalidInputException(
                "format", "Unknown format " + quote(name) + ". Use one of table, json, csv, xlsx, svg, work-list.");
    }

    /** The format that a file name's extension stands for. */
    public static Optional<OutputFormat> forFileName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> lower.endsWith("." + format.extension))
                .findFirst();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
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

    public void write(RunResult result, ClockTime clock, OutputStream out) throws IOException {
        write(result, OutputOptions.defaults().withClock(clock), out);
    }

    /**
     * Writes the result. JSON keeps plain numbers whatever the clock.
     *
     * @throws InvalidInputException before writing anything, if the format needs a schedule and the result has none,
     *     if the schedule runs past the end of the calendar, or if it lacks the resource that the options name
     */
    public void write(RunResult result, OutputOptions options, OutputStream out) throws IOException {
        Schedule schedule = result.schedule();
        LineClock own = schedule == null ? null : schedule.clock();
        // A worker of the first release leaves the clock out of its result.
        Timeline timeline = options.clock()
                .timeline(
                        own == null && options.batch() != null ? options.batch().clock() : own);
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        switch (this) {
            case JSON -> ResultJson.write(result, out);
            case TABLE -> TerminalReport.write(result, timeline, options.columns(), text);
            case CSV -> CsvReport.write(Report.of(result, timeline, options.batch()), text);
            case XLSX -> WorkbookReport.write(Report.of(result, timeline, options.batch()), out);
            case SVG -> GanttChart.write(Report.of(result, timeline, null), text);
            case WORK_LIST ->
                WorkListReport.write(Report.of(result, timeline, null), options.resource(), options.day(), text);
        }
        text.flush();
    }

    /**
     * Refuses options that this format cannot honour, so that a fault shows before any search.
     *
     * @throws InvalidInputException if they name a resource or a day for another format, or one that their batch lacks
     */
    public void check(OutputOptions options) {
        String resource = options.resource();
        Batch batch = options.batch();
        if (resource != null && this != WORK_LIST) {
            throw new InvalidInputException("resource", "Only the format work-list can be written for one resource.");
        }
        if (options.day() != null && this != WORK_LIST) {
            throw new InvalidInputException("day", "Only the format work-list can be written for one day.");
        }
        if (resource != null && batch != null && !batch.machines().contains(resource)) {
            List<String> known =
                    batch.allResources().stream().map(Resource::name).toList();
            List<String> crews = batch.crews().stream().map(Crew::name).toList();
            if (!known.contains(resource) && !crews.contains(resource)) {
                throw WorkListReport.unknownResource(resource, known, crews);
            }
        }
    }
}
