package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.Move;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.ResultBinding;
import dev.hiveline.wire.Shape;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes the JSON result. */
public final class ResultWriter {
    private record Turn(String machine, String job) {}

    private ResultWriter() {}

    public static void write(RunResult result, OutputStream out) throws IOException {
        Fields fields = ResultBinding.fields(result);
        RunResult.SearchReport search = result.search();
        if (search != null) {
            fields = fields.with("elapsedSeconds", search.elapsed().toMillis() / 1e3);
        }
        Schedule schedule = result.schedule();
        if (schedule != null) {
            fields = fields.with("gapPercent", Math.round(result.gapPercent() * 1e3) / 1e3)
                    .with("objective", schedule.rankedGoals().get(0))
                    .with("moves", moves(schedule.moves()))
                    .with("setups", setups(schedule))
                    .with("operations", lazily(schedule.operations(), each -> operation(each, schedule)));
        }
        JsonOut.write(Shape.named("Result"), fields, out);
    }

    static List<Fields> moves(List<Move> moves) {
        return moves.stream()
                .map(move -> move.kind() == Move.Kind.MOVED
                        ? Fields.of(move)
                        : Fields.of(move).with("startBy", null).with("endBy", null))
                .toList();
    }

    private static Fields operation(Operation operation, Schedule schedule) {
        return Fields.of(operation)
                .with("resource", schedule.plant() && !operation.skipped() ? operation.resource() : null);
    }

    private static Iterable<Fields> setups(Schedule schedule) {
        List<Operation> changeovers =
                schedule.operations().stream().filter(Operation::hasSetup).toList();
        var families = new HashMap<String, String>();
        schedule.jobs().stream()
                .filter(job -> job.family() != null)
                .forEach(job -> families.put(job.name(), job.family()));
        Map<Turn, String> before = changeovers.isEmpty() ? Map.of() : jobsBefore(schedule);
        return lazily(
                changeovers,
                each -> operation(each, schedule)
                        .with("from", families.get(before.get(new Turn(each.machine(), each.job()))))
                        .with("to", families.get(each.job()))
                        .with("start", each.setupStart())
                        .with("end", each.setupEnd()));
    }

    /** For each job at each step, the job before it on its resource. */
    private static Map<Turn, String> jobsBefore(Schedule schedule) {
        var before = new HashMap<Turn, String>();
        var steps = new HashMap<String, String>();
        schedule.resources().forEach(use -> steps.put(use.resource(), use.machine()));
        for (ResourceOrder order : schedule.plan().orders()) {
            String ownStep = steps.getOrDefault(order.resource(), order.resource());
            for (int i = 1; i < order.jobs().size(); i++) {
                before.put(
                        new Turn(order.stepAt(i, ownStep), order.jobs().get(i)),
                        order.jobs().get(i - 1));
            }
        }
        return before;
    }

    /** Keeps a long list from being held twice. */
    private static Iterable<Fields> lazily(List<Operation> operations, Function<Operation, Fields> fields) {
        return () -> operations.stream().map(fields).iterator();
    }
}
