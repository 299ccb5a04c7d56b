package dev.hiveline.engine.internal.permutation.beam;

import dev.hiveline.engine.internal.permutation.kernel.HeadsOrTails;
import dev.hiveline.engine.internal.permutation.kernel.MakespanInserter;
import java.util.stream.IntStream;

/**
 * The part of an order that a beam rebuilds.
 *
 * @param order the whole order
 * @param backward whether depths count from the last job
 * @param from the first depth
 * @param to the depth behind the last
 */
public record Stretch(MakespanInserter order, boolean backward, int from, int to) {
    HeadsOrTails near() {
        return backward ? order.tails() : order.heads();
    }

    HeadsOrTails far() {
        return backward ? order.heads() : order.tails();
    }

    /** Its jobs, in the direction of travel. */
    public int[] jobs() {
        return IntStream.range(from, to).map(near()::job).toArray();
    }

    public int size() {
        return to - from;
    }

    int behind() {
        return order.length() - to;
    }

    void replace(int[] jobs) {
        int[] all = order.toArray();
        for (int i = 0; i < jobs.length; i++) {
            all[backward ? all.length - 1 - from - i : from + i] = jobs[i];
        }
        order.load(all, all.length);
    }
}
