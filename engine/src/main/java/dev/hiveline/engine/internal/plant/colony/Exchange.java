package dev.hiveline.engine.internal.plant.colony;

/**
 * A change to an order: the jobs from {@code first} up to {@code gap} trade places with those from {@code second} up to
 * {@code end}. One of the two blocks may be empty, and at least one job lies between them. A bee fills one instance anew for each move.
 */
final class Exchange {
    int first;
    int gap;
    int second;
    int end;

    /** Says whether that is a change. Blocks that touch become one block that passes the other. */
    boolean set(int firstFrom, int firstTo, int secondFrom, int secondTo) {
        first = firstFrom;
        gap = Math.min(firstTo, secondFrom);
        second = gap == secondFrom ? secondTo : secondFrom;
        end = secondTo;
        return gap < second && (first < gap || second < end);
    }
}
