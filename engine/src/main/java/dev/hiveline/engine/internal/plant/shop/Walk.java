package dev.hiveline.engine.internal.plant.shop;

import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Cost;
import java.util.Optional;

/** A plan of a shop that changes by small moves, for {@link ShopBee} to anneal. */
interface Walk {
    /** Makes a move, and returns what the plan then weighs; infinity if it has no timetable, or weighs more than a limit. */
    double move(double limit);

    /** Keeps the last move. */
    void accept();

    /** Takes the last move back. */
    void reject();

    /** The cost of the plan that was last kept. */
    Cost cost();

    /** What that plan weighs at the present prices. */
    double weight();

    /** Remembers that plan as the best. */
    void remember();

    /** Goes back to the plan that it remembers. */
    void recall();

    /** The plan that it remembers. */
    Optional<Assignment> remembered();

    /** A measure of its work so far, in placed operations. */
    long work();
}
