package dev.hiveline.engine.internal.timetable;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Move;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Placement;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.time.ClockJoin;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** Finds what differs between an earlier plan and a schedule. */
public final class Moves {
    private Moves() {}

    /** Names only the resources of steps that have several, since no job can change the others. */
    public static List<Placement> placements(Schedule schedule, ClockJoin clock) {
        List<String> shared = schedule.machines().stream()
                .filter(step -> schedule.resources().stream()
                                .filter(use -> use.serves(step))
                                .count()
                        > 1)
                .toList();
        var placements = new ArrayList<Placement>();
        for (JobOutcome job : schedule.jobs()) {
            List<String> resources = visits(schedule, placements.size()).stream()
                    .filter(operation -> shared.contains(operation.machine()))
                    .map(Operation::resource)
                    .toList();
            placements.add(new Placement(job.name(), clock.time(job.start()), clock.time(job.end()), resources));
        }
        return placements;
    }

    /** The jobs that moved or are new, in sequence, and then those that are gone. */
    public static List<Move> since(List<Placement> baseline, Schedule schedule) {
        var earlier = new LinkedHashMap<String, Placement>();
        baseline.forEach(placement -> earlier.put(placement.job(), placement));
        var uses = new LinkedHashMap<String, ResourceUse>();
        schedule.resources().forEach(use -> uses.put(use.resource(), use));
        var moves = new ArrayList<Move>();
        for (int position = 0; position < schedule.jobs().size(); position++) {
            JobOutcome job = schedule.jobs().get(position);
            Placement was = earlier.remove(job.name());
            if (was == null) {
                moves.add(new Move(job.name(), Move.Kind.ADDED, 0, 0, List.of(), List.of()));
                continue;
            }
            List<Operation> visits = visits(schedule, position);
            var from = new ArrayList<>(was.resources());
            visits.forEach(operation -> from.remove(operation.resource()));
            List<String> to = visits.stream()
                    .filter(operation -> !was.resources().contains(operation.resource()))
                    .filter(operation -> from.stream()
                            .anyMatch(left -> uses.containsKey(left)
                                    ? uses.get(left).serves(operation.machine())
                                    : !operation.resource().equals(operation.machine())))
                    .map(Operation::resource)
                    .toList();
            double startBy = later(job.start(), was.start());
            double endBy = later(job.end(), was.end());
            if (startBy != 0 || endBy != 0 || !from.isEmpty()) {
                moves.add(new Move(job.name(), Move.Kind.MOVED, startBy, endBy, from, to));
            }
        }
        earlier.keySet().forEach(job -> moves.add(new Move(job, Move.Kind.REMOVED, 0, 0, List.of(), List.of())));
        return moves;
    }

    private static List<Operation> visits(Schedule schedule, int position) {
        int steps = schedule.machines().size();
        return schedule.operations().subList(position * steps, (position + 1) * steps).stream()
                .filter(operation -> !operation.skipped())
                .toList();
    }

    private static double later(double time, double was) {
        return Ticks.toDecimal(Ticks.of(time) - Ticks.of(was));
    }
}
