package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Shift;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Durations;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads crews from the tables that name them: their own, their shifts and absences, and the operators in a table of
 * resources. A crew may have several rows, which add to its work but must not disagree.
 */
final class CrewTables {
    private record Duty(String place, Spot names, boolean setups) {}

    private record Stated(Object value, Spot spot) {}

    private final PartialBatch batch;
    private final Notation notation;
    private final Spellings names = new Spellings();
    private final Map<String, Crew> crews = new LinkedHashMap<>();
    private final Map<List<String>, Stated> stated = new HashMap<>();
    private final List<Duty> duties = new ArrayList<>();
    /** The crews that nothing has given a size yet, each with the cell that first names it. */
    private final Map<String, Spot> unsized = new LinkedHashMap<>();

    CrewTables(PartialBatch batch, Notation notation) {
        this.batch = batch;
        this.notation = notation;
    }

    static boolean hasShifts(Region region) {
        var side = new SideTable(region);
        return new ShiftTable(side).hasHours() && !side.table().rows().isEmpty();
    }

    /** Takes note of who works a step or a resource, and who sets it up. */
    void noteOperators(String place, Spot work, Spot setups) {
        duties.add(new Duty(place, work, false));
        duties.add(new Duty(place, setups, true));
    }

    /** A row with hours is a shift, and its size is that of the shift. */
    void read(Region region) {
        var side = new SideTable(region);
        Table table = side.table();
        int name = takeName(side);
        int size = side.take(
                header -> Term.CREW_SIZE.matches(header) || Term.QUANTITY.matches(header) || Term.CREW.matches(header));
        int setups = side.take(Term.SETUP);
        int work = side.take(header -> Stream.of(Term.CREW_WORK, Term.ON, Term.MACHINE, Term.STEP, Term.RESOURCES_TABLE)
                .anyMatch(term -> term.matches(header)));
        int needs = side.take(Term.NEEDS);
        int families = side.take(Term.FAMILY);
        var week = new ShiftTable(side);
        Words.atMost("crews", table.rows().size(), "rows about crews", Limits.SHIFTS);
        Durations numbers = notation.durations(table, table.columns());
        Spot named = table.at(Row.NONE, name);
        for (Row row : table.rows()) {
            table.checkLength(row, -1);
            named = row.at(name).isEmpty() && !named.cell().isEmpty() ? named : table.at(row, name);
            Crew crew = crew(named, named.text());
            crew = crew.withWork(joined(crew.work(), places(table.at(row, work))))
                    .withSetups(joined(crew.setups(), places(table.at(row, setups))));
            Spot each = table.at(row, needs);
            if (!each.isNothing()) {
                crew = crew.withNeeds(agreed(
                        crew, "needs", LineFacts.whole(each, 1, "how many a piece of work needs", numbers), each));
            }
            Spot only = table.at(row, families);
            if (!only.cell().isEmpty()) {
                crew = crew.withFamilies(agreed(crew, "families", SideTable.families(only, batch), only));
            }
            crews.put(crew.name(), withSize(crew, table.at(row, size), week, numbers));
        }
        if (week.hasHours() && week.lacksDays() && !table.rows().isEmpty()) {
            notation.warnings()
                    .add("The table of crews has no column Days, so its shifts are on every day, weekends included.");
        }
        side.warnOfUnused(notation.warnings());
    }

    private Crew withSize(Crew crew, Spot size, ShiftTable week, Durations numbers) {
        List<Shift> shifts = week.shifts(size.row());
        if (shifts.isEmpty() && week.namesDays(size.row())) {
            throw size.row().fault("has days but no hours. Give From and To; 00:00 to 00:00 is the whole day.");
        }
        if (size.isNothing()) {
            if (!shifts.isEmpty()) {
                throw size.row().fault("is a shift, so it needs a Size: how many there are in those hours.");
            }
            return crew;
        }
        int members = LineFacts.whole(size, 0, "the size of a crew", numbers);
        unsized.remove(crew.name());
        return shifts.isEmpty()
                ? crew.withSize(agreed(crew, "size", members, size))
                : crew.withShifts(Stream.concat(
                                crew.shifts().stream(),
                                shifts.stream()
                                        .map(shift -> new CrewShift(shift.days(), shift.from(), shift.to(), members)))
                        .toList());
    }

