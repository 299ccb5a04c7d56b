package dev.hiveline.engine.internal.permutation.kernel;

/**
 * The heads or the tails of an order, computed when needed. Depth counts jobs from this side's own end, so an edit
 * leaves the states between it and that end valid. The state at a depth starts at {@code states[depth * rows]}.
 */
public final class HeadsOrTails {
    public final Direction direction;
    public final long[] states;
    private final Inserter owner;
    private final boolean reversed;
    private int edgeFamily;
    private int valid;

    HeadsOrTails(Direction direction, Inserter owner, boolean reversed) {
        this.direction = direction;
        this.owner = owner;
        this.reversed = reversed;
        states = new long[(direction.jobs + 1) * direction.rows];
        startFrom(direction.edge, 0, direction.edgeFamily);
    }

    /** The job that follows the state at a depth. */
    public int job(int depth) {
        return owner.order[reversed ? owner.length - 1 - depth : depth];
    }

    /** The family of the job that led to the state at a depth. */
    public int family(int depth) {
        return depth == 0 ? edgeFamily : direction.family[job(depth - 1)];
    }

    /** Makes the states valid up to a depth. */
    public void reach(int depth) {
        int rows = direction.rows;
        for (; valid < depth; valid++) {
            direction.step(job(valid), family(valid), states, valid * rows, states, (valid + 1) * rows);
        }
    }

    int valid() {
        return valid;
    }

    void keep(int depth) {
        valid = Math.min(valid, depth);
    }

    void startFrom(long[] source, int at, int family) {
        System.arraycopy(source, at, states, 0, direction.rows);
        edgeFamily = family;
        valid = 0;
    }
}
