package dev.hiveline.live;

import dev.hiveline.engine.Operation;

/** A job's stay on one resource, as it happened or as it is expected to. Times are on the definition's clock. */
record Visit(
        String machine, String resource, double setupStart, double setupEnd, double start, double end, Basis basis) {
    /** How it is known. */
    enum Basis {
        /** From the plan in force, with the delays since. */
        PLANNED,
        /** Finished, as other reports show. Its times are a guess. */
        IMPLIED,
        /** Reported as started. Its end is expected. */
        STARTED,
        FINISHED
    }

    static Visit of(String machine, String resource, double start, double end, Basis basis) {
        return new Visit(machine, resource, start, start, start, end, basis);
    }

    static Visit planned(Operation op, double zero) {
        return new Visit(
                        op.machine(),
                        op.resource(),
                        op.setupStart(),
                        op.setupEnd(),
                        op.start(),
                        op.end(),
                        Basis.PLANNED)
                .shifted(zero);
    }

    boolean isPlanned() {
        return basis == Basis.PLANNED;
    }

    boolean hasSetup() {
        return setupEnd > setupStart;
    }

    /** Work that had half its time when another took its resource is taken to be done; other work was not this job's. */
    boolean isHalfDoneAt(double time) {
        return time > start && time >= (start + end) / 2;
    }

    Visit during(double from, double to) {
        return new Visit(machine, resource, setupStart, setupEnd, from, to, basis);
    }

    Visit setUpDuring(double from, double to) {
        return new Visit(machine, resource, from, to, start, end, basis);
    }

    Visit as(Basis known) {
        return new Visit(machine, resource, setupStart, setupEnd, start, end, known);
    }

    Visit on(String other) {
        return new Visit(machine, other, setupStart, setupEnd, start, end, basis);
    }

    Visit shifted(double by) {
        return during(Times.round(start + by), Times.round(end + by))
                .setUpDuring(Times.round(setupStart + by), Times.round(setupEnd + by));
    }
}
