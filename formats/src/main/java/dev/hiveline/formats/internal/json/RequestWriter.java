package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.RequestBinding;
import dev.hiveline.wire.Shape;
import java.io.IOException;
import java.io.OutputStream;

/** Writes the JSON request. */
public final class RequestWriter {
    private RequestWriter() {}

    public static void write(RunRequest request, OutputStream out) throws IOException {
        JsonOut.write(Shape.named("Request"), fields(request), out);
    }

    /** A request holds what {@code after} gave, and no longer the name of that run; likewise steps, and no routes. */
    static Fields fields(RunRequest request) {
        Fields fields = RequestBinding.fields(request)
                .with("after", null)
                .with(
                        "jobs",
                        request.batch().jobs().stream()
                                .map(job -> Fields.of(job).with(JobRoutes.FIELD, null))
                                .toList());
        boolean freeAtOnce = request.batch().machinesFreeAt().stream().allMatch(time -> time == 0);
        return freeAtOnce ? fields.with("machinesFreeAt", null) : fields;
    }
}
