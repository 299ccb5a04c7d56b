package dev.hiveline.engine;

import java.time.Duration;

/** The largest input that Hiveline accepts. */
public final class Limits {
    public static final int JOBS = 5_000;
    public static final int MACHINES = 200;
    public static final int OPERATIONS = 200_000;
    public static final int RESOURCES = 500;
    public static final int CLOSED_STRETCHES = 10_000;
    public static final int SHIFTS = 2_000;
    /** Levels in a batch's goals. */
    public static final int GOALS = 16;

    public static final int AGES = 200;

    /** Pairs of a job and an age that applies to it. A schedule may list a violation for each. */
    public static final int JOB_AGES = 200_000;

    public static final int CREWS = 64;

    /** Pairs of a crew and a piece of work or a setup that may need it. A schedule lists each. */
    public static final int CREW_TASKS = 50_000;

    /** The shifts of all crews together. */
    public static final int CREW_SHIFTS = 100;

    /** The size of one crew. */
    public static final int CREW_SIZE = 100_000;

    /** How many days past {@link Batch#now()} shifts are laid out: two years. A longer plan is refused. */
    public static final int SHIFT_DAYS = 731;

    /** Stretches in the calendars of all resources over those days. Resources with the same hours count once. */
    public static final int CALENDAR_STRETCHES = 1_000_000;

    /** Stretches outside shifts that a schedule lists. Resources with the same hours count once. */
    public static final int LISTED_STRETCHES = 250_000;

    /** Names of resources in those stretches. A name counts once for each 20 characters or part of them. */
    public static final int LISTED_NAMES = 1_000_000;

    /** The slots of a fleet that may search one run at once. */
    public static final int WORKERS = 64;

    public static final int REQUEST_BYTES = 8 << 20;
    public static final Duration RUN_TIME = Duration.ofHours(1);

    /** Characters in the name of a job, machine or family, and in a run id. */
    public static final int NAME_LENGTH = 200;

    /** The latest time in any schedule: up to here a double keeps three decimal places exact. */
    public static final double HORIZON = 1e12;

    /** Cells in the setup table: machines times the square of the number of families that have setups. */
    public static final int SETUP_CELLS = 4_000_000;

    private Limits() {}
}
