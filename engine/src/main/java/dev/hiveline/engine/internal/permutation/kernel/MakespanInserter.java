package dev.hiveline.engine.internal.permutation.kernel;

/** Prices all insertions of a job in O(nm) from a head and a tail per position. */
public final class MakespanInserter extends Inserter {
    private final Direction forward;
    private final HeadsOrTails heads;
    private final HeadsOrTails tails;
    private final long[] placed;

    public MakespanInserter(Tables tables) {
        super(tables.instance().jobs());
        forward = tables.forward();
        heads = new HeadsOrTails(forward, this, false);
        tails = new HeadsOrTails(tables.backward(), this, true);
        placed = new long[forward.rows];
    }

    public HeadsOrTails heads() {
        return heads;
    }

    public HeadsOrTails tails() {
        return tails;
    }

    /** Becomes the jobs of {@code whole} from one position up to another. Costs still count the jobs around them. */
    public void focus(MakespanInserter whole, int from, int to) {
        int behind = whole.length - to;
        whole.heads.reach(from);
        whole.tails.reach(behind);
        heads.startFrom(whole.heads.states, from * forward.rows, whole.heads.family(from));
        tails.startFrom(whole.tails.states, behind * forward.rows, whole.tails.family(behind));
        length = to - from;
        System.arraycopy(whole.order, from, order, 0, length);
    }

    @Override
    public long cost() {
        int cut = Math.min(heads.valid(), length);
        int behind = length - cut;
        tails.reach(behind);
        int rows = forward.rows;
        return forward.join(
                heads.states, cut * rows, heads.family(cut), tails.states, behind * rows, tails.family(behind));
    }

    @Override
    public void price(int job, int first, int last, long[] costs) {
        heads.reach(last);
        tails.reach(length - first);
        int rows = forward.rows;
        int family = forward.family[job];
        for (int k = first; k <= last; k++) {
            forward.step(job, heads.family(k), heads.states, k * rows, placed, 0);
            costs[k] = forward.join(placed, 0, family, tails.states, (length - k) * rows, tails.family(length - k));
        }
    }

    @Override
    void changed(int front, int back) {
        heads.keep(front);
        tails.keep(back);
    }
}
