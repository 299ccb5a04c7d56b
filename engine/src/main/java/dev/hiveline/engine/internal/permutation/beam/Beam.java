package dev.hiveline.engine.internal.permutation.beam;

import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.search.Effort;
import java.util.function.Supplier;

/**
 * Rebuilds a stretch of an order job by job, keeping the best partial orders of each length. For one thread.
 * A link is a parent's index above {@link #JOB_BITS} bits of column or job.
 */
public final class Beam {
    static final int JOB_BITS = Integer.SIZE - Integer.numberOfLeadingZeros(Limits.JOBS);
    private static final int JOB_MASK = (1 << JOB_BITS) - 1;

    /** Forward, then backward; a sum has only the first. */
    private final Ranking[] rankings;

    private final boolean sum;
    private final Effort effort;
    private final int rows;
    private final int jobs;
    private final Shortlist shortlist = new Shortlist();
    private final Frontier frontier;
    private int[] links = new int[0];

    /**
     * A beam for orders whose makespan is about {@code makespan} or less.
     *
     * @param roughness whether a job that passes the line unevenly may be ranked lower
     */
    public Beam(Tables tables, Kernel kernel, Effort effort, long makespan, boolean roughness) {
        this.effort = effort;
        rows = tables.forward().rows;
        jobs = tables.forward().jobs;
        sum = tables.instance().objective() != Objective.MAKESPAN;
        long horizon = makespan + tables.margin();
        rankings = new Ranking[sum ? 1 : 2];
        for (int side = 0; side < rankings.length; side++) {
            var times = new ScaledTimes(side == 0 ? tables.forward() : tables.backward(), horizon);
            Supplier<FineCandidates> fine = () -> new FineCandidates(times, kernel.expansion());
            rankings[side] = sum
                    ? new SumRanking(tables, fine.get())
                    : new MakespanRanking(CoarseCandidates.of(tables, times, kernel, horizon, roughness)
                            .orElseGet(fine));
        }
        frontier = new Frontier(rows, sum);
    }

    /** The greatest width at which a beam over all jobs stays within so many bytes and about so much effort. */
    public int widest(long bytes, double mostEffort) {
        long fits = Math.min(1 << (30 - JOB_BITS), bytes / (4L * jobs + 16L * rows + jobs / 4 + 128));
        return (int) Math.max(
                1, Math.min((double) fits, mostEffort / (jobs + 40) / rankings[0].candidates.nodeEffort(jobs / 2 + 8)));
    }

    /**
     * Chooses the first {@code levels} jobs of a stretch anew; the others follow in their old order. If the search ends
     * first, the order stays as it is.
     */
    public void rebuild(Stretch stretch, int levels, int width, BeamSettings settings) {
        Ranking ranking = rankings[stretch.backward() ? 1 : 0];
        ScaledTimes times = ranking.times;
        stretch.near().reach(stretch.from());
        stretch.far().reach(stretch.behind());
        ranking.aim(stretch, width, settings);
        ranking.candidates.fill(stretch, settings);
        frontier.start(stretch, times, width);
        if (links.length < width * levels) {
            links = new int[width * levels];
        }
        effort.spend(8L * rows * (stretch.order().length() + (long) stretch.size() * times.exact.families));
        for (int level = 0; level < levels; level++) {
            effort.spend(ranking.score(stretch, level, frontier.layer()));
            if (!expand(width, ranking.candidates)) {
                return;
            }
            grow(level, width, ranking);
        }
        int leaf = levels == stretch.size() ? ranking.choose(stretch, frontier.layer()) : 0;
        stretch.replace(trace(stretch, levels, width, leaf));
    }

    /** Shortlists the best children of all nodes, and says whether the beam can go on. */
    private boolean expand(int width, Candidates candidates) {
        Layer layer = frontier.layer();
        // The list is longer than the level, because the frontier turns some children away.
        shortlist.reset(width + (sum ? width : width / 4) + 1, candidates.count);
        for (int node = 0; node < layer.size; node++) {
            effort.spend(candidates.nodeEffort(candidates.count));
            if (effort.isOver()) {
                return false;
            }
            candidates.offer(layer, node, shortlist);
            shortlist.trimIfFull();
        }
        shortlist.rank();
        return shortlist.size() > 0;
    }

    private void grow(int level, int width, Ranking ranking) {
        Candidates candidates = ranking.candidates;
        Layer parents = frontier.layer();
        frontier.open();
        for (int rank = 0, size = 0; rank < shortlist.size() && size < width; rank++) {
            int parent = shortlist.link(rank) >>> JOB_BITS;
            int column = shortlist.link(rank) & JOB_MASK;
            int job = candidates.jobs[column];
            int last = parents.cells[parent * parents.stride + parents.last];
            int credit = ranking.credits[job] + candidates.reward(last, job);
            if (frontier.add(parent, column, job, credit, ranking)) {
                ranking.extend(parent, size, job, frontier.lastEnd());
                links[level * width + size++] = parent << JOB_BITS | job;
            }
        }
        frontier.close();
        for (int column = frontier.placedByAll(candidates.count); column >= 0; column = frontier.placedByAll(column)) {
            frontier.layer().copyColumn(candidates.count - 1, column);
            candidates.remove(column);
        }
    }

    private int[] trace(Stretch stretch, int levels, int width, int leaf) {
        int[] order = new int[stretch.size()];
        boolean[] chosen = new boolean[jobs];
        for (int level = levels - 1, node = leaf; level >= 0; level--) {
            int link = links[level * width + node];
            order[level] = link & JOB_MASK;
            chosen[order[level]] = true;
            node = link >>> JOB_BITS;
        }
        for (int depth = stretch.from(), next = levels; next < order.length; depth++) {
            int job = stretch.near().job(depth);
            if (!chosen[job]) {
                order[next++] = job;
            }
        }
        return order;
    }
}
