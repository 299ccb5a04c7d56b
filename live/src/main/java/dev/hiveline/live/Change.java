package dev.hiveline.live;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The work of one input on a copy of its line, and what it has to say about it. */
final class Change {
    private static final int MOST_PROBLEMS = 50;
    private static final int LONGEST_MESSAGE = 1_000;

    /** News that comes while a search runs waits until there has been none for this long... */
    private static final long QUIET_MILLIS = 300;

    /** ...or, if it keeps coming, for this long. */
    private static final long PATIENCE_MILLIS = 3_000;

    final LiveLine line;
    final Floor floor;
    final Planning planning;
    final Instant present;
    final List<HistoryEntry> entries = new ArrayList<>();
    private @Nullable String eventId;

    Change(LiveLine before, Instant present) {
        line = before.copy();
        floor = line.floor;
        planning = line.planning;
        this.present = present;
        if (line.isDefined() && definition().live().followsWallClock()) {
            floor.now = Math.max(floor.now, Times.of(definition().clock(), present));
        }
    }

    Definition definition() {
        return line.definition();
    }

    WorkHours hours() {
        return new WorkHours(definition(), floor);
    }

    /** Problems from here on are this event's. */
    void about(@Nullable String id) {
        eventId = id;
    }

    /** The plan in force no longer describes the floor. */
    void news() {
        long millis = present.toEpochMilli();
        boolean waited = planning.news > planning.searched;
        planning.quietAt = waited || planning.search != null ? millis + QUIET_MILLIS : millis;
        if (!waited) {
            planning.latestAt = planning.search != null ? millis + PATIENCE_MILLIS : millis;
        }
        planning.news++;
    }

    void noteWord(LastWords.Kind kind, Collection<String> jobs, double at) {
        floor.words = floor.words.with(kind, jobs, Times.instant(definition().clock(), at));
    }

    boolean hasNewerWord(LastWords.Kind kind, String job, double at) {
        return floor.words.hasNewer(kind, job, Times.instant(definition().clock(), at));
    }

    void problem(String code, String message) {
        String brief = clip(message);
        var all = new ArrayList<>(line.problems);
        all.add(new Problem(now(), code, brief, eventId));
        line.problems = List.copyOf(all.subList(Math.max(0, all.size() - MOST_PROBLEMS), all.size()));
        if (!code.equals(Problem.REFUSED)) {
            log("problem", brief, line.events, null, null);
        }
    }

    void dropProblems(Predicate<Problem> which) {
        line.problems = line.problems.stream().filter(which.negate()).toList();
    }

    void log(String kind, String summary, long events, @Nullable Long version, @Nullable String run) {
        entries.add(new HistoryEntry(
                ++line.entries, now(), kind, summary, events, null, eventId, false, false, version, run));
    }

    /** An event comes before what it caused. */
    void logEvent(Event.@Nullable Type type, String at, String summary, boolean refused, boolean replans, long number) {
        String label = type == null ? null : type.label();
        entries.add(
                0,
                new HistoryEntry(
                        number, at, "event", clip(summary), line.events, label, eventId, refused, replans, null, null));
    }

    String now() {
        return Times.iso(definition().clock(), floor.now);
    }

    private static String clip(String text) {
        return text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "..." : text;
    }
}
