package dev.hiveline.formats.internal.text;

/**
 * What a word in a sheet can mean. The words are in the {@link Vocabulary}, and one word may have several terms. Those
 * before {@link #NONE} can be the meaning of a whole header or row label, and the earlier one wins.
 */
public enum Term {
    JOB,
    /** Names a job if no column does so more plainly. */
    LABEL,
    /** As a label, but several jobs may share it. */
    PRODUCT,
    ORDER_ID,
    PRODUCT_ID,
    MACHINE,
    /** The place of an operation in its route; or its machine, if no column names that. */
    STEP,
    SETUP,
    /** A time that some systems give per unit and others for the whole quantity. */
    RUN,
    DURATION,
    PER_UNIT,
    RATE,
    QUANTITY,
    /** The quantity that a run time is given for. */
    BASE_QUANTITY,
    READY,
    DUE,
    DEADLINE,
    WEIGHT,
    FAMILY,
    FOLLOWS,
    ONLY_ON,
    BLOCKING,
    FREE_AT,
    PREVIOUS_FAMILY,
    SET_UP_FOR,
    COUNT,
    PLACES,
    MIN_WAIT,
    MAX_WAIT,
    NEVER_PAUSES,
    MIXES_FAMILIES,
    UNIT,
    FROM,
    TO,
    TOTAL,
    /** A figure that is not a duration. */
    OTHER,
    /** What is counted, such as cartons: a quantity as a header, but a fair name for a job. */
    GOODS,
    NONE,
    /** A word that is seldom part of a machine's name. */
    SUSPECT,
    /** A word that is often part of a machine's name. */
    PROCESS,
    /** A step that often takes far longer than its neighbours. */
    SLOW,
    /** A step, unless its numbers say that it is a due time or a quantity. */
    STEP_OR_FIGURE,
    /** Ends a word that names a figure, as in humidity. */
    FIGURE_ENDING,

    /** Machines in the plural, as the label of a row that counts them. */
    EQUIPMENT,
    /** Time that a machine spends on no job: a fair name for a step, but not for a job. */
    OVERHEAD,
    /** A figure that may be the quantity, if no header says so more plainly. */
    AMOUNT,
    /** A run time that is per unit as a rule. */
    CYCLE,
    /** Makes the time that it stands beside one per unit. */
    EACH,
    /** Ends the header of a column of names or numbers, as in Machine code. */
    ID,
    /** Changes nothing about the header that it opens, as in Planned run time. */
    QUALIFIER,
    /** Means the setup time under a machine's name, though alone it could name a step. */
    SETUP_PART,
    /** Likewise for the run time. */
    RUN_PART,
    BREAK,
    /** Opens a label such as Number of ovens. */
    NUMBER_OF,
    PER,
    PIECE,
    START,
    END,
    DAYS,
    ON,
    TIME_OF_DAY,
    DATE,
    AFTER,
    YES,
    NO,
    SKIP,
    /** The status of an order that needs no more work. */
    DONE,
    /** The status of one that is withdrawn or held back, also as part of a remark. */
    CANCELLED,
    /** The room that a job takes in an oven, where the file has one. */
    JOB_SIZE,
    /** The room in an oven, though a planner may mean hours or a rate by it. */
    CAPACITY,
    /** A capacity that plainly is that of one load. */
    LOAD_SIZE,
    /** The further steps of a resource. */
    ALSO,
    CREW,
    /** A crew that does setups. */
    SETTER,
    CREW_SIZE,
    /** The steps whose work needs a crew. */
    CREW_WORK,
    NEEDS,
    SECONDS,
    MINUTES,
    HOURS,
    WHOLE_DAYS,
    MONDAY,
    TUESDAY,
    WEDNESDAY,
    THURSDAY,
    FRIDAY,
    SATURDAY,
    SUNDAY,
    EVERY_DAY,
    JOBS_TABLE,
    ROUTINGS_TABLE,
    RESOURCES_TABLE,
    SHIFTS_TABLE,
    CLOSED_TABLE,
    SETTINGS_TABLE,
    STARTED_TABLE,
    LOCKS_TABLE,
    AGES_TABLE,
    CREWS_TABLE,
    ABSENCES_TABLE,
    PLAN_TABLE;

    /** The meaning of the whole text as a header or a row label, in any case and with any punctuation. */
    public static Term of(String text) {
        for (Term term : Vocabulary.terms(text)) {
            return term.compareTo(NONE) < 0 ? term : NONE;
        }
        return NONE;
    }

    /** Whether the whole text can mean this. */
    public boolean matches(String text) {
        return Vocabulary.terms(text).contains(this);
    }

    /** Whether a row with this label says something about the machines, and so is not a job. */
    public boolean describesLine() {
        return compareTo(BLOCKING) >= 0 && compareTo(UNIT) <= 0;
    }

    public boolean namesRows() {
        return namesJobs() || this == MACHINE || this == STEP;
    }

    public boolean namesJobs() {
        return this == JOB || isLabel();
    }

    public boolean isLabel() {
        return this == LABEL || this == PRODUCT;
    }

    public boolean isId() {
        return this == ORDER_ID || this == PRODUCT_ID;
    }

    /** Whether it heads the time that work takes. */
    public boolean isWork() {
        return this == RUN || this == DURATION || this == PER_UNIT || this == RATE;
    }

    /** Whether it heads numbers that are not times. */
    public boolean isFigure() {
        return this == OTHER || this == GOODS || this == QUANTITY || this == BASE_QUANTITY || isId();
    }
}
