package dev.hiveline.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.messaging.mapping.HandOver;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** A record of the requests topic as the share group gave it to us. */
record Delivery(ConsumerRecord<byte[], byte[]> record) {
    /** Longer than any valid id. The rest of such a key is dropped, so that our own messages about it stay small. */
    private static final int LONGEST_KEY = 4_096;

    @Nullable
    String key() {
        byte[] key = record.key();
        return key == null || key.length == 0 ? null : new String(key, 0, Math.min(key.length, LONGEST_KEY), UTF_8);
    }

    Optional<HandOver> handOver() {
        return HandOver.of(record.headers());
    }

    /** The offset of the record that began the run. */
    long origin() {
        return handOver().map(HandOver::origin).orElse(record.offset());
    }

    /** Workers that died holding earlier records of the run. */
    int earlierCrashes() {
        return handOver().map(HandOver::crashes).orElse(0);
    }

    /** How often the broker has delivered this record. It forgets deliveries when it crashes. */
    int count() {
        return record.deliveryCount().orElse((short) 1);
    }
}
