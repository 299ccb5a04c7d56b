package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import java.util.List;

/** Checks the names and numbers of the crews. */
final class CrewChecks {
    private CrewChecks() {}

    static void check(Batch batch, LineChecks line) {
        List<Crew> crews = batch.crews();
        BatchChecks.atMost("crews", crews.size(), Limits.CREWS, "crews");
        BatchChecks.uniqueNames("crews", "crew", crews.stream().map(Crew::name).toList());
        BatchChecks.atMost(
                "crews",
                crews.stream().mapToLong(crew -> crew.shifts().size()).sum(),
                Limits.CREW_SHIFTS,
                "shifts of crews");
        BatchChecks.atMost(
                "crews",
                crews.stream().mapToLong(crew -> crew.away().size()).sum(),
                Limits.CLOSED_STRETCHES,
                "absences");
        for (int i = 0; i < crews.size(); i++) {
            check("crews[" + i + "].", crews.get(i), line);
        }
    }

    private static void check(String path, Crew crew, LineChecks line) {
        String of = " of the crew " + quote(crew.name());
        checkCount(path + "size", "The size" + of, crew.size(), 0);
        checkCount(path + "needs", "needs" + of, crew.needs(), 1);
        line.checkPlaces(path + "work", crew.work());
        line.checkPlaces(path + "setups", crew.setups());
        for (int i = 0; i < crew.shifts().size(); i++) {
            checkCount(
                    path + "shifts[" + i + "].size",
                    "The size of a shift" + of,
                    crew.shifts().get(i).size(),
                    0);
        }
        for (int i = 0; i < crew.away().size(); i++) {
            Absence away = crew.away().get(i);
            checkCount(path + "away[" + i + "].count", "The count of an absence" + of, away.count(), 1);
            if (away.to() < away.from()) {
                throw new InvalidInputException(
                        path + "away[" + i + "].to",
                        "An absence%s ends at %s, before it begins at %s."
                                .formatted(of, Rounding.plain(away.to()), Rounding.plain(away.from())));
            }
        }
    }

    private static void checkCount(String field, String what, int count, int least) {
        if (count < least || count > Limits.CREW_SIZE) {
            throw new InvalidInputException(
                    field, what + " is " + count + ". It must be from " + least + " to " + Limits.CREW_SIZE + ".");
        }
    }
}
