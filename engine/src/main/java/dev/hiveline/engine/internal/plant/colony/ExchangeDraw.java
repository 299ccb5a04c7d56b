package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Changeovers;
import java.util.SplittableRandom;

/** Draws random {@link Exchange}s that begin at a given position of an order. */
final class ExchangeDraw {
    /** Longer blocks are hardly ever kept. */
    private static final int LONGEST_BLOCK = 6;

    /** Some moves stay within so many positions, where they are cheap to judge and often kept. */
    private static final int NEAR = 5;

    /** The part of the moves that may reach any later position. Most of those are given up on a guess, at little cost. */
    private static final double FAR = 0.9;

    private final Changeovers changeovers;
    private final SplittableRandom random;
    private final Exchange move;
    private int[] order = {};
    private int reach;

    ExchangeDraw(Changeovers changeovers, Exchange move, SplittableRandom random) {
        this.changeovers = changeovers;
        this.move = move;
        this.random = random;
    }

    /** Fills the exchange, which keeps to the positions before {@code until}, and says whether it is a change. */
    boolean draw(int[] jobs, int first, int until, boolean staysNear, boolean byFamily) {
        order = jobs;
        reach = until;
        int room = reach - 1 - first;
        if (room < 1) {
            return false;
        }
        int far = first + 1 + random.nextInt(staysNear || random.nextDouble() >= FAR ? Math.min(room, NEAR) : room);
        // Unless setups are the goal, most moves are of single jobs: more moves by family leave a plan worse.
        int kind = random.nextInt(changeovers.families() > 1 ? 11 : 5);
        if (random.nextBoolean()) {
            kind = byFamily ? random.nextInt(7, 11) : random.nextInt(4);
        }
        return switch (kind) {
            case 0, 1 -> swap(first, far);
            case 2 -> push(first, first + 1, far);
            case 3 -> pull(first, far, far + 1);
            case 4 -> block(first, far);
            case 5, 6 -> swap(first, seek(far, first));
            case 7 -> fetchOwnFamily(first, seek(far, Math.max(0, first - 1)));
            case 8 -> push(first, random.nextBoolean() ? first + 1 : runEnd(first), seek(far, first));
            case 9 ->
                random.nextBoolean()
                        ? push(first, runEnd(first), runEnd(far) - 1)
                        : pull(first, runStart(far, first), runEnd(far));
            default -> move.set(first, runEnd(first), runStart(far, first), runEnd(far));
        };
    }

    /** Fetches the job that came next in an earlier order, or sends this one behind the job that it stood behind. */
    boolean drawReturn(int[] jobs, int first, int until, int[] earlierPlace) {
        boolean fetches = random.nextBoolean();
        int wanted = !fetches ? earlierPlace[jobs[first]] - 1 : first == 0 ? 0 : earlierPlace[jobs[first - 1]] + 1;
        int far = first + 1;
        while (far < until && earlierPlace[jobs[far]] != wanted) {
            far++;
        }
        if (far >= until) {
            return false;
        }
        int to = (fetches ? far : first) + 1;
        boolean takesFollowers = random.nextBoolean();
        while (takesFollowers
                && to < (fetches ? until : far)
                && earlierPlace[jobs[to]] == earlierPlace[jobs[to - 1]] + 1) {
            to++;
        }
        return fetches ? pull(first, far, to) : push(first, to, far);
    }

    private boolean swap(int first, int other) {
        return move.set(first, first + 1, other, other + 1);
    }

    private boolean push(int from, int to, int behind) {
        return move.set(from, Math.min(to, behind), behind + 1, behind + 1);
    }

    private boolean pull(int before, int from, int to) {
        return move.set(before, before, from, to);
    }

    private boolean block(int first, int far) {
        int length = 1 + random.nextInt(Math.min(LONGEST_BLOCK, far - first));
        return random.nextBoolean() ? push(first, first + length, far) : pull(first, far + 1 - length, far + 1);
    }

    private boolean fetchOwnFamily(int first, int from) {
        return pull(first, from, random.nextBoolean() ? runEnd(from) : from + 1);
    }

    /** The first position from one on with the family of another, or else the first itself. */
    private int seek(int from, int like) {
        for (int at = from; at < reach; at++) {
            if (family(at) == family(like)) {
                return at;
            }
        }
        return from;
    }

    private int runStart(int position, int after) {
        int start = position;
        while (start > after + 1 && family(start - 1) == family(position)) {
            start--;
        }
        return start;
    }

    /** The position behind the run of one family that holds a position. */
    private int runEnd(int position) {
        int end = position + 1;
        while (end < reach && family(end) == family(position)) {
            end++;
        }
        return end;
    }

    private int family(int position) {
        return changeovers.family(order[position]);
    }
}
