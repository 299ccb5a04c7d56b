package dev.hiveline.engine.internal.plant.campaign;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.decoding.SegmentState;
import java.util.Arrays;
import java.util.List;

/**
 * Writes and decodes the recipe of a list of {@link Campaigns}, a {@link Stage} at a time. The campaigns whose resources have no
 * other family to serve first run side by side, and the one that can start soonest takes the next turn. In the first stage it
 * then gets the most urgent job of its kind.
 */
public final class CampaignDecoder {
    /** What it costs that a job ends at a time. It never falls with the time. */
    public interface EndPrice {
        double of(int job, long end);
    }

    /** Starts that lie within so many mean operations of the soonest that the line allows count as equal. */
    private static final double[] PATIENCE = {0, 1, 3, 8};

    /** A rule is a patience, and whether equal starts go by urgency or by the list. */
    static final int TURN_RULES = 2 * PATIENCE.length;

    /** Marks a resource that has another family to serve first. */
    private static final int TAKEN = -2;

    private final Plant plant;
    private final Decoder decoder;
    private final Campaigns list;
    private final JobKinds kinds;
    private final double meanWork;
    private final Recipe recipe;
    private final List<Stage> stages;

    /** Per step: its segment, and how long a job usually takes to reach it. */
    private final int[] segmentOf;

    private final long[] lead;

    /** Per kind: how many of its jobs the first stage has dealt out. */
    private final int[] dealt;

    /** The jobs of all campaigns. Per campaign: where its own begin there, and how many of them the stage has placed. */
    private final int[] members;

    private final int[] firstMember;
    private final int[] placed;

    /** The campaigns that may take a turn. */
    private final int[] running;

    private final int[] nextFamily;
    private int runningCount;

    /** It follows the changes to the list. */
    public CampaignDecoder(Plant plant, Decoder decoder, Campaigns list, double meanWork) {
        this.plant = plant;
        this.decoder = decoder;
        this.list = list;
        this.meanWork = meanWork;
        kinds = list.kinds();
        recipe = new Recipe(kinds.front().recipe());
        stages = Stage.all(plant, decoder, kinds);
        segmentOf = new int[plant.steps()];
        for (int s = 0; s < decoder.segments(); s++) {
            Arrays.fill(segmentOf, decoder.segment(s).from(), decoder.segment(s).to(), s);
        }
        int[] rest = kinds.front().rest();
        lead = new long[plant.steps()];
        for (int step = 1; step < lead.length; step++) {
            long work = 0;
            for (int job : rest) {
                int op = plant.operation(job, step - 1);
                work += plant.isOpen(op) ? plant.leastWork(op) + plant.minWait(op) : 0;
            }
            lead[step] = lead[step - 1] + work / rest.length;
        }
        dealt = new int[kinds.count()];
        members = new int[rest.length];
        firstMember = new int[rest.length + 1];
        placed = new int[rest.length];
        running = new int[rest.length];
        nextFamily = new int[plant.resources()];
    }

    /** It is whole, and in the decoder, only after a {@link #decode} with a finite result. */
    public Recipe recipe() {
        return recipe;
    }

