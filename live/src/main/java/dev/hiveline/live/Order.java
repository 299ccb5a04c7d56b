package dev.hiveline.live;

import dev.hiveline.engine.Job;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * An open job.
 *
 * @param job with its times on the definition's clock
 * @param visits the first steps of its route, as far as they are known or planned
 * @param since the line's count of news when it was ordered or had to begin again; older plans say nothing of it
 */
record Order(Job job, List<Visit> visits, long since) implements LiveLine.Part {
    Order {
        visits = List.copyOf(visits);
    }

    String name() {
        return job.name();
    }

    Order with(Job changed) {
        return new Order(changed, visits, since);
    }

    Order with(List<Visit> all) {
        return all.equals(visits) ? this : new Order(job, all, since);
    }

    /** Replaces a visit, or adds the next one. */
    Order with(int index, Visit visit) {
        var all = new ArrayList<>(visits);
        if (index == all.size()) {
            all.add(visit);
        } else {
            all.set(index, visit);
        }
        return with(all);
    }

    /** The visits that are reported, and the planned ones that start before a time. */
    List<Visit> begunBefore(double time) {
        return visits.stream()
                .takeWhile(visit -> !visit.isPlanned() || visit.start() < time)
                .toList();
    }

    /** The same job, ending after its first steps. */
    Job cutAfter(int steps, Definition definition, String note, String text) {
        List<String> kept = definition.route(job).subList(0, steps);
        var notes = new LinkedHashMap<>(job.notes());
        notes.put(note, text);
        return job.withSkips(definition.batch().machines().stream()
                        .filter(step -> !kept.contains(step))
                        .toList())
                .withOn(job.on().stream()
                        .filter(on -> kept.stream().anyMatch(step -> definition.holdsAt(on, step)))
                        .toList())
                .withWaits(job.waits().stream()
                        .filter(wait -> kept.subList(0, steps - 1).contains(wait.after()))
                        .toList())
                .withDueAt(null)
                .withDeadline(null)
                .withNotes(notes);
    }

    /** A ready time of 0 is none, and stays none. */
    static Job shifted(Job job, double by) {
        if (by == 0) {
            return job;
        }
        return job.withReadyAt(job.readyAt() == 0 ? 0 : Times.round(job.readyAt() + by))
                .withDueAt(job.dueAt() == null ? null : Times.round(job.dueAt() + by))
                .withDeadline(job.deadline() == null ? null : Times.round(job.deadline() + by));
    }
}
