package dev.hiveline.formats.internal.table;

import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the labels of sizes and capacities, which may end in what they count, as Capacity (kg) does. */
public final class LoadHeaders {
    /** How Hiveline heads the sizes of a batch that has no oven, so that they read back as sizes. */
    public static final String PLAIN_SIZE = "Size in oven";

    private static final Pattern COUNTED =
            Pattern.compile("(?i)(.+?)(?: ?[(\\[]([^()\\[\\]]+)[)\\]]|(?: in)?[ _](kg|t|lbs?|l|pcs))");

    private LoadHeaders() {}

    public static boolean isSize(String label) {
        return Term.JOB_SIZE.matches(part(label, 1));
    }

    public static boolean isCapacity(String label) {
        return Term.CAPACITY.matches(part(label, 1)) ? !isOfTime(unit(label)) : isLoadSize(label);
    }

    /** Whether it says that its numbers are those of one load. */
    public static boolean isLoadSize(String label) {
        return Term.LOAD_SIZE.matches(part(label, 1));
    }

    /** What the label says that its numbers count; else empty. */
    public static String unit(String label) {
        return part(label, 2) + part(label, 3);
    }

    /** Hours a day or pieces an hour are another kind of capacity. */
    private static boolean isOfTime(String unit) {
        return unit.contains("/") || unit.contains("%") || Measure.ofCell(unit).isStated();
    }

    private static String part(String label, int group) {
        Matcher parts = COUNTED.matcher(Words.brief(label));
        return parts.matches() ? Objects.requireNonNullElse(parts.group(group), "") : group == 1 ? label : "";
    }
}
