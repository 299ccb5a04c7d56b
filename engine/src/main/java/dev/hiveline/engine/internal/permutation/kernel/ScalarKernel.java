package dev.hiveline.engine.internal.permutation.kernel;

/** The fallback that needs no vector module. */
final class ScalarKernel implements Kernel {
    @Override
    public String name(int bits) {
        return SCALAR_NAME;
    }

    @Override
    public OneWayScan oneWayScan(Tables tables, boolean backward, int bits) {
        return new ScalarOneWayScan(tables.forward().rows);
    }

    @Override
    public SumReplay replay(Tables tables, int bits) {
        return SumInserter::replay;
    }

    @Override
    public OrderReplay orderReplay() {
        return ScalarKernel::replayOrders;
    }

    @Override
    public Expansion expansion() {
        return ScalarKernel::expand;
    }

    @Override
    public CoarseExpansion coarseExpansion() {
        return new ScalarCoarseExpansion();
    }

    @Override
    public EndScan endScan() {
        return new ScalarEndScan();
    }

    @Override
    public FirstComeStep firstComeStep() {
        return ScalarKernel::serve;
    }

    private static void replayOrders(OrderLanes lanes, int[] sources, int from, int to) {
        short[] origins = lanes.origins;
        int width = OrderLanes.LANES;
        for (int slot = from; slot < to; slot++) {
            int leaveAt = sources[slot - 1] * origins.length;
            int enterAt = sources[slot] * origins.length;
            for (int lane = 0; lane < width; lane++) {
                int origin = 0;
                for (int r = 0, cell = lane; r < lanes.rows; r++, cell += width) {
                    int free = origins[lanes.anchor[r] * width + lane] + lanes.leave[leaveAt + cell];
                    origin = Math.max(origin, free - lanes.enter[enterAt + cell]);
                    origins[cell] = (short) origin;
                }
                int end = origin + lanes.leave[enterAt + origins.length - width + lane];
                int job = sources[slot] * width + lane;
                lanes.sums[OrderLanes.sumAt(lane)] += lanes.weight[job] * Math.max(0, end - lanes.due[job]);
            }
        }
    }

    private static void serve(int[] keys, int[] work, int from, int to, int resources, int timeBits) {
        int behind = resources * FirstComeStep.LANES;
        for (int at = from; at < to; at++) {
            int end = (Math.max(keys[at - behind], keys[at]) & timeBits) + work[at];
            for (int row = at - behind + FirstComeStep.LANES; row < at; row += FirstComeStep.LANES) {
                int other = keys[row];
                keys[row] = Math.min(other, end);
                end = Math.max(other, end);
            }
            keys[at] = end;
        }
    }

    private static int expand(Columns columns, int[] state, int at, int family, int limit, int[] scores, int[] hits) {
        int count = 0;
        for (int column = 0; column < columns.count; column++) {
            int origin = Integer.MIN_VALUE;
            int score = columns.constant[column];
            int cell = family * columns.rows * columns.stride + column;
            for (int r = 0; r < columns.rows; r++, cell += columns.stride) {
                origin = Math.max(origin, state[at + r] - columns.enter[cell]);
                score += origin * columns.factor[r];
            }
            scores[column] = score + state[at + columns.rows];
            if (scores[column] < limit) {
                hits[count++] = column;
            }
        }
        return count;
    }
}
