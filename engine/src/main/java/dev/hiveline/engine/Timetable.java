package dev.hiveline.engine;

import static dev.hiveline.engine.internal.line.Ticks.toDecimal;

import dev.hiveline.engine.internal.line.Ticks;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules as written: places one job after another, in whole thousandths. */
final class Timetable {
    private record Changeover(
            @Nullable String from, @Nullable String to) {}

    private final Batch batch;
    private final int machines;
    private final Map<Changeover, Map<String, Double>> setups = new HashMap<>();
    private final long[] free;
    private final long[] setup;
    private final long[] start;
    private final long[] end;
    private @Nullable String family;
    private BigDecimal sum = BigDecimal.ZERO;

    private Timetable(Batch batch) {
        this.batch = batch;
        machines = batch.machines().size();
        for (Setup entry : batch.setups()) {
            setups.computeIfAbsent(new Changeover(entry.from(), entry.to()), key -> new HashMap<>())
                    .put(entry.machine(), entry.duration());
        }
        free = batch.machinesFreeAt().stream().mapToLong(Ticks::of).toArray();
        setup = new long[machines];
        start = new long[machines];
        end = new long[machines];
        family = batch.previousFamily();
    }

    static Schedule schedule(Batch batch, List<String> sequence) {
        return new Timetable(batch).describe(resolve(batch, sequence), value(batch, batch.givenOrder()));
    }

    static double value(Batch batch, List<String> sequence) {
        var timetable = new Timetable(batch);
        resolve(batch, sequence).forEach(timetable::place);
        return timetable.value();
    }

    static double difference(double minuend, double subtrahend) {
        return BigDecimal.valueOf(minuend)
                .subtract(BigDecimal.valueOf(subtrahend))
                .doubleValue();
    }

    private static List<Job> resolve(Batch batch, List<String> sequence) {
        var byName = new HashMap<String, Job>();
        batch.jobs().forEach(job -> byName.put(job.name(), job));
        BatchRules.checkJobNames("sequence", sequence, byName.keySet());
        if (sequence.size() < byName.size()) {
            var named = new HashSet<>(sequence);
            List<String> missing = batch.givenOrder().stream()
                    .filter(name -> !named.contains(name))
                    .toList();
            String others = missing.size() == 1 ? "" : " and " + (missing.size() - 1) + " more";
            throw new InvalidInputException(
                    "sequence", "The sequence lacks the job " + Labels.quote(missing.get(0)) + others + ".");
        }
        if (!sequence.subList(0, batch.pinned().size()).equals(batch.pinned())) {
            throw new InvalidInputException(
                    "sequence", "The sequence must open with the pinned jobs " + batch.pinned() + ".");
        }
        return sequence.stream().map(byName::get).toList();
    }

    private Schedule describe(List<Job> jobs, double givenOrderValue) {
        var outcomes = new ArrayList<JobOutcome>(jobs.size());
        var operations = new ArrayList<Operation>(jobs.size() * machines);
        long[] firstFree = free.clone();
        long[] busy = new long[machines];
        long[] blocked = new long[machines];
        long[] settingUp = new long[machines];
        for (Job job : jobs) {
            long[] wasFree = free.clone();
            place(job);
            for (int j = 0; j < machines; j++) {
                operations.add(new Operation(
                        job.name(),
                        batch.machines().get(j),
                        toDecimal(start[j]),
                        toDecimal(end[j]),
                        toDecimal(free[j]),
                        toDecimal(wasFree[j]),
                        toDecimal(wasFree[j] + setup[j])));
                busy[j] += end[j] - start[j];
                blocked[j] += free[j] - end[j];
                settingUp[j] += setup[j];
            }
            outcomes.add(new JobOutcome(
                    job.name(),
                    job.family(),
                    toDecimal(start[0]),
                    toDecimal(lastEnd()),
                    job.dueAt(),
                    toDecimal(lateness(job))));
        }
        var use = new ArrayList<MachineUse>(machines);
        for (int j = 0; j < machines; j++) {
            long idle = lastEnd() - firstFree[j] - busy[j] - blocked[j] - settingUp[j];
            use.add(new MachineUse(
                    batch.machines().get(j),
                    toDecimal(busy[j]),
                    toDecimal(blocked[j]),
                    toDecimal(settingUp[j]),
                    toDecimal(idle)));
        }
        return new Schedule(
                batch.machines(),
                batch.blocking(),
                batch.objective(),
                outcomes,
                operations,
                use,
                toDecimal(lastEnd()),
                value(),
                givenOrderValue);
    }

    private void place(Job job) {
        Map<String, Double> changeover = setups.getOrDefault(new Changeover(family, job.family()), Map.of());
        long arrival = Ticks.of(job.readyAt());
        for (int j = 0; j < machines; j++) {
            setup[j] = changeover.isEmpty()
                    ? 0
                    : Ticks.of(changeover.getOrDefault(batch.machines().get(j), 0.0));
            start[j] = Math.max(arrival, free[j] + setup[j]);
            end[j] = start[j] + Ticks.of(job.durations().get(j));
            arrival = end[j];
        }
        for (int j = machines - 2; j >= 0; j--) {
            if (batch.blocking().get(j) == Rule.NO_WAIT) {
                start[j] += start[j + 1] - end[j];
                end[j] = start[j + 1];
            }
        }
        for (int j = 0; j < machines; j++) {
            free[j] = switch (j + 1 < machines ? batch.blocking().get(j) : Rule.WB) {
                case WB, NO_WAIT -> end[j];
                case RSB -> start[j + 1];
                case RCB_STAR -> end[j + 1];
                case RCB -> j + 2 < machines ? start[j + 2] : end[j + 1];
            };
        }
        family = job.family();
        long time = batch.objective() == Objective.TARDINESS ? lateness(job) : lastEnd() - Ticks.of(job.readyAt());
        sum = sum.add(BigDecimal.valueOf(time, 3).multiply(BigDecimal.valueOf(Ticks.of(job.weight()), 3)));
    }

    private long lastEnd() {
        return end[machines - 1];
    }

    private long lateness(Job job) {
        Double dueAt = job.dueAt();
        return dueAt == null ? 0 : Math.max(0, lastEnd() - Ticks.of(dueAt));
    }

    private double value() {
        return batch.objective() == Objective.MAKESPAN ? toDecimal(lastEnd()) : sum.doubleValue();
    }
}
