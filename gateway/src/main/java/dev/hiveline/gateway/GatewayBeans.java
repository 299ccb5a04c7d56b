package dev.hiveline.gateway;

import dev.hiveline.gateway.runs.LiveLineStore;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.TopicDirectory;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.MessageCodec;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;

/** The beans whose classes know nothing of Micronaut. */
@Factory
final class GatewayBeans {
    @Singleton
    Topics topics(Settings settings) {
        return Topics.of(settings);
    }

    @Singleton
    @Bean(preDestroy = "close")
    MessageCodec codec(Settings settings) {
        return MessageCodec.open(settings);
    }

    @Singleton
    LineTopics lineTopics(Settings settings) {
        return LineTopics.of(settings);
    }

    @Singleton
    LiveLineStore liveLines() {
        return new LiveLineStore();
    }

    @Singleton
    @Bean(preDestroy = "close")
    TopicDirectory directory(Settings settings) {
        return TopicDirectory.open(settings);
    }

    @Singleton
    RunStore store() {
        return new RunStore();
    }

    @Singleton
    @Bean(preDestroy = "close")
    PrometheusMeterRegistry meters() {
        return new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    }
}
