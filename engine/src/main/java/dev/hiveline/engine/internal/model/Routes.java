package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.Wait;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steps that each job visits, the waits between them, and the event that frees each resource. */
final class Routes {
    final int[] first;
    final int[] last;
    final int[] next;
    final int[] previous;
    final long[] minWait;
    final long[] maxWait;

    /** The operation whose start or end frees the resource; NONE for an operation that is skipped. */
    final int[] freedBy;

    final boolean[] freedAtEnd;

    /** Per step; 0 where the buffer is absent or can never fill. */
    final int[] places;

    private final Batch batch;
    private final int steps;
    private final Rule[] rules;

    Routes(Batch batch, Map<String, Integer> stepNumbers) {
        this.batch = batch;
        steps = batch.machines().size();
        int jobs = batch.jobs().size();
        first = new int[jobs];
        last = new int[jobs];
        next = new int[jobs * steps];
        previous = new int[jobs * steps];
        minWait = new long[jobs * steps];
        maxWait = new long[jobs * steps];
        freedBy = new int[jobs * steps];
        freedAtEnd = new boolean[jobs * steps];
        places = new int[steps];
        rules = batch.blocking().toArray(new Rule[steps]);
        rules[steps - 1] = Rule.WB;
        long[] least = new long[steps];
        long[] most = new long[steps];
        Arrays.fill(most, Ticks.NEVER);
        for (Transition transition : batch.transitions()) {
            int step = stepNumbers.getOrDefault(transition.after(), NONE);
            least[step] = orElse(transition.minWait(), 0);
            most[step] = orElse(transition.maxWait(), Ticks.NEVER);
            Integer room = transition.places();
            if (room != null && step < steps - 1) {
                rules[step] = room == 0 ? Rule.RSB : Rule.WB;
                places[step] = room < jobs ? room : 0;
            }
        }
        for (int job = 0; job < jobs; job++) {
            System.arraycopy(least, 0, minWait, job * steps, steps);
            System.arraycopy(most, 0, maxWait, job * steps, steps);
            link(job, stepNumbers);
        }
    }

    private void link(int job, Map<String, Integer> stepNumbers) {
        Job given = batch.jobs().get(job);
        int base = job * steps;
        for (String skipped : given.skips()) {
            freedBy[base + stepNumbers.getOrDefault(skipped, NONE)] = NONE;
        }
        for (Wait wait : given.waits()) {
            int op = base + stepNumbers.getOrDefault(wait.after(), NONE);
            minWait[op] = orElse(wait.minWait(), minWait[op]);
            maxWait[op] = orElse(wait.maxWait(), maxWait[op]);
        }
        int after = NONE;
        for (int op = base + steps - 1; op >= base; op--) {
            previous[op] = NONE;
            next[op] = freedBy[op] == NONE ? NONE : after;
            if (freedBy[op] != NONE) {
                if (after == NONE) {
                    last[job] = op;
                    minWait[op] = 0;
                    maxWait[op] = Ticks.NEVER;
                } else {
                    previous[after] = op;
                }
                applyRule(op, after == NONE ? Rule.WB : rules[op - base]);
                after = op;
            }
        }
        first[job] = after;
    }

    private void applyRule(int op, Rule rule) {
        int after = next[op];
        boolean twoOn = rule == Rule.RCB && next[after] != NONE;
        freedBy[op] = rule == Rule.WB || rule == Rule.NO_WAIT ? op : twoOn ? next[after] : after;
        freedAtEnd[op] = rule != Rule.RSB && !twoOn;
        if (rule == Rule.NO_WAIT) {
            maxWait[op] = minWait[op];
        }
    }

    private static long orElse(@Nullable Double time, long otherwise) {
        return time == null ? otherwise : Ticks.of(time);
    }
}
