package dev.hiveline.worker.help;

import java.util.Locale;

/** Why a helper left its team. */
public enum HelperEnd {
    /** Its search met a stop rule, or its holder has ended or fallen silent. */
    ENDED,
    /** A run needs its slot, its core or its heap. */
    RECALLED,
    /** Its worker is closing. */
    SHUTDOWN,
    /** Another worker holds the run now. */
    NEW_HOLDER,
    /** Others took the vacancies, or the holder did not hear it in time. */
    NO_SEAT,
    /** It could not read the request, or its search failed. */
    FAILED;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
