package dev.hiveline.engine.internal.plant.bounds;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.JobGraph;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.Comparator;

/** What each operation would face if its job had the line to itself: its earliest times, and the work behind it. */
public final class Windows {
    private final Plant plant;
    private final long[] head;
    private final long[] end;
    private final long[] work;
    private final long[] tail;
    private final long[] tailToMakespan;

    public Windows(Plant plant) {
        this.plant = plant;
        head = new long[plant.operations()];
        end = new long[plant.operations()];
        work = new long[plant.operations()];
        tail = new long[plant.operations()];
        tailToMakespan = new long[plant.jobs()];
        int[] order = new JobGraph(plant).order(Comparator.naturalOrder());
        Arrays.stream(order).forEach(this::forwards);
        for (int i = order.length - 1; i >= 0; i--) {
            backwards(order[i]);
        }
    }

    private void forwards(int job) {
        long arrival = plant.pricing().readyAt(job);
        for (int earlier : plant.follows(job)) {
            arrival = Math.max(arrival, end[plant.last(earlier)]);
        }
        for (int op = plant.first(job); op != NONE; op = plant.next(op)) {
            if (plant.facts().has(op)) {
                end[op] = plant.facts().end(op);
            } else {
                head[op] = Ticks.NEVER;
                end[op] = Ticks.NEVER;
                work[op] = plant.leastWork(op);
                for (int r : plant.options(op)) {
                    Calendar calendar = plant.calendar(r);
                    long start = calendar.earliestStart(Math.max(arrival, plant.freeAt(r)), plant.work(op, r));
                    head[op] = Math.min(head[op], start);
                    end[op] = Math.min(end[op], calendar.finish(start, plant.work(op, r)));
                }
            }
            arrival = end[op] + plant.minWait(op);
        }
    }

    private void backwards(int job) {
        for (int op = plant.previous(plant.last(job)); op != NONE; op = plant.previous(op)) {
            tail[op] = plant.minWait(op) + work[plant.next(op)] + tail[plant.next(op)];
        }
        int first = plant.first(job);
        for (int earlier : plant.follows(job)) {
            tailToMakespan[earlier] =
                    Math.max(tailToMakespan[earlier], work[first] + tail[first] + tailToMakespan[job]);
        }
    }

    /** The earliest start of an open operation. */
    public long head(int op) {
        return head[op];
    }

    /** The earliest end of a job. */
    long jobEnd(int job) {
        return end[plant.last(job)];
    }

    /** The least weighted time from first start to end, over all jobs. */
    public long leastTimeInPlant() {
        long sum = 0;
        for (int job = 0; job < plant.jobs(); job++) {
            int first = plant.first(job);
            sum += plant.pricing().weight(job)
                    * (plant.isOpen(first)
                            ? work[first] + tail[first]
                            : jobEnd(job) - plant.facts().start(first));
        }
        return sum;
    }

    /** The least work of an open operation. */
    public long work(int op) {
        return work[op];
    }

    /** The least time from the end of an open operation to the end of its job. */
    public long tail(int op) {
        return tail[op];
    }

    /** The least time from the end of an open operation to the makespan: its job, and those that follow it. */
    public long tailToMakespan(int op) {
        return tail[op] + tailToMakespan[plant.jobOf(op)];
    }

    /** The least time for which the blocking rule holds the resource after the end of an open operation. */
    public long hold(int op) {
        int by = plant.freedBy(op);
        return tail[op] - tail[by] - (plant.isFreedAtEnd(op) ? 0 : work[by]);
    }
}
