package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.live.LiveOptions;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.RequestBinding;
import dev.hiveline.wire.Shape;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the JSON request. */
public final class RequestReader {
    private RequestReader() {}

    /** {@code clock} is asked only if there are dates, and only once the draft holds the rest of the request. */
    public static void read(String json, Draft draft, Supplier<@Nullable LineClock> clock) {
        var dated = new AtomicBoolean();
        Shape shape = Shape.named(draft.live == null ? "Request" : "LineDefinition");
        Fields request;
        try {
            request = JsonIn.request(json, shape, (path, text, rule) -> {
                dated.set(true);
                return 0;
            });
        } catch (InvalidInputException fault) {
            throw ofOtherKind(JsonIn.fieldNames(json)).orElse(fault);
        }
        fill(draft, request);
        draft.warnings.addAll(request.list("warnings", String.class));
        if (dated.get()) {
            fill(draft, JsonIn.request(json, shape, new Dates(clock.get())::time));
            // A list of holidays may begin before the batch does.
            draft.batch.closed(draft.batch.get(BatchField.CLOSED).stream()
                    .filter(closure -> closure.from() != 0 || closure.to() > 0)
                    .toList());
        }
        JobRoutes.read(request.list("jobs", Fields.class), draft);
    }

    private static void fill(Draft draft, Fields request) {
        if (request.get("blocking") instanceof String rules) {
            draft.blocking = rules;
            request = request.with("blocking", null);
        }
        if (draft.live != null) {
            draft.live = Objects.requireNonNullElse(request.optional("live", LiveOptions.class), draft.live);
            request = LineDocuments.withRoutings(request, draft.live);
        }
        RequestBinding.fill(draft.batch, request);
        draft.search = RequestBinding.options(request);
        draft.id = request.optional("id", String.class);
        draft.after = request.optional("after", String.class);
        draft.replan = request.optional("replan", String.class);
        draft.line = request.optional("line", String.class);
        draft.priority = Objects.requireNonNullElse(request.optional("priority", Priority.class), Priority.NORMAL);
        draft.replaces = request.optional("replaces", String.class);
        draft.isTrial = Boolean.TRUE.equals(request.get("draft"));
        draft.workers = Objects.requireNonNullElse(request.optional("workers", Integer.class), 1);
        draft.nowAt = request.optional("now", Double.class);
    }

    /** The refusal of another document that Hiveline writes, which these fields give away. */
    private static Optional<InvalidInputException> ofOtherKind(Set<String> fields) {
        if (fields.contains("status") && (fields.contains("operations") || !fields.contains("jobs"))) {
            return Optional.of(
                    new InvalidInputException(
                            "",
                            "This JSON is a result, which does not hold its batch. Give the file that was solved, its saved request, or the result as CSV or xlsx. To re-plan, give one of those and name this result with --replan."));
        }
        return fields.containsAll(Set.of("request", "read"))
                ? Optional.of(new InvalidInputException(
                        "", "This JSON is a preview. Give only what its field \"request\" holds."))
                : Optional.empty();
    }
}
