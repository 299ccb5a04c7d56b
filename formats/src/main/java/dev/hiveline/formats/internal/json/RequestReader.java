package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.run.Priority;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.RequestBinding;
import dev.hiveline.wire.Shape;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Reads the JSON request. */
public final class RequestReader {
    private RequestReader() {}

    public static void read(String json, Draft draft) {
        Fields request;
        try {
            request = new JsonIn(JsonIn.FACTORY.createParser(json), false).document(Shape.named("Request"));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        if (request.get("blocking") instanceof String rules) {
            draft.blocking = rules;
            request = request.with("blocking", null);
        }
        RequestBinding.fill(draft.batch, request);
        draft.search = RequestBinding.options(request);
        draft.id = request.optional("id", String.class);
        draft.after = request.optional("after", String.class);
        draft.replan = request.optional("replan", String.class);
        draft.line = request.optional("line", String.class);
        draft.priority = Objects.requireNonNullElse(request.optional("priority", Priority.class), Priority.NORMAL);
        draft.replaces = request.optional("replaces", String.class);
        draft.nowAt = request.optional("now", Double.class);
        draft.warnings.addAll(request.list("warnings", String.class));
    }
}
