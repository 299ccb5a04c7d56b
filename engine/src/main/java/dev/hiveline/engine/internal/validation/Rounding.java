package dev.hiveline.engine.internal.validation;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Age;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.Wait;
import dev.hiveline.engine.internal.records.Records;
import dev.hiveline.engine.internal.time.Ticks;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks each number of a batch and rounds it to three decimal places, remembering what it changed. */
public final class Rounding {
    private int rounded;
    private String firstRounded = "";

    public List<Job> jobs(List<Job> jobs, List<String> machines) {
        return each("jobs", jobs, (job, at) -> job(job, at, machines));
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
        List<Alternative> on = each(path + "on", job.on(), (given, at) -> {
            String what = "duration" + of + " on " + Labels.quote(given.resource());
            return new Alternative(
                    given.resource(), optional(given.duration(), at + "duration", what), given.machine());
        });
        List<Wait> waits = each(path + "waits", job.waits(), (given, at) -> {
            String where = of + " after " + Labels.quote(given.after());
            return new Wait(
                    given.after(),
                    optional(given.minWait(), at + "minWait", "minWait" + where),
                    optional(given.maxWait(), at + "maxWait", "maxWait" + where));
        });
        return new Job(
                job.name(),
                durations,
                number(job.readyAt(), () -> path + "readyAt", () -> "readyAt" + of),
                dueAt(job.dueAt(), path + "dueAt", "dueAt" + of),
                number(job.weight(), () -> path + "weight", () -> "weight" + of),
                job.family(),
                job.skips(),
                on,
                waits,
                optional(job.deadline(), path + "deadline", "deadline" + of),
                job.follows(),
                job.notes(),
                number(job.size(), () -> path + "size", () -> "size" + of));
    }

    public List<Resource> resources(List<Resource> resources) {
        return each(
                "resources",
                resources,
                (given, at) -> given.withFreeAt(
                                optional(given.freeAt(), at + "freeAt", "freeAt of " + Labels.quote(given.name())))
                        .withCapacity(optional(
                                given.capacity(), at + "capacity", "capacity of " + Labels.quote(given.name()))));
    }

    public List<Transition> transitions(List<Transition> transitions) {
        return each(
                "transitions",
                transitions,
                (given, at) -> new Transition(
                        given.after(),
                        given.places(),
                        optional(given.minWait(), at + "minWait", "minWait after " + Labels.quote(given.after())),
                        optional(given.maxWait(), at + "maxWait", "maxWait after " + Labels.quote(given.after()))));
    }

    public List<Closure> closed(List<Closure> stretches) {
        return each(
                "closed",
                stretches,
                (given, at) -> new Closure(
                        given.on(),
                        number(given.from(), () -> at + "from", () -> "start of a closed stretch"),
                        number(given.to(), () -> at + "to", () -> "end of a closed stretch")));
    }

    public List<StartedOperation> started(List<StartedOperation> facts) {
        return each("started", facts, (given, at) -> {
            String of = " of job " + Labels.quote(given.job()) + " on " + Labels.quote(given.machine());
            return new StartedOperation(
                    given.job(),
                    given.machine(),
                    given.resource(),
                    number(given.start(), () -> at + "start", () -> "start" + of),
                    number(given.end(), () -> at + "end", () -> "end" + of));
        });
    }

    public List<Age> ages(List<Age> ages) {
        return each(
                "ages",
                ages,
                (given, at) -> Records.with(
                        given,
                        "max",
                        number(given.max(), () -> at + "max", () -> "max of the " + GoalChecks.describe(given))));
    }

    public List<Crew> crews(List<Crew> crews) {
        return each(
                "crews",
                crews,
                (crew, path) -> crew.withAway(each(path + "away", crew.away(), (given, at) -> {
                    String of = " of an absence of " + Labels.quote(crew.name());
                    return new Absence(
                            number(given.from(), () -> at + "from", () -> "start" + of),
                            number(given.to(), () -> at + "to", () -> "end" + of),
                            given.count());
                })));
    }

    public double margin(double time) {
        return number(time, () -> "margin", () -> "margin");
    }

    /** A job that is overdue already has a due time below 0. */
    private @Nullable Double dueAt(@Nullable Double time, String field, String what) {
        if (time == null || !(time < 0 && Double.isFinite(time))) {
            return optional(time, field, what);
        }
        return 0 - number(-time, () -> field, () -> "time since the " + what);
    }

    public double now(double time) {
        return number(time, () -> "now", () -> "time now");
    }

    private static <T> List<T> each(String field, List<T> all, BiFunction<T, String, T> check) {
        var checked = new ArrayList<T>(all.size());
        for (T given : all) {
            checked.add(check.apply(given, field + "[" + checked.size() + "]."));
        }
        return List.copyOf(checked);
    }

    private @Nullable Double optional(@Nullable Double value, String field, String what) {
        return value == null ? null : number(value, () -> field, () -> what);
    }

    public List<Setup> setups(List<Setup> setups) {
        var checked = new ArrayList<Setup>(setups.size());
        for (Setup setup : setups) {
            double duration = number(
                    setup.duration(),
                    () -> "setups[" + checked.size() + "].duration",
                    () -> "duration of the " + BatchChecks.describe(setup));
            checked.add(new Setup(setup.machine(), setup.from(), setup.to(), duration));
        }
        return List.copyOf(checked);
    }

    public List<Double> freeTimes(List<Double> times, List<String> machines) {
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

    public List<String> warnings() {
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

    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
