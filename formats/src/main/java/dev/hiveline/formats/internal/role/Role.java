package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.Decisions;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a column is used for. */
public enum Role {
    JOB(Term.JOB, "Job name"),
    MACHINE(Term.MACHINE, "Machine"),
    /** A machine that can do the step of the machine on its left. */
    ALTERNATIVE(Term.NONE, "Alternative to the machine before"),
    STEP(Term.STEP, "Step"),
    DURATION(Term.DURATION, "Duration"),
    PER_UNIT(Term.PER_UNIT, "Time per unit"),
    RATE(Term.RATE, "Rate"),
    SETUP(Term.SETUP, "Setup time"),
    QUANTITY(Term.QUANTITY, "Quantity"),
    BASE_QUANTITY(Term.BASE_QUANTITY, "Base quantity"),
    UNIT(Term.UNIT, "Unit of time"),
    READY(Term.READY, "Ready time"),
    DUE(Term.DUE, "Due time"),
    DEADLINE(Term.DEADLINE, "Deadline"),
    TIME_OF_DAY(Term.NONE, "Time of day of a date"),
    WEIGHT(Term.WEIGHT, "Weight"),
    FAMILY(Term.FAMILY, "Family"),
    SIZE(Term.JOB_SIZE, "Size in an oven"),
    FOLLOWS(Term.FOLLOWS, "Jobs that it follows"),
    ONLY_ON(Term.ONLY_ON, "Resources that it may use"),
    /** Names the resource of one step that each job must use. */
    RESOURCE(Term.NONE, "Resource that it must use"),
    MIN_WAIT(Term.MIN_WAIT, "Least wait"),
    MAX_WAIT(Term.MAX_WAIT, "Longest wait"),
    BLOCKING(Term.BLOCKING, "Blocking rule"),
    FREE_AT(Term.FREE_AT, "Machine free at"),
    COUNT(Term.COUNT, "Number of machines"),
    PLACES(Term.PLACES, "Buffer places"),
    /** Not scheduled, but kept in the jobs' notes. */
    LEFT_OUT(Term.NONE, "Note (not scheduled)"),
    DROPPED(Term.NONE, "Drop (no note)");

    static final List<Role> MOMENTS = List.of(READY, DUE, DEADLINE);
    public static final List<Role> DETAILS = List.of(READY, DUE, DEADLINE, WEIGHT, FAMILY, SIZE, FOLLOWS, ONLY_ON);
    public static final List<Role> OF_MACHINE = List.of(BLOCKING, FREE_AT, COUNT, PLACES);

    /** Those whose columns the summary of a reading names. */
    public static final List<Role> SUMMARISED = List.of(
            QUANTITY, READY, DUE, DEADLINE, WEIGHT, FAMILY, SIZE, FOLLOWS, ONLY_ON, RESOURCE, MIN_WAIT, MAX_WAIT,
            LEFT_OUT);

    private final Term term;
    private final String title;

    Role(Term term, String title) {
        this.term = term;
        this.title = title;
    }

    static List<Role> in(boolean operationRows) {
        return Arrays.stream(values())
                .filter(role -> operationRows
                        ? role != ALTERNATIVE && role != RESOURCE
                        : role != STEP && role != DURATION && !OF_MACHINE.contains(role))
                .toList();
    }

    /** By its label, or by any header that has this meaning. */
    public static Optional<Role> find(String text) {
        String key = Words.key(text);
        Term meant = Term.of(text);
        return Stream.<Predicate<Role>>of(
                        role -> Words.key(role.name()).equals(key)
                                || (role == LEFT_OUT && key.matches("notes?|ignore")),
                        role -> meant != Term.NONE && role.term == meant)
                .flatMap(test -> Arrays.stream(values()).filter(test))
                .findFirst();
    }

    public Term term() {
        return term;
    }

    public String label() {
        return Words.label(this);
    }

    Decisions.Choice choice() {
        return new Decisions.Choice(label(), title);
    }
}
