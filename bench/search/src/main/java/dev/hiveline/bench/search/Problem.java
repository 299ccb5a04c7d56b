package dev.hiveline.bench.search;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Rule;
import java.util.function.Supplier;

/**
 * One instance of a suite.
 *
 * @param number its place in the suite, from 1
 * @param name unique in its suite
 * @param group the size class or kind of line under which it is reported
 * @param source makes its batch, when needed
 */
record Problem(int number, String name, String group, Supplier<Batch> source) {
    /** The batch with these rules, unless it brings blocking of its own. */
    Batch batch(String rules) {
        Batch batch = source.get();
        if (batch.blocking().stream().anyMatch(rule -> rule != Rule.WB)) {
            return batch;
        }
        return batch.toBuilder()
                .blocking(Rule.parseLine(rules, batch.machines().size()))
                .build();
    }
}
