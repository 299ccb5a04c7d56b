package dev.hiveline.formats.internal.benchmark;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a benchmark file into instances. Each opens with its size: jobs and machines on one line or two, perhaps
 * followed by Taillard's seed and bounds. Lines of words between instances are comments, or give the next one's name.
 */
final class Blocks {
    private static final Pattern SPACES = Pattern.compile("[\\s\\u00a0]+");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d{1,20})?");
    private static final Pattern NAME = Pattern.compile("instance:?\\s+(\\S{1,60})", Pattern.CASE_INSENSITIVE);
    private static final Pattern TABLE_ROW = Pattern.compile("[^\\s\\d][,;\\t]\\d");
    private static final Pattern LABELLED = Pattern.compile("(?i)((?:m|j|machine|job) ?\\d{1,5}) ?:\\s*+(.+)");
    private static final int TAILLARD_FIGURES = 5;
    private static final int MOST_INSTANCES = 10_000;
    private static final int MOST_ROWS = 250_000;
    private static final int LONGEST_PREAMBLE = 500;

    private final List<Block> found = new ArrayList<>();
    private @Nullable Block open;
    private @Nullable List<Block.Row> section;
    private long count;
    private int rows;
    private @Nullable String name;
    private double jobsAlone;
    private boolean announced;
    private boolean worded;

    /** The instances; none if the text is something else, such as a table. */
    static List<Block> of(String text) {
        var blocks = new Blocks();
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            if (!blocks.take(++number, bare(lines.next()))) {
                return List.of();
            }
        }
        return blocks.found.isEmpty() || !blocks.isCredible() ? List.of() : blocks.found;
    }

    /** Without the spaces around it, and without a comment after its numbers. */
    static String bare(String line) {
        return line.replace('\u00a0', ' ').replaceFirst("(?<=\\d)\\h++#.*", "").strip();
    }

    /** A size and rows that do not fill it are a damaged benchmark, unless they could as well be a table. */
    private boolean isCredible() {
        Block first = found.get(0);
        if (announced) {
            return true;
        }
        int sizeFigures = first.taillard() ? TAILLARD_FIGURES : 2;
        boolean rectangle = first.rows().stream().allMatch(row -> row.values().length == sizeFigures);
        if (rectangle) {
            boolean fits = first.jobs() == sizeFigures || (!first.taillard() && first.machines() == sizeFigures);
            return fits && !worded && found.size() == 1 && first.count() == (long) first.jobs() * first.machines();
        }
        return first.isComplete() || !worded;
    }

    private boolean take(int line, String text) {
        if (text.isEmpty()) {
            return true;
        }
        Matcher labelled = LABELLED.matcher(text);
        String label = open != null && labelled.matches() ? labelled.group(1) : "";
        double[] values = numbers(label.isEmpty() ? text : labelled.group(2));
        String heading = text.length() > 8 ? "" : Words.key(text);
        if (open != null
                && !isShort(open)
                && (heading.equals(JobSections.TIMES) || heading.equals(JobSections.SETUPS))) {
            section = open.sections().computeIfAbsent(heading, key -> new ArrayList<>());
            announced = true;
            return true;
        }
        if (section != null && values != null) {
            Words.atMost("", ++rows, "lines of numbers or more in the file", MOST_ROWS);
            return section.add(new Block.Row(line, label, values));
        }
        if (values == null) {
            // Each square of setups has its machine above it.
            return (section != null && heading.matches("m\\d+")) || words(line, text);
        }
        if (open != null
                && (isShort(open)
                        || !isSize(values)
                        || values.length == open.rows().get(0).values().length)) {
            if (++rows > MOST_ROWS) {
                throw Words.tooMany("", "lines of numbers in the file", MOST_ROWS);
            }
            open.rows().add(new Block.Row(line, label, values));
            count += values.length;
            return true;
        }
        return size(line, values);
    }

    /** Whether the instance still lacks numbers. A first row of two per machine means pairs. */
    private boolean isShort(Block block) {
        int first = block.rows().isEmpty() ? 0 : block.rows().get(0).values().length;
        boolean pairs = !block.taillard()
                && (first == 2 * block.machines() || first == 2 * block.jobs())
                && first != block.jobs()
                && first != block.machines()
                && block.rows().get(0).values()[0] <= block.machines();
        return count < (pairs ? 2L : 1L) * block.jobs() * block.machines();
    }

    private boolean words(int line, String text) {
        section = text.startsWith("#") ? section : null;
        String lower = text.toLowerCase(Locale.ROOT);
        boolean taillardHeading = lower.startsWith("number of jobs");
        Matcher named = NAME.matcher(text);
        if (named.matches()) {
            name = named.group(1);
        }
        announced |= taillardHeading || named.matches();
        if (open != null
                && !taillardHeading
                && !named.matches()
                && isShort(open)
                && !lower.startsWith("processing times")
                && !text.startsWith("#")) {
            if (Character.isDigit(text.charAt(0)) || count > 0) {
                String word = SPACES.splitAsStream(text)
                        .filter(token -> !NUMBER.matcher(token).matches())
                        .findFirst()
                        .orElse(text);
                if (announced || (!worded && count > 2L * open.rows().size())) {
                    throw Block.fault(line, quote(word) + " stands where a duration should be.");
                }
                return false;
            }
        } else if (open != null && count > 0 && !text.startsWith("#")) {
            open = null;
        }
        worded |= found.isEmpty() && !text.startsWith("#");
        if (!announced
                && found.isEmpty()
                && !text.startsWith("#")
                && TABLE_ROW.matcher(text).find()) {
            return false;
        }
        return !found.isEmpty() || line < LONGEST_PREAMBLE;
    }

    private boolean size(int line, double[] values) {
        double[] figures = jobsAlone > 0 && values.length == 1 ? new double[] {jobsAlone, values[0]} : values;
        if (!isSize(figures)) {
            if (announced || (!found.isEmpty() && !worded)) {
                throw Block.fault(line, "the number of jobs and the number of machines should stand here.");
            }
            return false;
        }
        jobsAlone = figures.length == 1 ? figures[0] : 0;
        open = null;
        if (figures.length > 1) {
            if (found.size() == MOST_INSTANCES) {
                throw Words.tooMany("", "instances in the file", MOST_INSTANCES);
            }
            String label = name == null ? Integer.toString(found.size() + 1) : name;
            open = new Block(
                    label,
                    line,
                    (int) figures[0],
                    (int) figures[1],
                    figures.length == TAILLARD_FIGURES,
                    new ArrayList<>(),
                    new HashMap<>());
            found.add(open);
            name = null;
            count = 0;
        }
        return true;
    }

    private static boolean isSize(double[] values) {
        return (values.length <= 2 || values.length == TAILLARD_FIGURES)
                && Arrays.stream(values)
                        .limit(2)
                        .allMatch(value -> value >= 1 && value <= 1e6 && value == Math.rint(value));
    }

    static double @Nullable [] numbers(String text) {
        if (!Character.isDigit(text.charAt(0)) && text.charAt(0) != '-') {
            return null;
        }
        double[] values = SPACES.splitAsStream(text)
                .mapToDouble(token -> NUMBER.matcher(token).matches() ? Double.parseDouble(token) : Double.NaN)
                .toArray();
        return Arrays.stream(values).anyMatch(Double::isNaN) ? null : values;
    }
}
