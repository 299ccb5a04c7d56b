package dev.hiveline.gateway.http;

import dev.hiveline.gateway.runs.Line;
import dev.hiveline.gateway.runs.LiveLineStore;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.live.LiveStatus;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a line stands.
 *
 * @param line the name that its runs give
 * @param runs how many retained runs name it
 * @param plan the newest finished run that has a schedule and is no draft; on a live line, the plan in force
 * @param pending the newest unfinished run, if it is newer than the plan; on a live line, the search under way
 * @param live present on a live line
 */
@Schema(name = "LineSummary")
record LineSummary(
        String line,
        int runs,
        @Nullable RunSummary plan,
        @Nullable RunSummary pending,

        @Schema(ref = Documents.PREFIX + "LiveStatus") @Nullable
        Object live) {
    static LineSummary of(Line line) {
        return new LineSummary(line.name(), line.runs(), summary(line.plan()), summary(line.pending()), null);
    }

    static LineSummary of(LiveLineStore.View line, RunStore runs) {
        LiveStatus status = line.status();
        Run plan = line.plan() == null ? null : line.plan().run();
        Run pending = status.searching() == null
                ? null
                : runs.find(status.searching())
                        .filter(run -> !run.status().isFinal())
                        .orElse(null);
        return new LineSummary(
                line.name(), runs.countOn(line.name()), summary(plan), summary(pending), status.asOf(Instant.now()));
    }

    private static @Nullable RunSummary summary(@Nullable Run run) {
        return run == null ? null : RunSummary.of(run);
    }
}
