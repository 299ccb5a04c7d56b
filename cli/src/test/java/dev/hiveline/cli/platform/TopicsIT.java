package dev.hiveline.cli.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.messaging.Backlog;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.StartupException;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.SerdeSettings;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

class TopicsIT {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Settings settings = TestCluster.shared().settings();
    private final Topics topics = Topics.of(settings);

    @Test
    void manyProcessesSetUpAtOnceAndLaterDefaultsChangeNothing() throws Exception {
        Settings chosen = settings.with(Topics.RETENTION, "36h").with(Topics.LOCK, "3s");
        Stream.generate(() -> CompletableFuture.runAsync(() -> Topics.setUp(chosen), task -> new Thread(task).start()))
                .limit(3)
                .toList()
                .forEach(CompletableFuture::join);
        Topics.setUp(settings);

        assertThat(config(ConfigResource.Type.TOPIC, topics.results(), "retention.ms"))
                .isEqualTo("129600000");
        assertThat(config(ConfigResource.Type.GROUP, topics.group(), "share.auto.offset.reset"))
                .isEqualTo("earliest");
        assertThat(config(ConfigResource.Type.GROUP, topics.group(), "share.record.lock.duration.ms"))
                .isEqualTo("3000");
    }

    @Test
    void theLargestRecordsPass() throws Exception {
        Topics.setUp(settings);
        try (var producer = new KafkaProducer<String, byte[]>(KafkaClients.producer(settings))) {
            var request = new ProducerRecord<>(topics.requests(), "a", new byte[Topics.MAX_REQUEST_BYTES - 1024]);
            var result = new ProducerRecord<>(topics.results(), "a", new byte[Topics.MAX_MESSAGE_BYTES - 1024]);

            assertThat(producer.send(request).get().offset()).isZero();
            assertThat(producer.send(result).get().offset()).isZero();
        }
    }

    @Test
    void backlogCountsWaitingAndRunningWithOrWithoutWorkers() {
        Topics.setUp(settings);
        try (var backlog = Backlog.open(settings)) {
            assertThat(backlog.read()).isZero();
            publish(3);
            assertThat(backlog.read()).as("before any worker has joined").isEqualTo(3);

            try (var worker = new KafkaShareConsumer<String, byte[]>(KafkaClients.shareConsumer(settings))) {
                worker.subscribe(List.of(topics.requests()));
                ConsumerRecords<String, byte[]> taken = worker.poll(PATIENCE);
                assertThat(taken).hasSize(1);
                assertThat(backlog.read()).as("while one runs").isEqualTo(3);
                taken.forEach(record -> worker.acknowledge(record, AcknowledgeType.ACCEPT));
                worker.commitSync();
            }
            publish(2);
            await().atMost(PATIENCE).until(() -> backlog.read() == 4);
        }
    }

    @Test
    void backlogAddsUpThePartitionsOfAnOperatorsTopic() throws Exception {
        try (Admin admin = Admin.create(KafkaClients.admin(settings))) {
            admin.createTopics(List.of(new NewTopic(topics.requests(), 3, (short) 1)))
                    .all()
                    .get();
        }
        Topics.setUp(settings);
        publish(9);

        try (var backlog = Backlog.open(settings)) {
            assertThat(backlog.read()).isEqualTo(9);
        }
    }

    @Test
    void startUpNamesWhatIsInTheWay() {
        Settings impatient = settings.with(Topics.STARTUP_TIMEOUT, "1s");
        String nobody = "127.0.0.1:" + Ports.free();

        assertRefused(settings.with(Topics.CREATE, false), topics.requests());
        assertRefused(settings.with(Topics.REPLICATION, 9), "topics.replication");
        assertRefused(impatient.with(KafkaClients.BOOTSTRAP, nobody), "Kafka at " + nobody + " does not answer");
        Topics.setUp(settings);
        assertRefused(
                settings.with(Topics.STARTUP_TIMEOUT, "3s").with(SerdeSettings.REGISTRY_URL, "http://" + nobody),
                "registry at http://" + nobody);
    }

    private static void assertRefused(Settings settings, String words) {
        assertThatThrownBy(() -> Topics.setUp(settings))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining(words);
    }

    private void publish(int count) {
        try (var producer = new KafkaProducer<String, byte[]>(KafkaClients.producer(settings))) {
            for (int run = 0; run < count; run++) {
                producer.send(new ProducerRecord<>(topics.requests(), "run-" + run, new byte[1]));
            }
        }
    }

    private String config(ConfigResource.Type type, String name, String key) throws Exception {
        try (Admin admin = Admin.create(KafkaClients.admin(settings))) {
            var resource = new ConfigResource(type, name);
            return admin.describeConfigs(List.of(resource))
                    .all()
                    .get()
                    .get(resource)
                    .get(key)
                    .value();
        }
    }
}
