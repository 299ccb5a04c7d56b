package dev.hiveline.engine.internal.plant.campaign;

import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.Plant;
import java.util.SplittableRandom;

/** Makes random changes to a list of {@link Campaigns}. */
public final class CampaignDraw {
    private final Changeovers changeovers;
    private final JobKinds kinds;
    private final Campaigns list;
    private final SplittableRandom random;
    private final int steps;

    public CampaignDraw(Plant plant, Campaigns list, SplittableRandom random) {
        this.list = list;
        this.random = random;
        changeovers = plant.changeovers();
        kinds = list.kinds();
        steps = kinds.steps();
    }

    /** Says whether it has changed anything. */
    public boolean change() {
        int campaign = random.nextInt(list.count());
        return switch (random.nextInt(40) / 3) {
            case 0, 1, 2 -> relocate(campaign);
            case 3, 4 -> swap(campaign, near(campaign));
            case 5 -> moveBlock(campaign);
            case 6, 7 -> reassign(campaign, random.nextInt(steps));
            case 8 -> tradeResources(campaign, random.nextInt(steps));
            case 9, 10 -> give(campaign);
            case 11, 12 -> split(campaign);
            default -> changeTurns();
        };
    }

    private int near(int campaign) {
        int reach = random.nextBoolean() ? 4 : list.count();
        return random.nextInt(Math.max(0, campaign - reach), Math.min(list.count(), campaign + reach + 1));
    }

    private boolean relocate(int campaign) {
        int to = near(campaign);
        list.move(campaign, to);
        if (random.nextInt(4) > 0) {
            fit(to);
        }
        return to != campaign;
    }

    private boolean swap(int one, int other) {
        if (one == other) {
            return false;
        }
        list.move(one, other);
        list.move(one < other ? other - 1 : other + 1, one);
        int way = random.nextInt(3);
        for (int index = 0; index < steps && way == 0; index++) {
            int r = list.resource(one, index);
            list.assign(one, index, list.resource(other, index));
            list.assign(other, index, r);
        }
        if (way == 1) {
            fit(one);
            fit(other);
        }
        return true;
    }

    private boolean moveBlock(int first) {
        int end = Math.min(list.count(), first + 2 + random.nextInt(6));
        if (end - first < 3) {
            return false;
        }
        for (int passing = 1 + random.nextInt(end - first - 1); passing > 0; passing--) {
            list.move(end - 1, first);
        }
        return true;
    }

    /** Takes along the campaigns that follow it there without a change of family, or not. */
    private boolean reassign(int campaign, int index) {
        int was = list.resource(campaign, index);
        int other = otherResource(campaign, index);
        boolean takesRun = random.nextBoolean();
        list.assign(campaign, index, other);
        for (int at = campaign + 1; takesRun && at < list.count(); at++) {
            if (list.resource(at, index) == was) {
                takesRun = list.family(at) == list.family(campaign);
                list.assign(at, index, takesRun ? other : was);
            }
        }
        return other != was;
    }

    private boolean tradeResources(int from, int index) {
        int one = list.resource(from, index);
        int other = otherResource(from, index);
        int until = random.nextBoolean() ? list.count() : random.nextInt(from, list.count()) + 1;
        for (int at = from; at < until; at++) {
            int r = list.resource(at, index);
            list.assign(at, index, r == one ? other : r == other ? one : r);
        }
        return one != other;
    }

    /** Its own if it has no choice. */
    private int otherResource(int campaign, int index) {
        int[] all = kinds.options(list.kind(campaign), index);
        int own = list.resource(campaign, index);
        int drawn = all.length < 2 ? own : all[random.nextInt(all.length - 1)];
        return drawn == own && all.length > 1 ? all[all.length - 1] : drawn;
    }

    private boolean give(int from) {
        int way = random.nextBoolean() ? 1 : -1;
        int to = from + way;
        while (to >= 0 && to < list.count() && (list.kind(to) != list.kind(from) || random.nextInt(4) == 0)) {
            to += way;
        }
        if (to < 0 || to == list.count()) {
            return false;
        }
        int jobs = list.jobs(from);
        int given = random.nextInt(3) == 0 ? jobs : some(jobs);
        list.give(from, to, given);
        if (given == jobs && random.nextBoolean()) {
            int merged = to > from ? to - 1 : to;
            int between = random.nextInt(Math.min(from, to), Math.max(from, to));
            list.move(merged, between);
            fit(between);
        }
        return true;
    }

    private boolean split(int campaign) {
        int jobs = list.jobs(campaign);
        if (jobs < 2) {
            return false;
        }
        list.split(campaign, 1 + random.nextInt(jobs - 1));
        int part = campaign + random.nextInt(2);
        return random.nextInt(3) == 0 ? reassign(campaign + 1, random.nextInt(steps)) : relocate(part);
    }

    /** From 1 to so many, and mostly few. */
    private int some(int most) {
        return 1 + random.nextInt(1 + random.nextInt(most));
    }

    private boolean changeTurns() {
        list.turnRules()[random.nextInt(steps)] = random.nextInt(CampaignDecoder.TURN_RULES);
        return true;
    }

    /** Gives a campaign, on most steps, the resource where it adds the least setup time. */
    private void fit(int campaign) {
        for (int index = 0; index < steps; index++) {
            int[] all = kinds.options(list.kind(campaign), index);
            int offset = random.nextInt(Math.max(1, all.length));
            int choices = random.nextInt(4) == 0 ? Math.min(1, all.length) : all.length;
            long least = Long.MAX_VALUE;
            for (int i = 0; i < choices; i++) {
                int r = all[(offset + i) % all.length];
                long added = choices == 1 ? 0 : added(campaign, index, r);
                if (added < least) {
                    least = added;
                    list.assign(campaign, index, r);
                }
            }
        }
    }

    private long added(int campaign, int index, int r) {
        int before = campaign - 1;
        while (before >= 0 && list.resource(before, index) != r) {
            before--;
        }
        int behind = campaign + 1;
        while (behind < list.count() && list.resource(behind, index) != r) {
            behind++;
        }
        int from = before < 0 ? kinds.front().family(r) : list.family(before);
        long added = changeovers.setup(r, from, list.family(campaign));
        return behind == list.count()
                ? added
                : added
                        + changeovers.setup(r, list.family(campaign), list.family(behind))
                        - changeovers.setup(r, from, list.family(behind));
    }
}
