package dev.hiveline.engine;

import dev.hiveline.engine.internal.records.Records;
import java.util.List;

/**
 * People or tools that work needs beside its resource: operators, a cleaning skid, a mould. At no time is more needed
 * than there is. A crew never makes work pause, and nobody is needed while a resource is closed or only held.
 *
 * @param name unique among the crews
 * @param size how many there are outside any of its shifts; it may be 0
 * @param work the steps or resources whose work needs it
 * @param setups the steps or resources whose setups need it
 * @param needs how many each piece of work or setup takes
 * @param families only these families need it; all jobs when empty
 * @param shifts other sizes, by the hours of the week; where two overlap, the larger counts
 * @param away when some of it are missing
 */
public record Crew(
        String name,
        int size,
        List<String> work,
        List<String> setups,
        int needs,
        List<String> families,
        List<CrewShift> shifts,
        List<Absence> away) {

    public Crew {
        work = List.copyOf(work);
        setups = List.copyOf(setups);
        families = List.copyOf(families);
        shifts = List.copyOf(shifts);
        away = List.copyOf(away);
    }

    /** A crew that is always there, and that nothing needs yet. */
    public static Crew of(String name, int size) {
        return new Crew(name, size, List.of(), List.of(), 1, List.of(), List.of(), List.of());
    }

    public Crew withSize(int members) {
        return Records.with(this, "size", members);
    }

    public Crew withWork(List<String> places) {
        return Records.with(this, "work", places);
    }

    public Crew withSetups(List<String> places) {
        return Records.with(this, "setups", places);
    }

    public Crew withNeeds(int members) {
        return Records.with(this, "needs", members);
    }

    public Crew withFamilies(List<String> names) {
        return Records.with(this, "families", names);
    }

    public Crew withShifts(List<CrewShift> all) {
        return Records.with(this, "shifts", all);
    }

    public Crew withAway(List<Absence> all) {
        return Records.with(this, "away", all);
    }
}
