package dev.hiveline.live;

import dev.hiveline.engine.Lock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a live line stands; {@code line-status.avsc} describes the fields. */
public record LiveStatus(
        String now,
        long events,
        boolean upToDate,
        long version,
        @Nullable String plan,
        @Nullable String searching,
        @Nullable String proposal,
        String time,
        String progress,
        String release,
        double freeze,
        int orders,
        List<String> products,
        List<Problem> problems,
        List<Down> down,
        List<WaitingJob> waiting,
        List<Work> running,
        List<Work> next,
        List<Risk> atRisk,
        List<Lock> locks) {

    public record Down(String resource, String from, @Nullable String until) {}

    public record WaitingJob(String job, List<String> on) {}

    public record Work(String job, String machine, String resource, String start, @Nullable String end, boolean reported) {}

    public record Risk(String job, String dueAt, @Nullable String end, double lateness) {}

    /** The same as of another time. */
    public LiveStatus at(String other) {
        return new LiveStatus(other, events, upToDate, version, plan, searching, proposal, time, progress, release, freeze,
                orders, products, problems, down, waiting, running, next, atRisk, locks);
    }
}
