package dev.hiveline.worker.team;

import dev.hiveline.engine.Improvement;

/** Those who search a run, as its holder sees them. No method blocks. */
public interface Team extends AutoCloseable {
    /** A holder that invites nobody. */
    Team ALONE = new Team() {
        @Override
        public void found(Improvement better) {}

        @Override
        public int searching() {
            return 1;
        }

        @Override
        public void close() {}
    };

    /** Hears the holder's solver. */
    void found(Improvement better);

    /** The holder, and the helpers that have begun to search. */
    int searching();

    /** Sends the helpers away. */
    @Override
    void close();
}
