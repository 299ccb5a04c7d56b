package dev.hiveline.formats.internal.table;

import java.util.List;
import java.util.Locale;

/** What a column is used for. */
enum Role {
    JOB(Term.JOB),
    MACHINE(Term.MACHINE),
    READY(Term.READY),
    DUE(Term.DUE),
    WEIGHT(Term.WEIGHT),
    FAMILY(Term.FAMILY),
    DURATION(Term.DURATION),
    STEP(Term.STEP),
    BLOCKING(Term.BLOCKING),
    FREE_AT(Term.FREE_AT),
    LEFT_OUT(Term.NONE);

    static final List<Role> DETAILS = List.of(READY, DUE, WEIGHT, FAMILY);

    private final Term term;

    Role(Term term) {
        this.term = term;
    }

    Term term() {
        return term;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
