package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the JSON result: the headline figures first, the long lists last. */
public final class ResultWriter {
    private final JsonOut out;

    private ResultWriter(JsonOut out) {
        this.out = out;
    }

    public static void write(RunResult result, OutputStream stream) throws IOException {
        try (var out = new JsonOut(stream)) {
            new ResultWriter(out).result(result);
            out.end();
        }
    }

    private void result(RunResult result) throws IOException {
        out.text("id", result.id());
        out.text("status", result.status().name());
        RunError error = result.error();
        if (error != null) {
            out.object("error", error, fault -> {
                out.text("code", fault.code());
                out.text("message", fault.message());
            });
        }
        RunResult.SearchReport search = result.search();
        if (search != null) {
            out.text("stopReason", search.stopReason().name());
            out.text("algorithm", search.algorithm().label());
            out.text("kernel", search.kernel());
            out.whole("iterations", search.iterations());
            out.number("elapsedSeconds", search.elapsed().toMillis() / 1e3);
        }
        out.texts("warnings", result.warnings());
        Schedule schedule = result.schedule();
        if (schedule != null) {
            figures(result, schedule);
            timetable(schedule);
        }
    }

    private void figures(RunResult result, Schedule schedule) throws IOException {
        out.number("makespan", schedule.makespan());
        out.text("objective", schedule.objective().label());
        out.number("objectiveValue", schedule.objectiveValue());
        out.number("lowerBound", result.lowerBound());
        out.number("gapPercent", Math.round(result.gapPercent() * 1e3) / 1e3);
        out.number("givenOrderValue", schedule.givenOrderValue());
        out.number("saving", schedule.saving());
        out.text("bottleneck", schedule.bottleneck());
        out.texts("sequence", schedule.sequence());
        out.texts("machines", schedule.machines());
        out.texts("blocking", schedule.blocking().stream().map(Rule::label).toList());
        out.numbers("machinesFreeAt", schedule.lineState().machinesFreeAt());
        out.text("lastFamily", schedule.lineState().lastFamily());
    }

    private void timetable(Schedule schedule) throws IOException {
        out.objects("machineUse", schedule.machineUse(), use -> {
            out.text("machine", use.machine());
            out.number("busy", use.busy());
            out.number("blocked", use.blocked());
            out.number("setup", use.setup());
            out.number("idle", use.idle());
        });
        out.objects("jobs", schedule.jobs(), job -> {
            out.text("name", job.name());
            out.text("family", job.family());
            out.number("start", job.start());
            out.number("end", job.end());
            out.number("dueAt", job.dueAt());
            out.number("lateness", job.lateness());
        });
        List<Operation> operations = schedule.operations();
        List<Integer> withSetup = IntStream.range(0, operations.size())
                .filter(i -> operations.get(i).hasSetup())
                .boxed()
                .toList();
        out.objects("setups", withSetup, index -> setup(schedule, index));
        out.objects("operations", operations, operation -> {
            out.text("job", operation.job());
            out.text("machine", operation.machine());
            out.number("start", operation.start());
            out.number("end", operation.end());
            out.number("freedAt", operation.freedAt());
        });
    }

    private void setup(Schedule schedule, int index) throws IOException {
        Operation operation = schedule.operations().get(index);
        int position = index / schedule.machines().size();
        out.text("machine", operation.machine());
        out.text("job", operation.job());
        out.text(
                "from", position == 0 ? null : schedule.jobs().get(position - 1).family());
        out.text("to", schedule.jobs().get(position).family());
        out.number("start", operation.setupStart());
        out.number("end", operation.setupEnd());
    }
}
