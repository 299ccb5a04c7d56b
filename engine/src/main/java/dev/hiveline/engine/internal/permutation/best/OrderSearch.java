package dev.hiveline.engine.internal.permutation.best;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.internal.permutation.bounds.LowerBound;
import dev.hiveline.engine.internal.permutation.line.Instance;
import dev.hiveline.engine.internal.search.Offers;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.search.StopRules;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The best order and the bound that the algorithms and threads of one run share. It starts with the better of the given
 * order and the initial sequence, so there is always a schedule to return. Of two orders of one cost, the one that ends
 * first is better.
 */
public final class OrderSearch {
    private final Instance instance;
    private final SolveOptions options;
    private final RunControl control;
    private final Consumer<Found> listener;
    private volatile long bound;
    private volatile OrderScore bestScore = new OrderScore(Long.MAX_VALUE, Long.MAX_VALUE);
    private int[] best = new int[0];

    /** No order of the lowest cost ends before this. Negative until the cost is proved, as only then it matters. */
    private volatile long makespanBound = -1;

    private Duration foundAt = Duration.ZERO;
    private Offers offers = new Offers();

    /** Of the options it reads the algorithm, seed and threads; the control has the stop rules. */
    public OrderSearch(Instance instance, SolveOptions options, RunControl control, Consumer<Found> listener) {
        this.instance = instance;
        this.options = options;
        this.control = control;
        this.listener = listener;
        bound = LowerBound.of(instance);
        int[] given = instance.complete(new int[0]);
        int[] initial = instance.complete(instance.initialOrder());
        var ofInitial = new OrderScore(instance.cost(initial), instance.makespan(initial));
        int[] first = ofInitial.isBeatenBy(instance.cost(given), instance.makespan(given)) ? given : initial;
        offer(first, instance.cost(first));
    }

    /** A search on the wall clock that nobody watches or stops. */
    public static OrderSearch of(Instance instance, SolveOptions options) {
        return of(instance, options, System::nanoTime, found -> {});
    }

    /** A search that only its options end. */
    public static OrderSearch of(
            Instance instance, SolveOptions options, LongSupplier nanoClock, Consumer<Found> listener) {
        var control = new RunControl(nanoClock, StopRules.of(options, (long) instance.jobs() * instance.machines()));
        return new OrderSearch(instance, options, control, listener);
    }

    /** Lets it take the orders that other solvers find. */
    public OrderSearch taking(Offers ofOthers) {
        offers = ofOthers;
        return this;
    }

    /** Offers each order that has come from another solver, and then hands it on. */
    public void takeOffers(Consumer<PricedOrder> taker) {
        offers.takeEach(offer -> {
            int[] order = instance.complete(instance.order(offer.sequence()));
            var priced = new PricedOrder(order, instance.cost(order));
            offer(order, priced.cost());
            taker.accept(priced);
        });
    }

    public Instance instance() {
        return instance;
    }

    public SolveOptions options() {
        return options;
    }

    public RunControl control() {
        return control;
    }

    public boolean isOver() {
        return control.isOver();
    }

    /** Keeps a copy of a complete order if it beats the best so far, and says whether it did. */
    public boolean offer(int[] order, long cost) {
        boolean sum = instance.objective() != Objective.MAKESPAN;
        if (!bestScore.isBeatenBy(cost, sum ? 0 : cost)) {
            return false;
        }
        long makespan = sum ? instance.makespan(order) : cost;
        synchronized (this) {
            if (!bestScore.isBeatenBy(cost, makespan)) {
                return false;
            }
            keep(order, new OrderScore(cost, makespan));
            return true;
        }
    }

    /** Keeps a copy of an order that is no worse than the best, and that wins a tie with it. */
    public synchronized void replaceBest(int[] order) {
        var score = new OrderScore(instance.cost(order), instance.makespan(order));
        if (score.isBeatenBy(bestScore.cost(), bestScore.makespan())) {
            throw new IllegalStateException("An order of " + score + " does not tie with " + bestScore);
        }
        keep(order, score);
    }

    /** A copy of the best order. */
    public synchronized int[] best() {
        return best.clone();
    }

    public long bestCost() {
        return bestScore.cost();
    }

    public OrderScore bestScore() {
        return bestScore;
    }

    /** Whether no order costs less than the best, though one may end sooner. */
    public boolean isValueProved() {
        return bestScore.cost() <= bound;
    }

    /** Whether no order is better than the best. */
    public boolean isProved() {
        return isValueProved() && bestScore.makespan() <= makespanBound;
    }

    public long bound() {
        return bound;
    }

    /** Records a proof that no order costs less. */
    public synchronized void raiseBound(long cost) {
        bound = Math.max(bound, cost);
        endIfProved();
    }

    /** Records a proof that no order of the best cost, which must be proved, ends sooner. */
    public synchronized void raiseMakespanBound(long makespan) {
        makespanBound = Math.max(makespanBound, makespan);
        endIfProved();
    }

    /** Records that every order that could be better than the best has been offered. */
    public synchronized void closeGap() {
        makespanBound = bestScore.makespan();
        raiseBound(bestScore.cost());
    }

    /** The best order with the bound as it is now. */
    public synchronized Found found() {
        return new Found(
                instance.sequence(best),
                instance.value(bestScore.cost()),
                instance.moment(bestScore.makespan()),
                instance.value(bound),
                foundAt);
    }

    private void keep(int[] order, OrderScore score) {
        best = order.clone();
        bestScore = score;
        foundAt = control.noteImprovement(instance.value(score.cost()));
        endIfProved();
        listener.accept(found());
    }

    private void endIfProved() {
        if (isValueProved() && makespanBound < 0) {
            makespanBound = instance.objective() == Objective.MAKESPAN ? bound : LowerBound.of(instance.forMakespan());
        }
        if (isProved()) {
            control.noteOptimal();
        }
    }
}
