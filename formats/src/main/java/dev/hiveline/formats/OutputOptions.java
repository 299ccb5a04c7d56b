package dev.hiveline.formats;

import dev.hiveline.engine.Batch;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * How an {@link OutputFormat} writes a result. JSON is the same whatever they say.
 *
 * @param clock what it gives replaces that part of the result's own clock
 * @param batch what the result is a schedule of; with it, CSV and xlsx hold enough to be read as a request again
 * @param resource the one resource, step or crew that a work list is for; absent for all
 * @param columns the width of the table; no less than 60 are used
 * @param day the one day that a work list is for; absent for the whole plan
 */
public record OutputOptions(
        ClockTime clock,
        @Nullable Batch batch,
        @Nullable String resource,
        int columns,
        @Nullable LocalDate day) {
    private static final int USUAL_COLUMNS = 80;
    private static final int FEWEST_COLUMNS = 60;

    public OutputOptions {
        columns = Math.max(FEWEST_COLUMNS, columns);
    }

    /** For every day. */
    public OutputOptions(ClockTime clock, @Nullable Batch batch, @Nullable String resource, int columns) {
        this(clock, batch, resource, columns, null);
    }

    /** The result's own clock, every resource and 80 columns. */
    public static OutputOptions defaults() {
        return new OutputOptions(ClockTime.NONE, null, null, USUAL_COLUMNS);
    }

    public OutputOptions withClock(ClockTime value) {
        return new OutputOptions(value, batch, resource, columns, day);
    }

    public OutputOptions withBatch(@Nullable Batch value) {
        return new OutputOptions(clock, value, resource, columns, day);
    }

    public OutputOptions withResource(@Nullable String value) {
        return new OutputOptions(clock, batch, value, columns, day);
    }

    public OutputOptions withColumns(int value) {
        return new OutputOptions(clock, batch, resource, value, day);
    }

    public OutputOptions withDay(@Nullable LocalDate value) {
        return new OutputOptions(clock, batch, resource, columns, value);
    }
}
