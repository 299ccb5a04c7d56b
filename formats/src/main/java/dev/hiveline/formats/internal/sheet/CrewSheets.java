package dev.hiveline.formats.internal.sheet;

import dev.hiveline.engine.Crew;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The crews of a batch as tables.
 *
 * @param sheets writes points in time as the other tables have them
 * @param all the crews
 * @param unit ends the header of a column of times
 */
record CrewSheets(BatchSheets sheets, List<Crew> all, String unit) {
    Sheet crews() {
        return new Sheet.Builder<>(all)
                .column("Crew", Crew::name)
                .column("Size", Crew::size)
                .column("Work", crew -> BatchSheets.list(crew.work()))
                .optional("Setups", crew -> BatchSheets.list(crew.setups()))
                .optional("Needs", crew -> crew.needs() == 1 ? null : crew.needs())
                .optional("Families", crew -> BatchSheets.list(crew.families()))
                .named("Crews");
    }

    Sheet shifts() {
        return each(Crew::shifts)
                .column("Days", shift -> BatchSheets.days(shift.getValue().days()))
                .column("From", shift -> shift.getValue().from().toString())
                .column("To", shift -> shift.getValue().to().toString())
                .column("Size", shift -> shift.getValue().size())
                .named("Crew shifts");
    }

    Sheet absences() {
        return each(Crew::away)
                .column("From" + unit, away -> sheets.moment(away.getValue().from()))
                .column("To" + unit, away -> sheets.moment(away.getValue().to()))
                .column("Count", away -> away.getValue().count())
                .named("Absences");
    }

    private <T> Sheet.Builder<Map.Entry<String, T>> each(Function<Crew, List<T>> items) {
        List<Map.Entry<String, T>> rows = all.stream()
                .flatMap(crew -> items.apply(crew).stream().map(item -> Map.entry(crew.name(), item)))
                .toList();
        return new Sheet.Builder<>(rows).column("Crew", Map.Entry::getKey);
    }
}
