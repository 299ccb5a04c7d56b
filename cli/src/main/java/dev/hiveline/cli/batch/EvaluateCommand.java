package dev.hiveline.cli.batch;

import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.Requests;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hiveline evaluate}. */
@Command(
        name = "evaluate",
        description = "Print the timetable of a given order or plan, with no search.",
        footer = {
            "  hiveline evaluate examples/bottling.csv",
            "  hiveline evaluate plan.csv --sequence 'Tonic,Cola,\"Flan, large\"' --output plan.svg"
        })
public final class EvaluateCommand extends BatchCommand {
    @Option(
            names = "--sequence",
            paramLabel = "JOBS",
            description =
                    "Every job once, with commas between. The default is the file's initialPlan, initialSequence or order.")
    @Nullable
    String sequence;

    @Mixin
    FormatFlags format = new FormatFlags();

    EvaluateCommand(Terminal terminal) {
        super(terminal, ReadFlags.SEARCH);
    }

    @Override
    public Integer call() {
        ScheduleOutput schedule = scheduleOutput(format);
        RunRequest request = schedule.checked(read(null));
        Batch batch = request.batch();
        Schedule timed =
                sequence == null ? Schedule.ofInitial(batch) : Schedule.of(batch, Requests.names(sequence, batch));
        return schedule.print(request, RunResult.evaluated(request, timed));
    }
}
