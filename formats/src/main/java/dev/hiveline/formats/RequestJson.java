package dev.hiveline.formats;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.internal.json.RequestWriter;
import java.io.IOException;
import java.io.OutputStream;

/** The JSON request. {@link Requests#read} reads it back, warnings included. */
public final class RequestJson {
    private RequestJson() {}

    /** Leaves out the fields that are at their defaults, and leaves the stream open. */
    public static void write(RunRequest request, OutputStream out) throws IOException {
        RequestWriter.write(request, out);
    }
}
