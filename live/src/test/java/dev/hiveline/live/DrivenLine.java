package dev.hiveline.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A line under test, with a clock and a fleet of its own. It checks every plan that comes into force. */
final class DrivenLine {
    static final LineClock CLOCK =
            new LineClock(LocalDateTime.of(2027, 3, 1, 6, 0), LineClock.Unit.MINUTES, ZoneId.of("Europe/Berlin"));
    static final SolveOptions QUICK =
            SolveOptions.defaults().withAlgorithm(Algorithm.NEH).withThreads(1);

    final List<HistoryEntry> history = new ArrayList<>();
    LiveLine line = LiveLine.named("test");
    Instant present = Times.instant(CLOCK, 0);
    int searches;

    static Definition definition(Batch.Builder batch, LiveOptions live) {
        return new Definition(
                new RunRequest(null, Definition.complete(batch.clock(CLOCK)).build(), QUICK, List.of()), live);
    }

    static LiveOptions live(String time, String progress, String release, double freeze) {
        return new LiveOptions(time, progress, release, freeze, List.of());
    }

    static String at(double minutes) {
        return Times.instant(CLOCK, minutes).toString();
    }

    static RunResult solve(RunRequest request) {
        return RunResult.of(request.id(), Solver.solve(request.batch(), request.options()), request.warnings());
    }

    /** Returns the refusal, or null. */
    String define(Definition definition) {
        return apply(new Input.Report(
                Event.of(Event.Type.DEFINE).with("definition", "").build(), definition, present));
    }

    String send(Event.Builder event) {
        return send(event.build());
    }

    String send(Event event) {
        return apply(new Input.Report(event, null, present));
    }

    String apply(Input input) {
        LiveLine before = line;
        LineRules.Outcome outcome = LineRules.apply(line, input, present);
        line = outcome.line();
        history.addAll(outcome.history());
        if (line.search() != null && line.search() != before.search()) {
            searches++;
        }
        PlanInForce plan = line.plan();
        if (plan != null && plan != before.plan()) {
            assertThat(plan.version()).isGreaterThan(before.planning.version);
            Schedule schedule = plan.result().schedule();
            if (schedule != null) {
                assertThat(Schedule.of(plan.request().batch(), schedule.plan()).operations())
                        .isEqualTo(schedule.operations());
            }
        }
        return outcome.refusal();
    }

    /** Lets time pass, and wakes the line if it has asked for that. */
    void pass(Duration time) {
        present = present.plus(time);
        if (line.wakeAt().filter(due -> !due.isAfter(present)).isPresent()) {
            apply(new Input.Wake());
        }
    }

    void passUntil(Instant time) {
        pass(time.isAfter(present) ? Duration.between(present, time) : Duration.ZERO);
    }

    void answer() {
        RunRequest request = line.search();
        RunResult result;
        try {
            result = solve(request);
        } catch (InvalidInputException fault) {
            result = RunResult.failed(request.id(), RunError.of(fault), List.of());
        }
        apply(new Input.Answer(result));
    }

    /** Answers searches until the line asks for none. */
    DrivenLine settle() {
        pass(Duration.ZERO);
        for (int round = 0;
                round < 8
                        && (line.search() != null
                                || line.planning.news > line.planning.searched
                                || line.planning.retryAt > 0);
                round++) {
            if (line.search() == null) {
                passUntil(line.wakeAt().orElseThrow());
            }
            if (line.search() != null) {
                answer();
            }
        }
        return this;
    }

    LiveStatus status() {
        return line.status();
    }

    Schedule schedule() {
        return line.plan() == null ? null : line.plan().result().schedule();
    }

    List<String> planned() {
        return schedule() == null ? List.of() : schedule().sequence();
    }

    /** On the definition's clock. */
    Visit visit(String job, String machine) {
        return schedule().operations().stream()
                .filter(op -> op.job().equals(job) && op.machine().equals(machine))
                .map(op -> Visit.planned(op, Times.zeroOf(schedule().clock(), CLOCK)))
                .findFirst()
                .orElseThrow();
    }

    List<String> problems() {
        return status().problems().stream()
                .map(problem -> problem.code() + " " + problem.message())
                .toList();
    }

    /** The jobs that are in the plan or listed as waiting. */
    Set<String> accountedFor() {
        var names = new HashSet<>(planned());
        status().waiting().forEach(each -> names.add(each.job()));
        return names;
    }
}
