package dev.hiveline.engine.internal.timetable;

import dev.hiveline.engine.internal.model.Plant;
import java.util.PriorityQueue;

/** When a buffer has a place for each job: once fewer jobs with an earlier claim have yet to go on than it has places. */
final class BufferRoom {
    private final Plant plant;
    private final int[] claims;
    private final int places;
    private final long[] start;
    private final int[] claimOfJob;
    private final long[] opens;

    /** The latest next starts of the claims read so far, one for each place. */
    private final PriorityQueue<Long> latest = new PriorityQueue<>();

    private int read;

    /** Reads {@code start} as it then is, each time after {@link #forget}. */
    BufferRoom(Plant plant, int[] claims, int places, long[] start) {
        this.plant = plant;
        this.claims = claims;
        this.places = places;
        this.start = start;
        claimOfJob = new int[plant.jobs()];
        opens = new long[claims.length];
        for (int i = 0; i < claims.length; i++) {
            claimOfJob[plant.jobOf(claims[i])] = i;
        }
    }

    void forget() {
        latest.clear();
        read = 0;
    }

    long opensFor(int op) {
        int claim = claimOfJob[plant.jobOf(op)];
        while (read < claim) {
            int next = plant.next(claims[read++]);
            if (next != Plant.NONE) {
                latest.add(start[next]);
            }
            if (latest.size() > places) {
                latest.remove();
            }
            opens[read] = latest.size() == places ? latest.element() : 0;
        }
        return opens[claim];
    }
}