    /** What the ends of the jobs behind the kept front cost; infinite if there is no plan, or once that must be above a limit. */
    public double decode(EndPrice prices, double limit) {
        Arrays.fill(dealt, 0);
        for (int campaign = 0; campaign < list.count(); campaign++) {
            firstMember[campaign + 1] = firstMember[campaign] + list.jobs(campaign);
        }
        for (int s = 0; s < decoder.segments(); s++) {
            if (!decoder.begin(recipe, s, kinds.front().length())) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double price = 0;
        for (int i = 0; i < stages.size() && price <= limit; i++) {
            price = decode(i, prices, limit);
        }
        return price <= limit ? price : Double.POSITIVE_INFINITY;
    }

    private double decode(int number, EndPrice prices, double limit) {
        Stage stage = stages.get(number);
        Arrays.fill(placed, 0, list.count(), 0);
        findRunning(stage);
        double price = 0;
        for (int position = kinds.front().length(); position < plant.jobs() && price <= limit; position++) {
            int campaign = runningCount == 1 ? running[0] : choose(number);
            int job = next(stage, campaign);
            members[firstMember[campaign] + placed[campaign]++] = job;
            dealt[list.kind(campaign)]++;
            for (int index = stage.firstIndex; index < stage.endIndex; index++) {
                recipe.choices()[plant.operation(job, kinds.step(index))] = list.resource(campaign, index);
            }
            for (int s = stage.firstSegment; s < stage.endSegment; s++) {
                recipe.order(s)[position] = job;
                if (!decoder.advance(recipe, s, position + 1)) {
                    return Double.POSITIVE_INFINITY;
                }
            }
            price += prices.of(job, leaves(stage, job) + stage.workBehind[job]);
            if (placed[campaign] == list.jobs(campaign)) {
                findRunning(stage);
            }
        }
        return price;
    }

    private long leaves(Stage stage, int job) {
        int op = stage.lastOperation[job];
        return op == NONE ? plant.pricing().readyAt(job) : decoder.end(op);
    }

    private int next(Stage stage, int campaign) {
        int kind = list.kind(campaign);
        return stage.firstSegment == 0
                ? kinds.jobs(kind)[dealt[kind]]
                : members[firstMember[campaign] + placed[campaign]];
    }

    /** Times here are those at which a job would have to enter the line. */
    private int choose(int number) {
        Stage stage = stages.get(number);
        int rule = list.turnRules()[stage.firstIndex];
        long soonest = soonest(stage) + (long) (PATIENCE[rule / 2] * meanWork);
        long toStage = lead[decoder.segment(stage.firstSegment).from()];
        int chosen = NONE;
        long bestStart = Long.MAX_VALUE;
        long bestUrgency = Long.MAX_VALUE;
        for (int i = 0; i < runningCount; i++) {
            int campaign = running[i];
            int job = next(stage, campaign);
            long arrival = number == 0 ? plant.pricing().readyAt(job) : leaves(stages.get(number - 1), job);
            long start = Math.max(soonest, arrival - toStage);
            for (int index = stage.firstIndex; index < stage.endIndex; index++) {
                int step = kinds.step(index);
                int r = list.resource(campaign, index);
                start = r == NONE
                        ? start
                        : Math.max(start, decoder.frontier(segmentOf[step]).free(r) - lead[step]);
            }
            if (start < bestStart || (start == bestStart && rule % 2 == 0 && kinds.latestStart(job) < bestUrgency)) {
                chosen = campaign;
                bestStart = start;
                bestUrgency = kinds.latestStart(job);
            }
        }
        return chosen;
    }

    /** When a job could enter that may take any resource. */
    private long soonest(Stage stage) {
        long soonest = Long.MIN_VALUE;
        int end = decoder.segment(stage.endSegment - 1).to();
        for (int step = decoder.segment(stage.firstSegment).from(); step < end; step++) {
            SegmentState frontier = decoder.frontier(segmentOf[step]);
            long free = Long.MAX_VALUE;
            for (int r : plant.resourcesOf(step)) {
                free = Math.min(free, frontier.free(r));
            }
            soonest = Math.max(soonest, free - lead[step]);
        }
        return soonest;
    }

    /** The first unfinished campaign is always among them. */
    private void findRunning(Stage stage) {
        Arrays.fill(nextFamily, NONE);
        runningCount = 0;
        for (int campaign = 0; campaign < list.count(); campaign++) {
            if (placed[campaign] < list.jobs(campaign) && claim(stage, campaign)) {
                running[runningCount++] = campaign;
            }
        }
    }

    /** Queues a campaign on its resources, and says whether only its own family is ahead of it. */
    private boolean claim(Stage stage, int campaign) {
        int family = list.family(campaign);
        boolean isNext = true;
        for (int index = stage.firstIndex; index < stage.endIndex; index++) {
            int r = list.resource(campaign, index);
            if (r != NONE) {
                nextFamily[r] = nextFamily[r] == NONE || nextFamily[r] == family ? family : TAKEN;
                isNext &= nextFamily[r] == family;
            }
        }
        return isNext;
    }
}
