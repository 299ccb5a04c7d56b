package dev.hiveline.formats.internal.report;

import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/** Times as people on the floor say them, such as {@code Mon 22 Mar 06:00}. Without a date they are the report's. */
final class DayTimes {
    private static final int DAYS_WITHOUT_MONTH = 27;
    private static final int DAYS_WITHOUT_YEAR = 330;

    private final Report report;
    private final DateTimeFormatter day;

    private DayTimes(Report report, String pattern) {
        this.report = report;
        this.day = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    }

    static DayTimes of(Report report) {
        return new DayTimes(report, days(report) > DAYS_WITHOUT_YEAR ? "EEE uuuu-MM-dd" : "EEE dd MMM");
    }

    /** As few words as still tell the days of the schedule apart. */
    static DayTimes terse(Report report) {
        long days = days(report);
        return new DayTimes(
                report, days > DAYS_WITHOUT_YEAR ? "uuuu-MM-dd" : days > DAYS_WITHOUT_MONTH ? "dd MMM" : "EEE dd");
    }

    String at(double time) {
        Timeline timeline = report.timeline();
        return timeline.hasDate() && timeline.reaches(time)
                ? day.format(timeline.at(time)) + " " + timeline.timeOfDay(time, report.seconds())
                : report.brief(time);
    }

    /** From the earliest to the latest time that is shown. */
    private static long days(Report report) {
        DoubleSummaryStatistics shown = report.shownTimes();
        Timeline timeline = report.timeline();
        return timeline.hasDate()
                ? ChronoUnit.DAYS.between(timeline.at(shown.getMin()), timeline.at(shown.getMax()))
                : 0;
    }
}
