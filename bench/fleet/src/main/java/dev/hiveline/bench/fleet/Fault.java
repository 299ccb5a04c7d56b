package dev.hiveline.bench.fleet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** What the soak does to a site, and how many of a hundred faults are of each kind. */
enum Fault {
    KILL_WORKER(6),
    STOP_WORKER(5),
    FREEZE_WORKER(3),
    KILL_GATEWAY(2),
    STOP_GATEWAY(1),
    KILL_BROKER(3),
    STOP_BROKER(1),
    FREEZE_BROKER(1),
    /** The broker reaches neither of the others, while clients reach all three. */
    ISOLATE_BROKER(2),
    /** Two brokers cannot reach each other, while the third and the clients reach both. */
    PART_TWO_BROKERS(1),
    ADD_PARTITIONS(2),
    CUT_CONNECTIONS(29),
    STRAY_RECORDS(22),
    ABORTED_TRANSACTION(22);

    private final int share;

    Fault(int share) {
        this.share = share;
    }

    /** Each kind that this machine allows in its share, in a random order. */
    static List<Fault> draw(int count, Random random) {
        List<Fault> drawn = new ArrayList<>();
        while (drawn.size() < count) {
            List<Fault> hundred = new ArrayList<>();
            Arrays.stream(values()).forEach(fault -> hundred.addAll(Collections.nCopies(fault.share, fault)));
            if (!BrokerNetwork.AVAILABLE) {
                hundred.removeAll(List.of(ISOLATE_BROKER, PART_TWO_BROKERS));
            }
            Collections.shuffle(hundred, random);
            drawn.addAll(hundred);
        }
        return drawn.subList(0, count);
    }
}
