package dev.hiveline.engine.internal.line;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Setup;

/** The largest steps, in ticks, in which a batch's numbers are all whole. */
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

    static long weight(Batch batch) {
        long unit = 0;
        for (Job job : batch.jobs()) {
            unit = with(unit, job.weight());
        }
        return Math.max(1, unit);
    }

    private static long with(long unit, double decimal) {
        return unit == 1 ? 1 : Ticks.gcd(Ticks.of(decimal), unit);
    }
}
