package dev.hiveline.bench.search;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Tables and numbers as the reports print them. */
final class Markdown {
    private Markdown() {}

    /** The first column is text and the others are numbers. */
    static String table(List<String> header, List<List<String>> rows) {
        var text = new StringBuilder(line(header));
        text.append("|---|")
                .append(String.join("", Collections.nCopies(header.size() - 1, "--:|")))
                .append('\n');
        rows.forEach(row -> text.append(line(row)));
        return text.toString();
    }

    /** An infinite time prints as "never". */
    static String fixed(double number, int places) {
        return Double.isInfinite(number) ? "never" : String.format(Locale.ROOT, "%." + places + "f", number);
    }

    static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
