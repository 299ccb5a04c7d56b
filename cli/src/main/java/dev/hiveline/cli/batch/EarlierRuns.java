package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.GatewayRunner;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineState;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.ResultJson;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds how the schedule that {@code after} names leaves the line. */
record EarlierRuns(@Nullable GatewayRunner gateway) {
    LineState byFileOrId(String name) {
        Path file = Path.of(name);
        if (Files.exists(file) && !Files.isDirectory(file)) {
            return lineState(name, InputFiles.read(file, in -> result(name, in)));
        }
        if (gateway == null) {
            throw refusal("--after names the file " + name + ", which does not exist. A run id needs --url.");
        }
        return lineState(
                name,
                gateway.find(name)
                        .orElseThrow(
                                () -> refusal("--after names " + name + ", which is neither a file nor a known run.")));
    }

    LineState byId(String id) {
        if (gateway == null) {
            throw refusal("after names the run " + id + ", which only a gateway knows. Use submit --url,"
                    + " or give that run's JSON result with --after FILE.");
        }
        return lineState(id, gateway.find(id).orElseThrow(() -> refusal("after names the unknown run " + id + ".")));
    }

    private static RunResult result(String name, InputStream in) throws IOException {
        try {
            return ResultJson.read(in);
        } catch (InvalidInputException fault) {
            throw refusal("--after needs a result written with --format json, and " + name + " is not one. "
                    + fault.getMessage());
        }
    }

    private static LineState lineState(String name, RunResult result) {
        if (!result.status().isFinal()) {
            throw refusal("The earlier run " + name + " has not finished: it is " + result.status() + ".");
        }
        Schedule schedule = result.schedule();
        if (schedule == null) {
            throw refusal("The earlier run " + name + " ended " + result.status() + " with no schedule to follow.");
        }
        return schedule.lineState();
    }

    private static InvalidInputException refusal(String message) {
        return new InvalidInputException("after", message);
    }
}
