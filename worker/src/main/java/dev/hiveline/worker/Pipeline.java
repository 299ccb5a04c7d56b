package dev.hiveline.worker;

import dev.hiveline.messaging.Backlog;
import dev.hiveline.messaging.QueueMode;
import dev.hiveline.messaging.QueueTerms;
import dev.hiveline.messaging.RequestKeys;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.TopicDirectory;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Control;
import dev.hiveline.worker.claim.ClaimTable;
import dev.hiveline.worker.claim.Claimant;
import dev.hiveline.worker.claim.ControlWindow;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.help.HelperDispatcher;
import dev.hiveline.worker.help.Invitations;
import dev.hiveline.worker.help.SpareCapacity;
import dev.hiveline.worker.kafka.MessageReader;
import dev.hiveline.worker.kafka.MessageSender;
import dev.hiveline.worker.kafka.Retrier;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.kafka.TopicIdentity;
import dev.hiveline.worker.kafka.TopicReader;
import dev.hiveline.worker.kafka.TopicTail;
import dev.hiveline.worker.report.RunHistory;
import dev.hiveline.worker.report.RunPublisher;
import dev.hiveline.worker.run.CrashLimits;
import dev.hiveline.worker.run.DeliveryHandler;
import dev.hiveline.worker.run.RepeatedIds;
import dev.hiveline.worker.run.Replacements;
import dev.hiveline.worker.run.RequestDecoder;
import dev.hiveline.worker.run.RunHandler;
import dev.hiveline.worker.search.CoreBudget;
import dev.hiveline.worker.search.SearchRoom;
import dev.hiveline.worker.search.Searcher;
import dev.hiveline.worker.take.ConsumerGroupQueue;
import dev.hiveline.worker.take.ControlLeases;
import dev.hiveline.worker.take.Delivery;
import dev.hiveline.worker.take.LeaseMessages;
import dev.hiveline.worker.take.LeaseRenewer;
import dev.hiveline.worker.take.Place;
import dev.hiveline.worker.take.RequestIndexer;
import dev.hiveline.worker.take.RunQueue;
import dev.hiveline.worker.take.ShareGroupQueue;
import dev.hiveline.worker.take.Slot;
import dev.hiveline.worker.take.UrgentDispatcher;
import dev.hiveline.worker.team.Teams;
import dev.hiveline.worker.team.TradeChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;

/** Builds the stages of a worker, hands each what it uses, and starts and stops them in order. */
final class Pipeline implements AutoCloseable {
    /** A run in a consumer group has a take and a settlement beside its claim. */
    private static final int MESSAGES_PER_LEASED_RUN = 3;

    /** Small beside the time for which an urgent request is left to idle slots. */
    private static final Duration REQUESTS_GATHER = Duration.ofMillis(20);

    private static final Duration IDLE_SLOTS_LEAVE = Duration.ofMillis(700);
    private static final Duration BUSY_SLOTS_LEAVE = Duration.ofMillis(2_500);

