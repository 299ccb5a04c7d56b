package dev.hiveline.engine.analysis;

/**
 * One cause in an {@link Explanation}.
 *
 * @param kind what takes the time
 * @param job the job that it is about
 * @param machine that job's step
 * @param resource its resource there
 * @param from when it begins
 * @param to when it ends
 * @param text the same as a sentence, without times
 */
public record Link(Kind kind, String job, String machine, String resource, double from, double to, String text) {
    /** What takes the time. A chain opens with {@code READY}, {@code FREE}, {@code NOW} or {@code STARTED}, or at 0. */
    public enum Kind {
        WORK("work"),
        /** Work that is a fact. */
        STARTED("started"),
        SETUP("setup"),
        CLOSED("closed"),
        /** A least wait between two steps. */
        WAIT("wait"),
        /** A job keeps a resource after its work there. It overlaps the links before it, which say why. */
        HOLD("hold"),
        /** Work starts late so that the job need not wait too long or grow too old afterwards. It may overlap the links before it. */
        HELD_BACK("held-back"),
        /** A job starts once another has left the line. It has no length. */
        FOLLOWS("follows"),
        READY("ready"),
        FREE("free"),
        NOW("now"),
        /** Work starts later than it could, because that pays under the goals. */
        ON_PURPOSE("on-purpose"),
        /** A lock puts the job before the one that waits for it. It has no length. */
        LOCKED("locked"),
        /** Work or a setup waits for its crew. Where the crew is at other work, it overlaps the links before it. */
        CREW("crew"),
        /** A job waits for another with which it shares a load. It overlaps the links before it. */
        LOAD("load");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        /** The name in JSON. */
        public String label() {
            return label;
        }
    }
}
