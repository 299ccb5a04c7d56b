package dev.hiveline.cli.platform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.cli.fleet.Fleet;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.AvroDeserializer;
import dev.hiveline.messaging.serde.BadRecordException;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import dev.hiveline.messaging.serde.SerdeSettings;
import dev.hiveline.schemas.Request;
import dev.hiveline.worker.Worker;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

class SecondSerdeIT {
    private final Settings settings = TestCluster.shared()
            .settings()
            .with(SerdeSettings.SERIALIZER, AvroFileSerde.class.getName())
            .with(SerdeSettings.DESERIALIZER, AvroFileSerde.class.getName())
            .with("serde.config.plant", "north-plant")
            .with("worker.slots", "1")
            .with("worker.port", "-1")
            .with("worker.warm.up", "false");

    @Test
    void aRunGoesThroughGatewayAndWorkerInAnotherFormat() throws Exception {
        try (var worker = Worker.start(settings);
                var gateway = Gateway.start(settings);
                var results = new KafkaConsumer<String, byte[]>(KafkaClients.consumer(settings))) {
            var api = new Api(gateway.url());
            api.post("/v1/runs?id=other-format", Api.TWO_JOBS);
            api.awaitTwoJobs("other-format");

            results.assign(List.of(new TopicPartition(Topics.of(settings).results(), 0)));
            byte[] result =
                    results.poll(ChildProcess.PATIENCE).iterator().next().value();
            assertThat(new String(result, ISO_8859_1)).startsWith("Obj").contains("north-plant");
        }
    }

    @Test
    void itsFailureCondemnsARecordOnlyWhileTheRegistryIsUp() {
        Settings registryDown = settings.with(SerdeSettings.REGISTRY_URL, "http://127.0.0.1:" + Ports.free());

        assertThatThrownBy(() -> decodeRubbish(settings)).isInstanceOf(BadRecordException.class);
        assertThatThrownBy(() -> decodeRubbish(registryDown)).isInstanceOf(RegistryUnavailableException.class);
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "It starts a worker")
    void aRecordThatItRefusesFailsWithTheCodeThatOurOwnSerdeGives() {
        try (var fleet = new Fleet(TestCluster.shared().settings())) {
            fleet.worker("a", fleet.settings().with(SerdeSettings.DESERIALIZER, Wordless.class.getName()));
            fleet.submit("unknown", ByteBuffer.allocate(9).putInt(1, 987_654).array());

            assertThat(fleet.ledger().awaitResult("unknown").error().code()).isEqualTo("UNKNOWN_SCHEMA");
        }
    }

    /** Has one exception for every bad record, as Confluent's deserializer has. */
    public static final class Wordless implements Deserializer<Object> {
        private final AvroDeserializer ours = new AvroDeserializer();

        @Override
        public void configure(Map<String, ?> config, boolean isKey) {
            ours.configure(config, isKey);
        }

        @Override
        public Object deserialize(String topic, byte[] bytes) {
            try {
                return ours.deserialize(topic, bytes);
            } catch (BadRecordException e) {
                throw new SerializationException("The record cannot be read");
            }
        }
    }

    private static void decodeRubbish(Settings settings) {
        try (var codec = MessageCodec.open(settings)) {
            codec.decode("requests", new byte[9], Request.class);
        }
    }
}
