package dev.hiveline.formats.internal.role;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.formats.Decisions;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a row is used for. */
public enum RowRole {
    /** A job, or one of its operations. */
    JOB(Term.NONE, "Job"),
    BLOCKING(Term.BLOCKING, "Blocking rules"),
    COUNT(Term.COUNT, "Number of machines"),
    PLACES(Term.PLACES, "Buffer places"),
    MIN_WAIT(Term.MIN_WAIT, "Least wait"),
    MAX_WAIT(Term.MAX_WAIT, "Longest wait"),
    SETUP(Term.SETUP, "Setup time of every job"),
    FREE_AT(Term.FREE_AT, "Machines free at"),
    PREVIOUS_FAMILY(Term.PREVIOUS_FAMILY, "Previous family"),
    SET_UP_FOR(Term.SET_UP_FOR, "Family that it is set up for"),
    NEVER_PAUSES(Term.NEVER_PAUSES, "Never pauses"),
    CAPACITY(Term.CAPACITY, "Capacity of an oven"),
    MIXES_FAMILIES(Term.MIXES_FAMILIES, "Loads mix families"),
    UNIT(Term.UNIT, "Units"),
    LEFT_OUT(Term.NONE, "Leave out");

    private final Term term;
    private final String title;

    RowRole(Term term, String title) {
        this.term = term;
        this.title = title;
    }

    public static List<Decisions.Choice> choices(boolean operationRows) {
        return (operationRows ? Stream.of(JOB, LEFT_OUT) : Stream.of(values()))
                .map(role -> new Decisions.Choice(role.label(), role.title))
                .toList();
    }

    /** The role of a row or column about the machines that has this label; else {@link #JOB}. */
    public static RowRole of(Term label) {
        return Stream.of(values())
                .filter(role -> role.term == label)
                .findFirst()
                .orElse(JOB);
    }

    public static RowRole parse(String text) {
        return Arrays.stream(values())
                .filter(role -> Words.key(role.name()).equals(Words.key(text)))
                .findFirst()
                .orElseThrow(() -> Words.fault(
                        ReadOption.ROWS,
                        "gives the unknown role %s. Use one of %s.",
                        quote(text),
                        Arrays.stream(values()).map(RowRole::label).collect(Collectors.joining(", "))));
    }

    /** Whether it is about the way from one machine to the next, so that the last has none. */
    public boolean isBetweenMachines() {
        return this == BLOCKING || this == PLACES || this == MIN_WAIT || this == MAX_WAIT;
    }

    /** Whether it says yes or no of a step, or of one resource. */
    public boolean isYesOrNo() {
        return this == NEVER_PAUSES;
    }

    public boolean isOfOven() {
        return this == CAPACITY || this == MIXES_FAMILIES;
    }

    public String label() {
        return Words.label(this);
    }
}
