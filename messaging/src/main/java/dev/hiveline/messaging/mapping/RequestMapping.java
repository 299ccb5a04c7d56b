package dev.hiveline.messaging.mapping;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.schemas.Request;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.RequestBinding;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A {@link RunRequest} as the requests topic carries it. */
public final class RequestMapping {
    private static final int MOST_NAMED_FEATURES = 10;

    private RequestMapping() {}

    /** The id of a record: its key, else the id in its value, else a name made from its position. */
    public static String runId(@Nullable String key, @Nullable Request message, int partition, long offset) {
        if (key != null && !key.isEmpty()) {
            return key;
        }
        String id = message == null ? "" : Objects.toString(message.getId(), "");
        return id.isEmpty() ? "run-" + partition + "-" + offset : id;
    }

    /** A digest that two requests share exactly when they ask for the same, whatever their ids and warnings. */
    public static String fingerprint(RunRequest request) {
        Request message = toAvro(request.withWarnings(List.of()));
        message.setId(null);
        message.setRequires(null);
        return Fingerprint.of(message);
    }

    /** The label of the algorithm that a message asks for, without the mark that makes an older worker fail it. */
    public static @Nullable String algorithm(Request message) {
        return message.getAlgorithm() == null ? null : OlderReaders.unmarkedAlgorithm(message.getAlgorithm());
    }

    public static Request toAvro(RunRequest request) {
        Fields fields = RequestBinding.fields(request)
                .with("requires", List.copyOf(request.batch().features()))
                .with("algorithm", OlderReaders.markedAlgorithm(request));
        Request message = AvroRecords.fill(new Request(), fields);
        // The first release wrote these even at their defaults, and fingerprints count on it.
        for (Schema.Field field : message.getSchema().getFields().subList(0, Fingerprint.FIRST_REQUEST_FIELDS)) {
            if (message.get(field.pos()) == null) {
                AvroRecords.put(message, field, fields, null, true);
            }
        }
        return message;
    }

    /**
     * Validates a message by the rules that every other input meets, so that a fault reads the same.
     *
     * @param id the record's {@link #runId}
     * @throws InvalidInputException naming the first fault
     */
    public static RunRequest fromAvro(String id, Request message) {
        RunRequest.checkId(id);
        Fields fields = AvroRecords.fields(message)
                .with("algorithm", algorithm(message))
                .with("objective", message.getObjective());
        refuseUnknown(fields.list("requires", String.class));
        Batch batch = RequestBinding.fill(Batch.builder(), fields).build();
        var warnings = new LinkedHashSet<>(fields.list("warnings", String.class));
        warnings.addAll(batch.warnings());
        String ownId = Objects.toString(message.getId(), "");
        if (!ownId.isEmpty() && !ownId.equals(id)) {
            warnings.add("The id field differs from the record's key. The key names the run.");
        }
        if (message.getReplan() != null
                && batch.baseline().isEmpty()
                && batch.started().isEmpty()) {
            warnings.add(
                    "On the topic, replan only labels a run. With nothing in started, every job is planned afresh.");
        }
        return fields.with("id", id)
                .with("batch", batch)
                .with("options", RequestBinding.options(fields))
                .with("warnings", List.copyOf(warnings))
                .as(RunRequest.class);
    }

    private static void refuseUnknown(List<String> required) {
        String unknown = required.stream()
                .filter(label -> Feature.byLabel(label).isEmpty())
                .limit(MOST_NAMED_FEATURES)
                .map(label -> "\"%.80s\"".formatted(label.replaceAll("\\p{C}", "?")))
                .collect(Collectors.joining(", "));
        if (!unknown.isEmpty()) {
            throw new InvalidInputException(
                    "requires", "The request requires " + unknown + ", which this version lacks. Upgrade the workers.");
        }
    }
}
