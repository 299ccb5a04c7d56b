package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.best.PricedOrder;

/** An order that bees work on. It may wander uphill, so it remembers its record. One bee at a time changes it. */
final class FoodSource {
    private volatile PricedOrder current;
    private volatile PricedOrder record;

    FoodSource(PricedOrder start) {
        current = start;
        record = start;
    }

    PricedOrder current() {
        return current;
    }

    PricedOrder record() {
        return record;
    }

    long recordCost() {
        return record.cost();
    }

    synchronized void moveTo(PricedOrder next) {
        current = next;
        if (next.cost() < record.cost()) {
            record = next;
        }
    }
}
