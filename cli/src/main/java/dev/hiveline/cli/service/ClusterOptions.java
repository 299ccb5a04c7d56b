package dev.hiveline.cli.service;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.serde.SerdeSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a service finds Kafka and the registry. The defaults are those of {@code hiveline up}. */
final class ClusterOptions {
    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            order = 1,
            description = "The Kafka brokers. Default: 127.0.0.1:9092.")
    @Nullable
    String kafka;

    @Option(
            names = "--registry",
            paramLabel = "URL",
            order = 2,
            description = "The schema registry. Default: http://127.0.0.1:8080/registry.")
    @Nullable
    String registry;

    ServiceOptions addTo(ServiceOptions options) {
        return options.with(KafkaClients.BOOTSTRAP, kafka).with(SerdeSettings.REGISTRY_URL, registry);
    }
}
