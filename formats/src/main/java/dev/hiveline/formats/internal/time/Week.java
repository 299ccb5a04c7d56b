package dev.hiveline.formats.internal.time;

import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Days of the week and times of day, as people write them for a shift. */
public final class Week {
    private static final Pattern TIME = Pattern.compile("(?i)(\\d{1,2})(?:[:.h](\\d\\d)(?::(\\d\\d))?|h)? ?([ap]m)?");
    private static final Pattern RANGE = Pattern.compile("\\s*(?:[-–—~〜～至到]|\\.\\.| (?:to|bis|à|a|t/m|tot|do) )\\s*");
    private static final Pattern LIST = Pattern.compile("[\\s,;+/&、，]+");
    private static final int LONGEST = 200;

    private Week() {}

    /** Reads Mon-Fri or Mon, Wed, Sat; every day is the empty list. */
    public static Optional<List<DayOfWeek>> days(String text) {
        if (text.isBlank() || Term.EVERY_DAY.matches(text)) {
            return Optional.of(List.of());
        }
        if (text.length() > LONGEST || Words.key(text).equals("weekdays")) {
            return text.length() > LONGEST ? Optional.empty() : days("Mon-Fri");
        }
        var days = new LinkedHashSet<DayOfWeek>();
        String plain = RANGE.matcher(text.strip().replaceAll("(?i)-feira", "")).replaceAll("-");
        for (String item : LIST.split(plain, 0)) {
            String[] ends = item.split("-", -1);
            DayOfWeek first = day(ends[0]);
            DayOfWeek last = day(ends[ends.length - 1]);
            if (first == null || last == null || ends.length > 2) {
                return Optional.empty();
            }
            for (DayOfWeek day = first; day != last; day = day.plus(1)) {
                days.add(day);
            }
            days.add(last);
        }
        return days.isEmpty() ? Optional.empty() : Optional.of(List.copyOf(days));
    }

    /** Reads 06:00, 6, 6h30, 2 pm or 24:00. */
    public static Optional<LocalTime> time(String text) {
        Matcher parts = TIME.matcher(text.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        int hour = Integer.parseInt(parts.group(1));
        int minute = Integer.parseInt(Objects.requireNonNullElse(parts.group(2), "0"));
        int second = Integer.parseInt(Objects.requireNonNullElse(parts.group(3), "0"));
        if (parts.group(4) != null && hour <= 12) {
            hour = hour % 12 + (parts.group(4).equalsIgnoreCase("pm") ? 12 : 0);
        }
        boolean valid = minute < 60 && second < 60 && (hour < 24 || (hour == 24 && minute + second == 0));
        return valid ? Optional.of(LocalTime.of(hour % 24, minute, second)) : Optional.empty();
    }

    /** Reads 06:00-14:00 as its two ends, and a list of such stretches as theirs; empty for other text. */
    public static List<LocalTime> hours(String text) {
        var ends = new ArrayList<LocalTime>();
        for (String stretch : text.length() > LONGEST ? new String[0] : text.split("[,;&/\\n]", 0)) {
            List<Optional<LocalTime>> pair =
                    RANGE.splitAsStream(stretch).map(Week::time).toList();
            if (pair.size() != 2 || pair.contains(Optional.<LocalTime>empty())) {
                return List.of();
            }
            pair.forEach(end -> ends.add(end.orElseThrow()));
        }
        return ends;
    }

    /** The day that a word names, in any of the vocabulary's languages. */
    public static @Nullable DayOfWeek day(String word) {
        for (DayOfWeek day : DayOfWeek.values()) {
            if (Term.valueOf(day.name()).matches(word)) {
                return day;
            }
        }
        return null;
    }
}
