package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Setup;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** In a sheet, a 0 on a machine that has setups means that the job does not go there, and so needs no changeover. */
final class Skips {
    private Skips() {}

    static void fromZeroes(ReadOptions options, PartialBatch batch, Warnings warnings) {
        Optional<String> told = options.get(ReadOption.ZERO);
        var stepsOf = new HashMap<String, List<String>>();
        batch.resources().forEach(resource -> stepsOf.put(resource.name(), resource.steps()));
        Function<String, Stream<String>> served = place -> stepsOf.getOrDefault(place, List.of(place)).stream()
                .flatMap(step -> Stream.concat(Stream.of(step), batch.centres().laterVisits(step).stream()));
        Set<String> steps = told.isPresent()
                ? Set.copyOf(told.get().equals("skip") ? batch.steps() : List.of())
                : batch.builder().get(BatchField.SETUPS).stream()
                        .filter(setup -> setup.duration() > 0)
                        .map(Setup::machine)
                        .distinct()
                        .flatMap(served)
                        .collect(Collectors.toSet());
        if (steps.isEmpty()) {
            return;
        }
        var found = new ArrayList<String>();
        var jobs = new ArrayList<Job>();
        for (Job job : batch.jobs()) {
            Set<String> chosen = job.on().stream()
                    .flatMap(on -> on.machine() == null ? served.apply(on.resource()) : Stream.of(on.machine()))
                    .collect(Collectors.toSet());
            List<String> skips = IntStream.range(0, batch.steps().size())
                    .filter(j -> job.durations().get(j) == 0)
                    .mapToObj(batch.steps()::get)
                    .filter(step -> job.skips().contains(step) || (steps.contains(step) && !chosen.contains(step)))
                    .toList();
            boolean changes = skips.size() > job.skips().size()
                    && skips.size() < batch.steps().size();
            skips.stream()
                    .filter(step -> changes && !job.skips().contains(step))
                    .forEach(step -> found.add(Words.brief(job.name()) + " on " + Words.brief(step)));
            jobs.add(changes ? job.withSkips(skips) : job);
        }
        batch.builder().jobs(jobs);
        if (!found.isEmpty() && told.isEmpty()) {
            warnings.ask(
                    "A 0 on a machine that has setups was read as a skip, with no turn and no changeover there: "
                            + Words.list(found) + ".",
                    ReadOption.ZERO,
                    List.of("skip", "visit"));
        }
    }
}
