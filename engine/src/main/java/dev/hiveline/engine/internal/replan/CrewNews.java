package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Some of a crew are away, or one is back.
 *
 * @param away one of no length says that somebody is back at that time
 */
public record CrewNews(String crew, Absence away) {
    /** The crews with this news in their absences. */
    static List<Crew> applyTo(List<Crew> crews, List<CrewNews> news) {
        var all = new ArrayList<>(crews);
        for (CrewNews each : news) {
            int at = all.stream().map(Crew::name).toList().indexOf(each.crew);
            if (at < 0) {
                throw new InvalidInputException("away", "There is no crew " + quote(each.crew) + ".");
            }
            all.set(at, all.get(at).withAway(each.applyTo(all.get(at).away())));
        }
        return all;
    }

    private List<Absence> applyTo(List<Absence> known) {
        var all = new ArrayList<>(known);
        if (away.from() != away.to()) {
            all.add(away);
            return all;
        }
        double back = away.to();
        Absence ended = known.stream()
                .filter(each -> each.from() <= back && back < each.to())
                .min(Comparator.comparingDouble(Absence::to))
                .orElseThrow(() -> new InvalidInputException(
                        "up",
                        "Nobody of the crew " + quote(crew) + " is away at the time when one is said to be back."));
        all.remove(ended);
        all.add(new Absence(ended.from(), back, 1));
        if (ended.count() > 1) {
            all.add(new Absence(ended.from(), ended.to(), ended.count() - 1));
        }
        return all;
    }
}
