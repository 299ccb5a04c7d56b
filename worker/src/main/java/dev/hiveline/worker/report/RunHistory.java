package dev.hiveline.worker.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.Batch;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.ProgressMapping;
import dev.hiveline.schemas.Progress;
import dev.hiveline.schemas.Result;
import dev.hiveline.worker.claim.RunClaim;
import dev.hiveline.worker.kafka.MessageReader;
import dev.hiveline.worker.kafka.TopicReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Looks up what was published of a run before this delivery. Only a run that was claimed or stopped before needs it, so
 * no worker has to follow the results and progress of the whole fleet.
 */
public final class RunHistory {
    /** How far the clocks of two Hiveline processes may differ before a look-up misses a message. */
    private static final long CLOCK_SKEW_MILLIS = 10_000;

    /** A holder folds a former holder's late progress into its own sooner than this. */
    private static final long RIVALS_WITHIN_MILLIS = 3 * RunClaim.LATE_PROGRESS.toMillis();

    private static final int FIRST_STRETCH = 256;

    private record Report(ConsumerRecord<?, ?> record, Progress progress) {}

    private final Topics topics;
    private final TopicReader reader;
    private final MessageReader messages;

    public RunHistory(Topics topics, TopicReader reader, MessageReader messages) {
        this.topics = topics;
        this.reader = reader;
        this.messages = messages;
    }

    /** Whether an earlier worker, or a gateway that stopped the run, has published its result. */
    public boolean hasResult(RunClaim claim) {
        return hasResult(claim.id(), claim.resultsSince());
    }

    /** Whether the run has a result from about {@code since} on, in epoch milliseconds. */
    public boolean hasResult(String id, long since) {
        byte[] key = id.getBytes(UTF_8);
        // Once a partition is added, a key no longer tells where its older records are.
        return reader.ends(topics.results()).entrySet().stream()
                .anyMatch(end -> reader.find(
                                end.getKey(),
                                reader.offsetAt(end.getKey(), since - CLOCK_SKEW_MILLIS, end.getValue()),
                                end.getValue(),
                                record -> Arrays.equals(key, record.key())
                                        && messages.read(record, Result.class).isPresent())
                        .isPresent());
    }

    /** The best of the run's last progress message and of those shortly before it, which a rival may have sent. */
    public Checkpoint checkpoint(RunClaim claim, Batch batch) {
        return reader.ends(topics.progress()).entrySet().stream()
                .map(end -> checkpoint(claim, batch, end.getKey(), end.getValue()))
                .filter(found -> !found.isNone())
                .reduce(Checkpoint::merge)
                .orElse(Checkpoint.NONE);
    }

    private Checkpoint checkpoint(RunClaim claim, Batch batch, TopicPartition partition, long end) {
        long start = reader.offsetAt(partition, claim.progressSince() - CLOCK_SKEW_MILLIS, end);
        // It reads backwards, in growing stretches.
        for (long to = end, stretch = FIRST_STRETCH; to > start; to -= stretch, stretch *= 2) {
            List<Report> stretchRead = reports(claim, partition, Math.max(start, to - stretch), to);
            for (int index = stretchRead.size() - 1; index >= 0; index--) {
                Report last = stretchRead.get(index);
                Optional<Checkpoint> latest = checked(batch, last);
                if (latest.isPresent()) {
                    long from = reader.offsetAt(partition, last.record().timestamp() - RIVALS_WITHIN_MILLIS, end);
                    return withRivals(latest.get(), batch, reports(claim, partition, from, end));
                }
            }
        }
        return Checkpoint.NONE;
    }

    /** Timing a plan costs more than reading it, so only those are timed that claim to add something. */
    private Checkpoint withRivals(Checkpoint latest, Batch batch, List<Report> reports) {
        Checkpoint best = latest;
        for (int index = reports.size() - 1; index >= 0; index--) {
            Progress progress = reports.get(index).progress();
            if (ProgressMapping.score(progress).compareTo(best.score()) < 0
                    || progress.getLowerBound() > best.bound()
                    || progress.getElapsedSeconds() > best.elapsed().toNanos() / 1e9) {
                best = best.merge(checked(batch, reports.get(index)).orElse(Checkpoint.NONE));
            }
        }
        return best;
    }

    private List<Report> reports(RunClaim claim, TopicPartition partition, long from, long to) {
        byte[] key = claim.id().getBytes(UTF_8);
        long origin = claim.delivery().origin();
        List<Report> reports = new ArrayList<>();
        reader.find(partition, from, to, record -> {
            if (Arrays.equals(key, record.key())) {
                messages.read(record, Progress.class)
                        .filter(progress -> progress.getOrigin() == origin)
                        .ifPresent(progress -> reports.add(new Report(record, progress)));
            }
            return false;
        });
        return reports;
    }

    private Optional<Checkpoint> checked(Batch batch, Report report) {
        try {
            return Optional.of(Checkpoint.of(batch, report.progress()));
        } catch (RuntimeException e) {
            messages.skip(report.record(), e);
            return Optional.empty();
        }
    }
}
