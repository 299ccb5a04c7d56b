package dev.hiveline.formats.internal.benchmark;

import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Resource;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.region.Layouts;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.route.Positions;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A job shop whose machines are numbered from 0 or from 1. They become M1, M2 and so on, under steps by position.
 *
 * @param name its name in the file, or its number
 * @param machines how many its size states
 * @param jobs the operations of each job, each with the machines that can do it
 * @param doubt what the caller should know if this instance is read; else empty
 */
record JobShop(String name, int machines, List<List<List<Option>>> jobs, String doubt) implements Instance {
    /** A machine and its duration, as this line of the file gives them. */
    record Option(int line, double machine, double duration) {}

    /** Whether the numbers name each of as many machines once. */
    static boolean visitsEachOnce(double[] numbers) {
        double[] sorted = Arrays.stream(numbers).sorted().toArray();
        return (sorted[0] == 0 || sorted[0] == 1)
                && IntStream.range(0, sorted.length).allMatch(j -> sorted[j] == sorted[0] + j);
    }

    /** From a row of times and a row of machines for each job. */
    static JobShop ofRows(String name, List<Block.Row> times, List<Block.Row> routes, String doubt) {
        int machines = times.get(0).values().length;
        return new JobShop(
                name,
                machines,
                IntStream.range(0, times.size())
                        .mapToObj(i -> IntStream.range(0, machines)
                                .mapToObj(j -> List.of(new Option(
                                        routes.get(i).line(),
                                        routes.get(i).values()[j],
                                        times.get(i).values()[j])))
                                .toList())
                        .toList(),
                doubt);
    }

    @Override
    public String read(ReadOptions options, PartialBatch batch, Warnings warnings) {
        int longest = jobs.stream().mapToInt(List::size).max().orElse(0);
        PartialBatch.checkSize(jobs.size(), longest);
        Words.atMost("machines", machines, "machines", Limits.RESOURCES);
        int first = jobs.stream().flatMap(List::stream).flatMap(List::stream).anyMatch(option -> option.machine() == 0)
                ? 0
                : 1;
        var positions = new Positions(
                IntStream.rangeClosed(1, machines)
                        .mapToObj(j -> Resource.of("M" + j, "M" + j))
                        .toList(),
                longest);
        for (int i = 0; i < jobs.size(); i++) {
            String job = "J" + (i + 1);
            positions.add(
                    Job.of(job),
                    jobs.get(i).stream()
                            .map(operation -> times(job, operation, first))
                            .toList());
        }
        positions.fill(batch);
        if (!doubt.isEmpty()) {
            warnings.add(doubt);
        }
        return Layouts.JOBS;
    }

    private Map<String, Double> times(String job, List<Option> operation, int first) {
        var times = new LinkedHashMap<String, Double>();
        for (Option option : operation) {
            double index = option.machine() - first;
            String on = "job " + job + " is on machine " + Text.number(option.machine());
            if (index != Math.rint(index) || index < 0 || index >= machines) {
                throw Block.fault(
                        option.line(),
                        "%s, but the machines run from %d to %d.".formatted(on, first, first + machines - 1));
            }
            if (times.put("M" + ((int) index + 1), option.duration()) != null) {
                throw Block.fault(option.line(), on + " twice in one operation.");
            }
        }
        return times;
    }
}
