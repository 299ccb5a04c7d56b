package dev.hiveline.live;

/**
 * A stretch in which a resource is down. Those of one resource do not overlap.
 *
 * @param until {@link Times#FAR} until further notice; equal to {@code from} to remember an {@code up} alone
 * @param endedAtNews the line's count of news when it was reported up; 0 if it never was
 */
record Outage(String resource, double from, double until, long endedAtNews) {
    boolean covers(double time) {
        return from <= time && time < until;
    }

    boolean overlaps(String other, double start, double end) {
        return resource.equals(other) && start < until && end > from;
    }

    boolean isOpenEnded() {
        return Times.isFar(until);
    }
}
