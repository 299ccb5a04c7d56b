package dev.hiveline.engine.internal.permutation.bounds;

import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.Arrays;

/**
 * The setup time that no order avoids. Every job but the first has the {@link #least} setup into its family, and every
 * family but the first is entered from another at least once, which takes its {@link #changeover} more.
 */
public final class SetupBound {
    /** Setups by machine, or by a kernel's row. */
    public interface Table {
        long setup(int fromFamily, int toFamily, int machine);
    }

    private final int machines;
    private final long[] least;
    private final long[] changeover;

    public SetupBound(Instance instance, int machines, Table table) {
        this.machines = machines;
        int[] members = new int[instance.families()];
        for (int job = 0; job < instance.jobs(); job++) {
            members[instance.family(job)]++;
        }
        least = new long[members.length * machines];
        changeover = new long[least.length];
        for (int to = 0; to < members.length; to++) {
            if (members[to] > 0) {
                enter(to, members, table);
            }
        }
    }

    private void enter(int to, int[] members, Table table) {
        long[] fromOthers = new long[machines];
        Arrays.fill(fromOthers, Long.MAX_VALUE);
        for (int from = 0; from < members.length; from++) {
            for (int j = 0; j < machines && from != to && members[from] > 0; j++) {
                fromOthers[j] = Math.min(fromOthers[j], table.setup(from, to, j));
            }
        }
        for (int j = 0; j < machines; j++) {
            long within = table.setup(to, to, j);
            long between = fromOthers[j] == Long.MAX_VALUE ? within : fromOthers[j];
            least[to * machines + j] = members[to] > 1 ? Math.min(within, between) : between;
            changeover[to * machines + j] = between - least[to * machines + j];
        }
    }

    /** Holds after any other unpinned job. */
    public long least(int family, int machine) {
        return least[family * machines + machine];
    }

    /** 0 for a family without unpinned jobs. */
    public long changeover(int family, int machine) {
        return changeover[family * machines + machine];
    }
}