    private final Settings settings;
    private final QueueTerms terms;
    private final Retrier retrier = new Retrier();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> Threads.daemon("hiveline-run", task));
    private final MessageCodec codec;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final TopicIdentity identity;
    private final MessageSender sender;
    private final MessageReader messages;
    private final TopicReader reader;
    private final TopicTail control;
    private final TopicTail requests;
    private final ClaimTable claims;
    private final Claimant claimant;
    private final RunPublisher publisher;
    private final Replacements replacements;
    private final ControlLeases leases;
    private final LeaseRenewer renewer;
    private final RunQueue queue;
    private final List<Slot> slots;
    private final UrgentDispatcher urgent;
    private final TradeChannel trades;
    private final HelperDispatcher helpers;

    Pipeline(
            String name,
            Settings settings,
            QueueTerms terms,
            MessageCodec codec,
            TopicDirectory directory,
            WorkerMetrics metrics) {
        this.settings = settings;
        this.terms = terms;
        Topics topics = Topics.of(settings);
        this.codec = codec;
        identity = new TopicIdentity(directory, topics, retrier);
        sender = new MessageSender(settings, codec, retrier);
        messages = new MessageReader(codec, retrier, metrics::skipped);
        reader = new TopicReader(settings, directory, retrier);
        control = new TopicTail(settings, topics.control(), retrier, Duration.ZERO);
        // In a consumer group this tail is the queue itself, so it must not lag.
        Duration gathering = terms.mode() == QueueMode.SHARE ? REQUESTS_GATHER : Duration.ZERO;
        requests = new TopicTail(settings, topics.requests(), retrier, gathering);

        publisher = new RunPublisher(name, settings, sender, identity, metrics);
        var history = new RunHistory(topics, reader, messages);

        long maxPassed = Math.min(settings.get(WorkerSettings.MAX_PASSED), terms.recordWindow() * 9L / 10);
        var invitations = new Invitations(System::nanoTime);
        trades = new TradeChannel(name, settings, codec, directory, metrics, invitations::hear);
        var cores = new CoreBudget(Runtime.getRuntime().availableProcessors());
        var searcher = new Searcher(publisher, history, metrics, threads, cores, new Teams(trades, metrics), maxPassed);

        claims = new ClaimTable(settings.get(WorkerSettings.REMEMBERED_RUNS));
        claimant = new Claimant(name, sender, control, reader, identity, claims);

        var decoder = new RequestDecoder(codec, RequestKeys.of(settings), retrier);
        Function<Place, Optional<Delivery>> records =
                place -> reader.at(requests, place.partition(), place.offset()).map(Delivery::of);
        replacements = new Replacements(claims, history, publisher, decoder, records);
        CrashLimits limits = CrashLimits.of(settings.get(WorkerSettings.MAX_CRASHES), terms);
        var room = new SearchRoom(Runtime.getRuntime().maxMemory() / 2);
        var handler = new DeliveryHandler(
                decoder,
                claimant,
                new RepeatedIds(requests, reader, claims, decoder, publisher, metrics),
                new RunHandler(limits, history, publisher, searcher, room, replacements, metrics));

        leases = new ControlLeases(
                settings, terms.mode(), new LeaseMessages(name, sender, control, reader, identity), reader);
        renewer = new LeaseRenewer(handler, threads, control::died);
        queue = terms.mode() == QueueMode.SHARE
                ? new ShareGroupQueue(settings)
                : new ConsumerGroupQueue(settings, leases, identity, retrier);
        int wanted = settings.get(WorkerSettings.SLOTS);
        slots = IntStream.rangeClosed(1, wanted == 0 ? Runtime.getRuntime().availableProcessors() : wanted)
                .mapToObj(number -> new Slot(number, queue, renewer))
                .toList();
        urgent = new UrgentDispatcher(
                slots,
                leases,
                renewer,
                request -> claims.mayJump(request, terms.mode()),
                settings.get(WorkerSettings.URGENT_BUDGET));
        helpers = new HelperDispatcher(
                trades,
                invitations,
                new SpareCapacity(this::idleSlots, cores, room),
                place -> records.apply(place).flatMap(decoder::validRequest),
                threads,
                metrics);
    }

    /** How many idle slots are searching a run that another slot holds. */
    long helping() {
        return helpers.searching();
    }

    List<Slot> slots() {
        return slots;
    }

    /** Starts to follow the control and requests topics, and returns once every recent claim and stop is known. */
    void follow() {
        publisher.learnSchemas();
        trades.start();
        Map<TopicPartition, Long> unsettled = new HashMap<>(reader.starts(requests.topic()));
        try (Backlog backlog = Backlog.open(settings)) {
            retrier.untilDone("read the group's offsets", backlog::settled)
                    .forEach((partition, offset) ->
                            unsettled.computeIfPresent(partition, (same, first) -> Math.max(first, offset)));
        }
        leases.startAt(unsettled);
        long latest = (long) settings.get(WorkerSettings.REMEMBERED_RUNS)
                * (terms.mode() == QueueMode.SHARE ? 1 : MESSAGES_PER_LEASED_RUN);
        control.start(
                ControlWindow.starts(reader, control.topic(), latest, unsettled),
                record -> messages.read(record, Control.class).ifPresent(message -> {
                    if (!identity.isForeign(record)) {
                        claims.apply(message, record);
                        leases.apply(message, record);
                    }
                }));
        claimant.catchUp();
        requests.start(
                unsettled,
                new RequestIndexer(codec, RequestKeys.of(settings), leases, claims::queued, replacements::seen));
    }

    void takeWork() {
        slots.forEach(Slot::start);
        urgent.start();
        replacements.start();
        helpers.start();
    }

    boolean alive() {
        return !control.died()
                && !requests.died()
                && !urgent.died()
                && slots.stream().noneMatch(Slot::died);
    }

    /** What keeps the worker from taking or finishing work. */
    Optional<String> obstacle() {
        return retrier.obstacle()
                .or(() ->
                        slots.stream().flatMap(slot -> slot.obstacle().stream()).findFirst());
    }

    /** Whether Kafka says that a topic was made anew, so that all we know of claims, leases and offsets is void. */
    boolean isOutdated() {
        try {
            return !identity.check();
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException e) {
            return false;
        }
    }

    /** Puts unfinished runs back in the queue with their best plan, and lets go of Kafka. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        helpers.close();
        long helpersLeft = System.nanoTime() + IDLE_SLOTS_LEAVE.toNanos();
        // An idle slot would catch a run that its neighbour hands over, so the idle ones leave first.
        slots.forEach(Slot::stopTaking);
        await(slots.stream().filter(slot -> !slot.busy()).toList(), IDLE_SLOTS_LEAVE);
        helpers.awaitEnd(helpersLeft);
        renewer.evictAll();
        await(slots, BUSY_SLOTS_LEAVE);
        slots.forEach(Slot::abort);
        threads.shutdownNow();
        trades.close();
        urgent.close();
        replacements.close();
        queue.close();
        requests.close();
        control.close();
        sender.close();
        reader.close();
    }

    private int idleSlots(Duration time) {
        return (int) slots.stream().filter(slot -> slot.isIdleFor(time)).count();
    }

    private static void await(List<Slot> leaving, Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        leaving.forEach(slot -> slot.awaitEnd(deadline));
    }
}
