package dev.hiveline.live;

import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Members of crews who go and come back. Work under way keeps its crew to its end. */
final class Absences {
    private final Change change;
    private final Floor floor;

    Absences(Change change) {
        this.change = change;
        floor = change.floor;
    }

    /** Nobody is named, so each word of an absence is one more member, for as long as the crew has any left. */
    void begin(Crew crew, double at, double until) {
        if (floor.absences.stream()
                        .filter(away -> away.overlaps(crew.name(), at, at + 0.001))
                        .count()
                >= most(crew)) {
            throw new InvalidInputException(
                    "on", "All of the crew " + Words.quote(crew.name()) + " are away already. Report one up first.");
        }
        floor.absences = Stream.concat(floor.absences.stream(), Stream.of(new Outage(crew.name(), at, until, 0)))
                .toList();
        change.news();
    }

    /** Ends the absence that had no end, or else the one that was to end first. */
    void end(Crew crew, double at) {
        floor.absences.stream()
                .filter(away -> away.resource().equals(crew.name()) && away.covers(at))
                .min(Comparator.comparing((Outage away) -> !away.isOpenEnded()).thenComparingDouble(Outage::until))
                .ifPresent(ended -> {
                    var all = new ArrayList<>(floor.absences);
                    all.set(all.indexOf(ended), new Outage(crew.name(), ended.from(), at, 0));
                    floor.absences = List.copyOf(all);
                    change.news();
                });
    }

    /** Whether too few are left for any task until further notice. */
    static boolean isGone(Crew crew, Floor floor) {
        long gone = floor.absences.stream()
                .filter(away -> away.resource().equals(crew.name()) && away.isOpenEnded())
                .count();
        return gone > 0 && most(crew) - gone < crew.needs();
    }

    private static int most(Crew crew) {
        return crew.shifts().stream().map(CrewShift::size).reduce(crew.size(), Math::max);
    }
}
