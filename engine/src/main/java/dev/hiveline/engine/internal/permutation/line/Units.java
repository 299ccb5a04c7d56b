package dev.hiveline.engine.internal.permutation.line;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.internal.time.Ticks;

/** The largest steps in which a batch's numbers are all whole, and the latest time to count from; all in ticks. */
final class Units {
    private Units() {}

    static long time(Batch batch) {
        long unit = 0;
        for (Job job : batch.jobs()) {
            for (double duration : job.durations()) {
                unit = with(unit, duration);
            }
            unit = with(unit, job.readyAt());
            Double dueAt = job.dueAt();
            if (dueAt != null && batch.objective() == Objective.TARDINESS) {
                unit = with(unit, dueAt);
            }
        }
        for (Setup setup : batch.setups()) {
            unit = with(unit, setup.duration());
        }
        for (double free : batch.machinesFreeAt()) {
            unit = with(unit, free);
        }
        return Math.max(1, unit);
    }

    /** No start depends on what lies before this time. Sums depend on the calendar, so they count from 0. */
    static long zero(Batch batch) {
        if (batch.objective() != Objective.MAKESPAN) {
            return 0;
        }
        double ready = batch.jobs().stream().mapToDouble(Job::readyAt).min().orElse(0);
        double setup =
                batch.setups().stream().mapToDouble(Setup::duration).max().orElse(0);
        return Math.max(0, Ticks.of(Math.max(ready, batch.machinesFreeAt().get(0))) - Ticks.of(setup));
    }

    static long weight(Batch batch) {
        long unit = 0;
        for (Job job : batch.jobs()) {
            unit = with(unit, job.weight());
        }
        return Math.max(1, unit);
    }

    private static long with(long unit, double decimal) {
        return unit == 1 ? 1 : Ticks.gcd(Math.abs(Ticks.of(decimal)), unit);
    }
}
