package dev.hiveline.formats.internal.grid;

import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.time.Units;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Shows a workbook's number as the text that its cell format stands for: a date, a length of time or a number. Money and measures keep their sign, so that they are never taken for durations. */
final class NumberFormat {
    static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
    static final LocalDate DAY_ZERO_1904 = LocalDate.of(1904, 1, 1);

    private static final Pattern CURRENCY = Pattern.compile("(?<!\\[)\\$|[€£¥¤₹]|\\[\\$[^-\\]]");
    private static final Pattern MEASURE = Pattern.compile("kg|g|t|lbs?|l|ml|hl|pcs|stk|ea|mm|cm|eur|usd|gbp|chf|zł");
    private static final MathContext EXCEL_DIGITS = new MathContext(15);
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]+])[^]]*+]|general|am/pm");
    private static final Pattern SHOWN = Pattern.compile("\"([^\"]*+)\"|\\\\(.)");
    private static final Pattern ISO_LENGTH = Pattern.compile("^(-?P)(0+Y)?(0+M)?");

    /** A day number from here on is a date, and a smaller one without its year is a length of time. */
    private static final double FIRST_DATE = 30_000;

    private static final int LONGEST = 255;
    private static final int ELAPSED = 46;
    private static final double LAST_DAY = 2_958_465;
    private static final long MILLIS_PER_DAY = 86_400_000;

    static final NumberFormat PLAIN = new NumberFormat(0, "");

    private final boolean date;
    private final boolean withYear;
    private final boolean time;
    private final boolean hoursAndMinutes;
    private final boolean withHours;
    private final boolean percent;
    private final int digits;

    private final String unit;

    /** Built-in formats come as an id alone. */
    NumberFormat(int id, String code) {
        String first =
                code.length() > LONGEST ? "" : code.toLowerCase(Locale.ROOT).split(";", -1)[0];
        String symbols = LITERALS.matcher(first).replaceAll("");
        boolean builtInDate =
                (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
        date = builtInDate || symbols.matches(".*([dy]|mmm).*");
        withYear = builtInDate || symbols.matches(".*(y|mmm).*");
        time = (id >= 18 && id <= 22)
                || (id >= 32 && id <= 35)
                || (id >= 45 && id <= 47)
                || symbols.matches(".*[hms].*");
        hoursAndMinutes = id == 20 || symbols.matches("\\[?h+]?:mm");
        withHours = id == 22 || symbols.contains("h");
        percent = id == 9 || id == 10 || symbols.contains("%");
        digits = symbols.matches("0+") ? symbols.length() : 0;

        String word = SHOWN.matcher(first)
                .results()
                .map(part -> part.group(part.group(1) == null ? 2 : 1))
                .collect(Collectors.joining())
                .strip();
        if ((id >= 5 && id <= 8)
                || id == 42
                || id == 44
                || CURRENCY.matcher(first).find()) {
            unit = " "
                    + "€£¥₹"
                            .chars()
                            .filter(sign -> first.indexOf(sign) >= 0)
                            .mapToObj(Character::toString)
                            .findFirst()
                            .orElse(first.replace("[$", "").contains("$") ? "$" : "¤");
        } else if (MEASURE.matcher(word).matches() || Term.GOODS.matches(word) || Term.PIECE.matches(word)) {
            unit = " " + word;
        } else {
            unit = Units.find(word).map(found -> " " + Units.symbol(found)).orElse("");
        }
    }

    /**
     * The cell's text.
     *
     * @param dayZero the date that the workbook counts days from
     * @param typedAsMinutes whether 12:30, which Excel stores as hours and minutes, was meant as minutes and seconds
     */
    String show(double value, LocalDate dayZero, boolean typedAsMinutes) {
        if (!Double.isFinite(value) || Math.abs(value) > 1e20 || (value != 0 && Math.abs(value) < 1e-20)) {
            return Double.toString(value);
        }
        if ((date || time) && Math.abs(value) < LAST_DAY) {
            long millis = Math.round(Math.abs(value) * MILLIS_PER_DAY);
            // A time of day on a real date is a moment, even when only the time is shown.
            if (value >= (withYear ? 1 : FIRST_DATE)) {
                LocalDateTime moment = dayZero.atStartOfDay().plusSeconds(Math.round(millis / 1e3));
                return moment.toLocalDate()
                        + (millis % MILLIS_PER_DAY == 0 && !withHours ? "" : " " + moment.toLocalTime());
            }
            String pair = String.format(
                    Locale.ROOT, "%s%d:%02d", value < 0 ? "-" : "", millis / 3_600_000, millis / 60_000 % 60);
            long rest = millis % 60_000;
            return typedAsMinutes && hoursAndMinutes && rest == 0
                    ? pair
                    : pair + (rest < 10_000 ? ":0" : ":") + Text.number(rest / 1e3);
        }
        String number = BigDecimal.valueOf(percent ? value * 100 : value)
                .round(EXCEL_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
        return "0".repeat(value < 0 ? 0 : Math.max(0, digits - number.length())) + number + (percent ? "%" : unit);
    }

    /** The text of a cell that holds a date, a time of day or a length of time in the form of ISO 8601. */
    String showIso(String value, boolean typedAsMinutes) {
        Duration length;
        if (value.contains("P")) {
            length = Duration.parse(ISO_LENGTH.matcher(value).replaceFirst("$1"));
        } else {
            String full = value.matches("T?\\d\\d:.*") ? DAY_ZERO + "T" + value.replace("T", "") : value;
            // Spreadsheets show the time as it is written, whatever its offset.
            LocalDateTime moment = full.contains("T")
                    ? LocalDateTime.parse(full, DateTimeFormatter.ISO_DATE_TIME)
                    : LocalDate.parse(full, DateTimeFormatter.ISO_DATE).atStartOfDay();
            length = Duration.between(DAY_ZERO.atStartOfDay(), moment);
        }
        // The dates of a spreadsheet's first years stand for lengths of time.
        boolean fits = (date || time) && !(withYear && length.toDays() < FIRST_DATE);
        NumberFormat shown = fits ? this : new NumberFormat(ELAPSED, "");
        return shown.show(length.toMillis() / (double) MILLIS_PER_DAY, DAY_ZERO, typedAsMinutes);
    }
}