    /** An operator that no table gives a size is one person. */
    void addOperators() {
        var places = new Spellings(batch.places());
        var unlisted = new LinkedHashSet<String>();
        Set<String> listed = Set.copyOf(crews.keySet());
        for (Duty duty : duties) {
            List<String> all = duty.names.isNothing() ? List.of() : names.split(duty.names.text());
            List<String> place = List.of(places.of(duty.place));
            if (all.size() > 1) {
                notation.warnings()
                        .add(
                                duty.names.cited()
                                        + " was read as needing all of them at once. If any one will do, make them one crew in a table Crews.");
            }
            for (String name : all) {
                Crew crew = crew(duty.names, name);
                if (!listed.isEmpty() && !listed.contains(crew.name())) {
                    unlisted.add(crew.name());
                }
                crew = unsized.remove(crew.name()) == null ? crew : crew.withSize(1);
                crews.put(
                        crew.name(),
                        duty.setups
                                ? crew.withSetups(joined(crew.setups(), place))
                                : crew.withWork(joined(crew.work(), place)));
            }
        }
        if (!unlisted.isEmpty()) {
            notation.warnings()
                    .add("No table of crews lists " + Words.list(List.copyOf(unlisted))
                            + ", so each was read as one person who is always there.");
        }
    }

    void readAbsences(Region region) {
        var side = new SideTable(region);
        Table table = side.table();
        if (crews.isEmpty()) {
            if (!table.rows().isEmpty()) {
                notation.warnings().add("The table of absences was left out: the file has no crews.");
            }
            return;
        }
        int name = takeName(side);
        var stretches = new ClosedTable(side, notation, "time away");
        int count = side.take(header -> Term.CREW_SIZE.matches(header) || Term.QUANTITY.matches(header));
        Durations numbers = notation.durations(table, List.of(count));
        var away = new HashMap<String, List<Absence>>();
        stretches.forEach(notation.warnings(), (row, stretch) -> {
            Spot who = table.at(row, name);
            Spot many = table.at(row, count);
            String crew = names.find(who.text())
                    .orElseThrow(() ->
                            who.fault("is not a crew. " + Words.suggest(who.text(), List.copyOf(crews.keySet()))));
            away.computeIfAbsent(crew, key -> new ArrayList<>())
                    .add(new Absence(
                            stretch.from(),
                            stretch.to(),
                            many.isNothing() ? 1 : LineFacts.whole(many, 1, "how many are away", numbers)));
        });
        crews.replaceAll((key, crew) ->
                crew.withAway(Stream.concat(crew.away().stream(), away.getOrDefault(key, List.of()).stream())
                        .toList()));
        side.warnOfUnused(notation.warnings());
    }

    void finish() {
        for (Spot named : unsized.values()) {
            throw named.fault("is a crew with no Size. Write how many there are, or give it shifts.");
        }
        batch.add(BatchField.CREWS, List.copyOf(crews.values()));
    }

    private static int takeName(SideTable side) {
        Table table = side.table();
        int name = side.take(header -> Term.CREW.matches(header)
                && (table.find(Term.LABEL) < 0
                        || table.any(c -> table.heading(c).name().equals(header)
                                && table.profile(c).hasWords())));
        return name >= 0 ? name : side.take(Term.LABEL);
    }

    private Crew crew(Spot spot, String name) {
        if (name.isEmpty()) {
            throw spot.fault("is empty, but a crew needs a name.");
        }
        Crew crew = crews.computeIfAbsent(names.of(name), key -> {
            unsized.put(key, spot);
            return Crew.of(key, 0);
        });
        Words.atMost("crews", crews.size(), "crews or more", Limits.CREWS);
        return crew;
    }

    /** Here an empty cell is no place, and only a word such as all is every step. */
    private List<String> places(Spot spot) {
        List<String> listed = SideTable.places(spot, batch);
        return listed.isEmpty() && !spot.isNothing() ? batch.firstVisits() : listed;
    }

    private <T> T agreed(Crew crew, String field, T value, Spot spot) {
        Stated first = stated.putIfAbsent(List.of(crew.name(), field), new Stated(value, spot));
        if (first != null && !first.value.equals(value)) {
            throw spot.differsFrom(first.spot, "crew");
        }
        return value;
    }

    private static List<String> joined(List<String> some, List<String> more) {
        return Stream.concat(some.stream(), more.stream()).distinct().toList();
    }
}
