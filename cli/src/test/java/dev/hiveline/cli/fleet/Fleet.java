package dev.hiveline.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.messaging.Backlog;
import dev.hiveline.messaging.ClusterSetUp;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.QueueMode;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.ControlMapping;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Progress;
import dev.hiveline.schemas.Request;
import dev.hiveline.worker.Worker;
import dev.hiveline.worker.WorkerSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** One installation under test: its workers, a production line that publishes to it, and the {@link Ledger}. */
public final class Fleet implements AutoCloseable {
    private final Settings settings;
    private final QueueMode mode;
    private final Topics topics;
    private final MessageCodec codec;
    private final Producer<byte[], byte[]> producer;
    private final Ledger ledger;
    private final List<Runnable> closers = new ArrayList<>();

    public Fleet() {
        this(TestCluster.shared().settings());
    }

    public Fleet(Settings cluster) {
        settings = cluster.with(WorkerSettings.SLOTS, 1)
                .with(WorkerSettings.PORT, -1)
                .with(WorkerSettings.WARM_UP, false)
                .with(WorkerSettings.HELPERS, false);
        mode = ClusterSetUp.run(settings).mode();
        topics = Topics.of(settings);
        codec = MessageCodec.open(settings);
        producer = new KafkaProducer<>(
                KafkaClients.producer(settings), new ByteArraySerializer(), new ByteArraySerializer());
        ledger = new Ledger(settings);
    }

    public Settings settings() {
        return settings;
    }

    public QueueMode mode() {
        return mode;
    }

    public Topics topics() {
        return topics;
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Starts a worker in this JVM. */
    public Worker worker(String name) {
        return worker(name, settings);
    }

    public Worker worker(String name, Settings own) {
        Worker worker = Worker.start(own.with(WorkerSettings.NAME, name));
        closers.add(worker::close);
        return worker;
    }

    /** The same with helpers, which others go without to save the time of one more topic. It has probes. */
    public Worker teamWorker(String name) {
        return worker(name, settings.with(WorkerSettings.HELPERS, true).with(WorkerSettings.PORT, 0));
    }

    /** Starts a worker in a JVM of its own, without waiting for it. */
    public ChildProcess workerProcess(String name, List<String> jvmOptions) {
        ChildProcess child = Product.start(settings.with(WorkerSettings.NAME, name), jvmOptions, "worker");
        closers.add(child::close);
        return child;
    }

    public ChildProcess workerProcess(String name) {
        return workerProcess(name, Product.LIGHT_JVM);
    }

    public void submit(RunRequest request) {
        submit(List.of(request));
    }

    public void submit(List<RunRequest> requests) {
        for (RunRequest request : requests) {
            ledger.expect(request.id(), request);
            send(topics.requests(), request.id(), encode(RequestMapping.toAvro(request)));
        }
        producer.flush();
    }

    /** Publishes any bytes as a request. With a key, the ledger expects some result. */
    public void submit(String key, byte[] value) {
        if (key != null) {
            ledger.expect(key, null);
        }
        send(topics.requests(), key, value);
        producer.flush();
    }

    public void submitWithoutKey(byte[] value) {
        submit(null, value);
    }

    public byte[] encode(Request message) {
        return codec.encode(topics.requests(), message);
    }

    /** Publishes a stop, and unlike a gateway no result. */
    public void stop(String id) {
        send(topics.control(), id, codec.encode(topics.control(), ControlMapping.stop(id)));
        producer.flush();
    }

    /** Publishes progress, as a worker that has lost its run may. */
    public void report(Progress progress) {
        send(topics.progress(), progress.getId().toString(), codec.encode(topics.progress(), progress));
        producer.flush();
    }

    public void publish(String topic, String key, SpecificRecord message) {
        publish(topic, key, codec.encode(topic, message));
    }

    /** Publishes any bytes, as a neighbour on the cluster may. The ledger expects nothing of them. */
    public void publish(String topic, String key, byte[] value) {
        send(topic, key, value);
        producer.flush();
    }

    /** A production line that publishes in transactions. */
    public Producer<String, byte[]> transactionalLine() {
        Map<String, Object> properties = KafkaClients.producer(settings);
        properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, UUID.randomUUID().toString());
        var line = new KafkaProducer<String, byte[]>(properties);
        closers.add(() -> line.close(Duration.ZERO));
        line.initTransactions();
        return line;
    }

    public ProducerRecord<String, byte[]> record(RunRequest request) {
        return new ProducerRecord<>(topics.requests(), request.id(), encode(RequestMapping.toAvro(request)));
    }

    /** Waits until every record of the requests topic is settled, so that nothing more will be published. */
    public void awaitEmptyQueue() {
        try (Backlog backlog = Backlog.open(settings)) {
            await().atMost(ChildProcess.PATIENCE).ignoreExceptions().until(() -> backlog.read() == 0);
        }
    }

    /** Lets the queue drain, then checks the guarantees. */
    public void verify(Set<Guarantee> guarantees) {
        ledger.awaitAllResults();
        awaitEmptyQueue();
        ledger.verify(guarantees);
    }

    @Override
    public void close() {
        closers.stream()
                .map(closer -> CompletableFuture.runAsync(closer, task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
        ledger.close();
        producer.close(Duration.ZERO);
        codec.close();
    }

    private void send(String topic, String key, byte[] value) {
        producer.send(new ProducerRecord<>(topic, key == null ? null : key.getBytes(UTF_8), value));
    }
}
