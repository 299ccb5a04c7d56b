package dev.hiveline.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.failsafe.FailsafeException;
import dev.hiveline.formats.LineJson;
import dev.hiveline.live.Input;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the lines of one partition of the inbox. Streams starts it anew whenever the store has been restored. */
final class LineOwner implements Processor<String, byte[], String, byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(LineOwner.class);

    private final Settings settings;
    private final Messages messages;
    private final LineMetrics metrics;
    private final StateBudget budget;
    private final Inbox inbox;
    private final StateJson json;
    private final Map<String, OwnedLine> lines = new ConcurrentHashMap<>();

    /** Lines whose state this version cannot read. It is left as it is, for a version that can. */
    private final Set<String> unreadable = ConcurrentHashMap.newKeySet();

    private ProcessorContext<String, byte[]> context;
    private KeyValueStore<String, byte[]> store;
    private Outbox outbox;
    private Alarm alarm;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    LineOwner(Settings settings, Messages messages, LineMetrics metrics, StateBudget budget) {
        this.settings = settings;
        this.messages = messages;
        this.metrics = metrics;
        this.budget = budget;
        inbox = new Inbox(settings, messages);
        json = new StateJson(messages);
    }

    @Override
    public void init(ProcessorContext<String, byte[]> given) {
        context = given;
        store = context.getStateStore(LineTopics.STORE);
        outbox = new Outbox(context, settings, messages);
        alarm = new Alarm(context, this::attend);
        unreadable.clear();
        try (var all = store.all()) {
            all.forEachRemaining(entry -> {
                if (StoredLine.namesLine(entry.key)) {
                    load(entry.key);
                }
            });
        }
        lines.values().forEach(line -> alarm.ringBy(line.dueAt()));
        metrics.add(this);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        String name = record.key();
        Origin origin = Origin.of(record.headers());
        OwnedLine known = lines.get(name);
        if (!inbox.isEvent(origin) && (known == null || !known.isDefined())) {
            return;
        }
        if (unreadable.contains(name)) {
            outbox.deadLetter(
                    name, origin, record.value(), "The service cannot read the state of this line. Its log says why.");
            return;
        }
        OwnedLine line = known != null ? known : own(name, new StoredLine(name, json));
        List<Input> inputs = inbox.read(name, origin, record.value());
        for (Input input : inputs) {
            line.take(input, context.currentSystemTimeMs())
                    .ifPresent(reason -> outbox.deadLetter(
                            name,
                            origin,
                            inputs.size() > 1 && input instanceof Input.Report one
                                    ? LineJson.text(one.event()).getBytes(UTF_8)
                                    : record.value(),
                            reason));
        }
        if (line.dueAt() < Long.MAX_VALUE) {
            lines.put(name, line);
            alarm.ringBy(line.dueAt());
        }
    }

    @Override
    public void close() {
        metrics.remove(this);
        lines.values().forEach(OwnedLine::release);
        lines.clear();
    }

    long defined() {
        return lines.values().stream().filter(OwnedLine::isDefined).count();
    }

    long failing() {
        return unreadable.size()
                + lines.values().stream().filter(OwnedLine::isFailing).count();
    }

    private void attend() {
        long next = Long.MAX_VALUE;
        for (OwnedLine line : lines.values()) {
            line.attend(context.currentSystemTimeMs());
            next = Math.min(next, line.dueAt());
        }
        alarm.ringBy(next);
    }

    private void load(String name) {
        try {
            lines.put(name, own(name, StoredLine.load(name, json, store::get)));
        } catch (RegistryUnavailableException | FailsafeException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.error("Cannot read the state of the line {}", name, e);
            unreadable.add(name);
        }
    }

    private OwnedLine own(String name, StoredLine stored) {
        return new OwnedLine(name, stored, store::put, outbox, metrics, budget);
    }
}
