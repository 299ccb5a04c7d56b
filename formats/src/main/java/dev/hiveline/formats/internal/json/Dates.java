package dev.hiveline.formats.internal.json;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import dev.hiveline.wire.Shape.DateRule;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/** Reads the ISO dates of a JSON request as times on its clock. */
record Dates(@Nullable LineClock clock) {
    double time(String path, String text, DateRule rule) {
        if (clock == null) {
            throw fault(path, text, "A date needs the request's clock, which says when time 0 is.");
        }
        double time;
        try {
            time = exact(path, text, rule, clock);
        } catch (DateTimeException unreadable) {
            throw fault(path, text, "It must be a number, or a date and time such as 2027-03-22T06:00.");
        }
        double rounded = Math.round(time * 1e3) / 1e3;
        return rule == DateRule.FROM ? Math.max(0, rounded) : rounded;
    }

    private static double exact(String path, String text, DateRule rule, LineClock clock) {
        String iso = text.strip().replace(' ', 'T');
        if (!iso.contains("T")) {
            return clock.timeOf(LocalDate.parse(iso)
                    .plusDays(rule == DateRule.UNTIL ? 1 : 0)
                    .atStartOfDay());
        }
        TemporalAccessor moment =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
        if (!(moment instanceof OffsetDateTime instant)) {
            return clock.timeOf((LocalDateTime) moment);
        }
        if (clock.zone() == null) {
            throw fault(path, text, "A time with an offset needs the clock's zone.");
        }
        return clock.timeOf(instant.toInstant());
    }

    private static InvalidInputException fault(String path, String text, String advice) {
        return new InvalidInputException(path, path + " is " + quote(text) + ". " + advice);
    }
}
