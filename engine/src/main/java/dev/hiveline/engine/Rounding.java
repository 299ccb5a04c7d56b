package dev.hiveline.engine;

import dev.hiveline.engine.internal.line.Ticks;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** Checks each number of a batch and rounds it to three decimal places, remembering what it changed. */
final class Rounding {
    private int rounded;
    private String firstRounded = "";

    List<Job> jobs(List<Job> jobs, List<String> machines) {
        var checked = new ArrayList<Job>(jobs.size());
        for (Job job : jobs) {
            checked.add(job(job, "jobs[" + checked.size() + "].", machines));
        }
        return List.copyOf(checked);
    }

    private Job job(Job job, String path, List<String> machines) {
        String of = " of job " + Labels.quote(job.name());
        if (job.durations().size() != machines.size()) {
            throw new InvalidInputException(
                    path + "durations",
                    "Job %s has %d durations, but the line has %d machines."
                            .formatted(Labels.quote(job.name()), job.durations().size(), machines.size()));
        }
        var durations = new ArrayList<Double>(machines.size());
        for (int j = 0; j < machines.size(); j++) {
            int machine = j;
            durations.add(number(
                    job.durations().get(j),
                    () -> path + "durations[" + machine + "]",
                    () -> "duration" + of + " on machine " + Labels.quote(machines.get(machine))));
        }
        Double dueAt = job.dueAt();
        return new Job(
                job.name(),
                durations,
                number(job.readyAt(), () -> path + "readyAt", () -> "readyAt" + of),
                dueAt == null ? null : number(dueAt, () -> path + "dueAt", () -> "dueAt" + of),
                number(job.weight(), () -> path + "weight", () -> "weight" + of),
                job.family());
    }

    List<Setup> setups(List<Setup> setups) {
        var checked = new ArrayList<Setup>(setups.size());
        for (Setup setup : setups) {
            double duration = number(
                    setup.duration(),
                    () -> "setups[" + checked.size() + "].duration",
                    () -> "duration of the " + BatchRules.describe(setup));
            checked.add(new Setup(setup.machine(), setup.from(), setup.to(), duration));
        }
        return List.copyOf(checked);
    }

    List<Double> freeTimes(List<Double> times, List<String> machines) {
        if (times.isEmpty()) {
            return Collections.nCopies(machines.size(), 0.0);
        }
        if (times.size() != machines.size()) {
            throw new InvalidInputException(
                    "machinesFreeAt",
                    "machinesFreeAt has %d times, but the line has %d machines."
                            .formatted(times.size(), machines.size()));
        }
        var checked = new ArrayList<Double>(times.size());
        for (double time : times) {
            checked.add(number(
                    time,
                    () -> "machinesFreeAt[" + checked.size() + "]",
                    () -> "machinesFreeAt of machine " + Labels.quote(machines.get(checked.size()))));
        }
        return List.copyOf(checked);
    }

    List<String> warnings() {
        if (rounded == 0) {
            return List.of();
        }
        String others = rounded == 1 ? "" : ", and " + (rounded - 1) + " more";
        return List.of("Rounded to three decimal places: " + firstRounded + others + ".");
    }

    private double number(double value, Supplier<String> field, Supplier<String> what) {
        if (!Double.isFinite(value) || value < 0) {
            throw new InvalidInputException(
                    field.get(), "The " + what.get() + " is " + plain(value) + ". It must be a number, 0 or more.");
        }
        if (value > Limits.HORIZON) {
            throw InvalidInputException.limit(
                    field.get(),
                    "The " + what.get() + " is " + value + ", past the limit of " + plain(Limits.HORIZON) + ".");
        }
        double exact = Ticks.toDecimal(Ticks.of(value));
        // Binary noise such as 0.1 + 0.2 is not worth a warning.
        if (Math.abs(exact - value) <= 4 * Math.ulp(value)) {
            return exact;
        }
        exact = BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_UP).doubleValue();
        if (rounded++ == 0) {
            firstRounded = "the " + what.get() + " from " + plain(value) + " to " + plain(exact);
        }
        return exact;
    }

    static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
