package dev.hiveline.formats.internal.benchmark;

import static dev.hiveline.formats.internal.text.Words.quote;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * A line of a benchmark file that is neither empty nor a comment.
 *
 * @param number from 1
 * @param text without the spaces around it
 */
record NumberedLine(int number, String text) {
    static Stream<NumberedLine> of(String file) {
        var count = new AtomicInteger();
        return file.lines()
                .map(line -> new NumberedLine(count.incrementAndGet(), Blocks.bare(line)))
                .filter(line -> !line.text.isEmpty() && !line.text.startsWith("#"));
    }

    /** Refuses a line that holds anything but numbers. */
    Block.Row row() {
        double[] values = Blocks.numbers(text);
        if (values == null) {
            throw Block.fault(number, quote(text) + " stands where a line of numbers should be.");
        }
        return new Block.Row(number, "", values);
    }
}
