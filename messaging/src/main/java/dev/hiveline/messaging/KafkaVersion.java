package dev.hiveline.messaging;

import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FeatureMetadata;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.clients.admin.SupportedVersionRange;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** Refuses a cluster whose share groups are missing or cannot renew a lock. */
final class KafkaVersion {
    private static final String NEEDED = "Hiveline needs Kafka 4.2 or newer, with share groups.";

    /** The first metadata version of Kafka 4.2. Kafka 4.1 has share groups as a preview, without renewal. */
    private static final int METADATA_4_2 = 28;

    private KafkaVersion() {}

    static void check(Admin admin) {
        FeatureMetadata features;
        try {
            features = AdminCalls.await(admin.describeFeatures().featureMetadata());
        } catch (UnsupportedVersionException e) {
            throw new StartupException(NEEDED + " This cluster is older.", e);
        }
        SupportedVersionRange metadata = features.supportedFeatures().get("metadata.version");
        if (metadata == null || metadata.maxVersion() < METADATA_4_2) {
            throw new StartupException(NEEDED + " This cluster is older.");
        }
        FinalizedVersionRange share = features.finalizedFeatures().get("share.version");
        if (share == null || share.maxVersionLevel() < 1) {
            throw new StartupException(NEEDED + " This cluster has them turned off;"
                    + " turn them on with: kafka-features.sh upgrade --feature share.version=1");
        }
    }
}
