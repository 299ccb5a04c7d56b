package dev.hiveline.engine.internal.plant.campaign;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.Plant;
import java.util.stream.IntStream;

/**
 * A plan in outline: a list of campaigns. Each is a number of jobs of one {@linkplain JobKinds kind}, and has one resource on each
 * step with setups, or NONE where it skips that step. A resource serves its campaigns in the order of the list.
 */
public final class Campaigns {
    private static final int KIND = 0;
    private static final int JOBS = 1;
    private static final int RESOURCES = 2;

    private final Changeovers changeovers;
    private final JobKinds kinds;
    private final int width;
    private final int[] cells;
    private final int[] spare;
    private final int[] initialFamilies;
    private final int[] families;
    private final int[] turnRules;
    private int count;

    /** One campaign of each kind, on the first resources that it can use. */
    public Campaigns(Plant plant, JobKinds kinds) {
        this.kinds = kinds;
        changeovers = plant.changeovers();
        width = RESOURCES + kinds.steps();
        cells = new int[plant.jobs() * width];
        spare = new int[width];
        initialFamilies =
                IntStream.range(0, plant.resources()).map(kinds.front()::family).toArray();
        families = initialFamilies.clone();
        turnRules = new int[kinds.steps()];
        for (; count < kinds.count(); count++) {
            cells[count * width + KIND] = count;
            cells[count * width + JOBS] = kinds.jobs(count).length;
            for (int index = 0; index < kinds.steps(); index++) {
                int[] options = kinds.options(count, index);
                cells[count * width + RESOURCES + index] = options.length == 0 ? NONE : options[0];
            }
        }
    }

    /** Whether it can be copied from another list. */
    public boolean hasJobsOf(Campaigns other) {
        return kinds.haveSameJobs(other.kinds);
    }

    public void copyFrom(Campaigns other) {
        count = other.count;
        System.arraycopy(other.cells, 0, cells, 0, count * width);
        System.arraycopy(other.turnRules, 0, turnRules, 0, turnRules.length);
    }

    JobKinds kinds() {
        return kinds;
    }

    /** Per step with setups: the rule by which campaigns take turns in the {@link CampaignDecoder}, if a stage begins there. */
    int[] turnRules() {
        return turnRules;
    }

    public int count() {
        return count;
    }

    int kind(int campaign) {
        return cells[campaign * width + KIND];
    }

    int family(int campaign) {
        return kinds.family(kind(campaign));
    }

    int jobs(int campaign) {
        return cells[campaign * width + JOBS];
    }

    int resource(int campaign, int index) {
        return cells[campaign * width + RESOURCES + index];
    }

    /** Does nothing if the campaign cannot use the resource. */
    void assign(int campaign, int index, int resource) {
        for (int option : kinds.options(kind(campaign), index)) {
            if (option == resource) {
                cells[campaign * width + RESOURCES + index] = resource;
            }
        }
    }

    /** Gives some, but not all, of a campaign's jobs to a twin right behind it. */
    void split(int campaign, int jobs) {
        System.arraycopy(cells, campaign * width, cells, (campaign + 1) * width, (count++ - campaign) * width);
        cells[campaign * width + JOBS] -= jobs;
        cells[(campaign + 1) * width + JOBS] = jobs;
    }

    /** Gives jobs to another campaign of the kind. One that has none left is removed. */
    void give(int from, int to, int jobs) {
        cells[to * width + JOBS] += jobs;
        cells[from * width + JOBS] -= jobs;
        if (jobs(from) == 0) {
            move(from, --count);
        }
    }

    void move(int from, int to) {
        System.arraycopy(cells, from * width, spare, 0, width);
        System.arraycopy(
                cells,
                Math.min(from + 1, to) * width,
                cells,
                Math.min(from, to + 1) * width,
                Math.abs(to - from) * width);
        System.arraycopy(spare, 0, cells, to * width, width);
    }

    public long setupTime() {
        System.arraycopy(initialFamilies, 0, families, 0, families.length);
        long sum = 0;
        for (int campaign = 0; campaign < count; campaign++) {
            for (int index = 0; index < kinds.steps(); index++) {
                int r = resource(campaign, index);
                if (r != NONE) {
                    sum += changeovers.setup(r, families[r], family(campaign))
                            + (jobs(campaign) - 1) * changeovers.setup(r, family(campaign), family(campaign));
                    families[r] = family(campaign);
                }
            }
        }
        return sum;
    }
}
