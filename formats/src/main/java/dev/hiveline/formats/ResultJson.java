package dev.hiveline.formats;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.internal.json.ResultReader;
import dev.hiveline.formats.internal.json.ResultWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The JSON result, streamed both ways. Streams are left open. */
public final class ResultJson {
    private ResultJson() {}

    public static void write(RunResult result, OutputStream out) throws IOException {
        ResultWriter.write(result, out);
    }

    /**
     * Reads a result, skipping fields that a later version may have added.
     *
     * @throws InvalidInputException if it is not a whole result
     */
    public static RunResult read(InputStream in) throws IOException {
        return ResultReader.read(in);
    }

    /** As {@link #read(InputStream)}. */
    public static RunResult read(byte[] json) {
        try {
            return read(new ByteArrayInputStream(json));
        } catch (IOException notText) {
            throw new InvalidInputException("", "The result is not JSON text: " + notText.getMessage());
        }
    }
}
