package dev.hiveline.lines;

import dev.hiveline.live.Event;
import dev.hiveline.live.Input;
import dev.hiveline.live.LiveLine;
import dev.hiveline.messaging.Settings;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the stored bytes of the lines that one instance owns, and says whether there is room for more. */
final class StateBudget {
    /**
     * A line takes three to four times its stored bytes of heap. So a full instance uses a quarter, and half once it has taken over
     * the lines of another.
     */
    private static final int HEAP_PER_BYTE = 16;

    private final long limit;
    private final AtomicLong used = new AtomicLong();

    StateBudget(Settings settings) {
        long given = settings.get(LineSettings.MAX_STATE);
        limit = given > 0 ? given << 20 : Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE;
    }

    /**
     * Reports from the floor are always taken, and planning goes on after a take-over. Large steps stop a quarter of the limit
     * sooner, so that small lines go on.
     */
    boolean admits(LiveLine line, Input input, long growth) {
        boolean plans = input instanceof Input.Wake
                || (input instanceof Input.Answer answer
                        && line.waitsFor(answer.result().id()));
        boolean bringsWork = input instanceof Input.Report report
                ? report.event().type() == Event.Type.DEFINE || report.event().type() == Event.Type.ORDER
                : input instanceof Input.Draft || input instanceof Input.Answer;
        long most = plans ? 2 * limit + limit / 4 : bringsWork ? limit : Long.MAX_VALUE;
        return growth <= 0 || used.get() + growth <= (growth > limit / 100 ? most - limit / 4 : most);
    }

    void add(long bytes) {
        used.addAndGet(bytes);
    }

    double shareUsed() {
        return (double) used.get() / limit;
    }

    String refusal() {
        return "The service for live lines has no room for it: its lines take %d%% of %s, which is %d MiB. End a line, or raise that limit."
                .formatted(Math.round(100 * shareUsed()), LineSettings.MAX_STATE.key(), limit >> 20);
    }
}
