package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.tour.TourSearch;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One thread's round of the colony: employed bees, the swarm, a slice of the proof, onlookers and scouts. */
final class Cycle {
    /** The effort of the employed bees in one cycle, about half a millisecond; the others get multiples of it. */
    private static final long GRANT = 500_000;

    /** Where the line is a tour, that search takes over the share of the onlookers and scouts at their busiest. */
    private static final int TOUR_SHARE = 16;

    private final ColonyState colony;
    private final OrderSearch search;
    private final @Nullable ProofScheduler proof;
    private final @Nullable TourSearch tours;
    private final @Nullable Swarm swarm;
    private final EmployedBees employed;
    private final OnlookerBees onlookers;
    private final ScoutBees scouts;

    Cycle(ColonyState colony, SplittableRandom random, @Nullable ProofScheduler proof) {
        this.colony = colony;
        this.proof = proof;
        search = colony.search;
        tours = proof != null && TourSearch.suits(colony.tables) ? new TourSearch(search, colony.tables, random) : null;
        var thread = new ThreadState(colony, random);
        var moves = new RuinAndRecreate(thread);
        BeamBuilder beams = colony.suitsBeams() ? BeamBuilder.of(thread) : null;
        swarm = colony.suitsSwarm() ? new Swarm(thread) : null;
        employed = new EmployedBees(thread, moves);
        onlookers = new OnlookerBees(thread, moves, beams);
        scouts = new ScoutBees(thread, moves, beams);
    }

    void run() {
        if (tours != null) {
            tours.advance(TOUR_SHARE * GRANT);
        }
        search.takeOffers(colony.sources::admit);
        employed.fly(GRANT);
        if (swarm != null && !search.isValueProved()) {
            swarm.fly(GRANT);
        }
        if (proof != null) {
            proof.advance(GRANT);
            if (search.bestCost() < colony.sources.best().cost()) {
                colony.sources.admit(colony.price(search.best()));
            }
        }
        if (tours == null || !tours.hasTour()) {
            onlookers.fly(GRANT);
            scouts.fly(GRANT);
        }
        search.control().countIteration();
    }
}
