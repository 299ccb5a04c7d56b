package dev.hiveline.engine.internal.replan;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.internal.time.Ticks;
import org.jspecify.annotations.Nullable;

/** Moves a batch's time 0 back, and its times on by as much, so that work which began before it can be a fact. */
record TimeShift(double by) {
    static TimeShift toReach(@Nullable LineClock earlier, @Nullable LineClock own) {
        return new TimeShift(earlier == null || own == null ? 0 : Math.max(0, -own.timeOf(0, earlier)));
    }

    double of(double time) {
        return by == 0 ? time : Ticks.toDecimal(Ticks.of(time + by));
    }

    Batch.Builder of(Batch batch) {
        LineClock clock = batch.clock();
        if (by == 0 || clock == null) {
            return batch.toBuilder();
        }
        return batch.toBuilder()
                .clock(new LineClock(clock.localTimeOf(-by), clock.unit(), clock.zone()))
                .jobs(batch.jobs().stream().map(this::of).toList())
                .machinesFreeAt(
                        batch.machinesFreeAt().stream().map(this::ofLimit).toList())
                .resources(batch.resources().stream().map(this::of).toList())
                .crews(batch.crews().stream().map(this::of).toList())
                .closed(batch.closed().stream().map(this::of).toList());
    }

    Job of(Job job) {
        return job.withReadyAt(ofLimit(job.readyAt()))
                .withDueAt(job.dueAt() == null ? null : of(job.dueAt()))
                .withDeadline(job.deadline() == null ? null : of(job.deadline()));
    }

    Closure of(Closure closed) {
        return new Closure(closed.on(), of(closed.from()), of(closed.to()));
    }

    StartedOperation of(StartedOperation fact) {
        return new StartedOperation(fact.job(), fact.machine(), fact.resource(), of(fact.start()), of(fact.end()));
    }

    private Crew of(Crew crew) {
        return crew.withAway(crew.away().stream()
                .map(away -> new Absence(of(away.from()), of(away.to()), away.count()))
                .toList());
    }

    private Resource of(Resource resource) {
        Double freeAt = resource.freeAt() == null ? null : ofLimit(resource.freeAt());
        return resource.withFreeAt(freeAt);
    }

    /** A ready or free time of 0 is none. */
    private double ofLimit(double time) {
        return time == 0 ? 0 : of(time);
    }
}
