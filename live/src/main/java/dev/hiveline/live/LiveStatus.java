package dev.hiveline.live;

import dev.hiveline.engine.Lock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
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
        String unit,
        List<LineResource> resources,
        int orders,
        List<String> products,
        List<Problem> problems,
        List<Down> down,
        List<WaitingJob> waiting,
        List<Work> running,
        List<Work> next,
        List<Risk> atRisk,
        List<Lock> locks,
        List<String> drafts,
        List<String> crews,
        List<String> machines) {

    public record LineResource(String name, String machine, List<String> also) {}

    public record Down(
            String resource, String from, @Nullable String until) {}

    public record WaitingJob(String job, List<String> on) {}

    public record Work(
            String job,
            String machine,
            String resource,
            String start,
            @Nullable String end,
            boolean reported) {}

    public record Risk(String job, String dueAt, @Nullable String end, double lateness) {}

    /** On the wall clock, a line's time moves on while nothing happens to it. */
    public LiveStatus asOf(Instant present) {
        OffsetDateTime known = OffsetDateTime.parse(now);
        if (!time.equals("wall") || !known.toInstant().isBefore(present)) {
            return this;
        }
        String later = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                present.truncatedTo(ChronoUnit.SECONDS).atOffset(known.getOffset()));
        return new LiveStatus(
                later, events, upToDate, version, plan, searching, proposal, time, progress, release, freeze, unit,
                resources, orders, products, problems, down, waiting, running, next, atRisk, locks, drafts, crews,
                machines);
    }
}
