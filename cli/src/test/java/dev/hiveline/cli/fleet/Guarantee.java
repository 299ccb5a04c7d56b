package dev.hiveline.cli.fleet;

import dev.hiveline.cli.fleet.Ledger.Entry;
import dev.hiveline.cli.fleet.Ledger.Sent;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.messaging.mapping.ProgressMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.schemas.Progress;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The promises of the fleet, each as a check of a {@link Ledger} that names the runs that break it. */
public enum Guarantee {
    EVERY_RUN_ENDS(eachRun(run -> !run.results().isEmpty())),

    /** A valid request gets its own timetable, as the plain evaluator computes it, in every one of its results. */
    RESULTS_ARE_RIGHT(eachValidRun(run ->
            run.results().stream().allMatch(sent -> isRight(run, ResultMapping.fromAvro(sent.message()))))),

    VALID_RUNS_DO_NOT_FAIL(eachValidRun(run -> run.result().status() != RunStatus.FAILED)),

    /** A worker does not wait for its progress, so this breaks if it is killed while only that topic's leader is away. */
    PROGRESS_IS_SENT(
            eachValidRun(run -> run.result().search() == null || !run.progress().isEmpty())),

    /** Each value is that of its sequence. */
    PROGRESS_IS_RIGHT(eachValidRun(run -> run.progress().stream().allMatch(sent -> isRight(run, sent.message())))),

    /** The result is at least as good as all progress that was sent before it. */
    WORK_IS_KEPT(eachValidRun(run -> run.result().status() == RunStatus.FAILED
            || run.progress().stream()
                    .filter(sent -> sent.at() <= run.results().get(0).at())
                    .allMatch(sent -> run.result().schedule() != null
                            && run.result().schedule().score().compareTo(ProgressMapping.score(sent.message())) <= 0))),

    /** Even a reader that does not keep the best plan never sees a worse one. */
    PROGRESS_NEVER_WORSENS(eachRun(run -> neverRises(run.progress()))),

    ONE_RESULT_EACH(eachRun(run -> run.results().size() <= 1)),

    NO_STRAY_RESULTS(ledger -> ledger.strayResults().stream()),

    NO_DEAD_LETTERS(ledger ->
            ledger.deadLetters().stream().map(letter -> letter.getReason().toString()));

    private final Function<Ledger, Stream<String>> check;

    Guarantee(Function<Ledger, Stream<String>> check) {
        this.check = check;
    }

    public static Set<Guarantee> all() {
        return EnumSet.allOf(Guarantee.class);
    }

    public static Set<Guarantee> allBut(Guarantee first, Guarantee... more) {
        return EnumSet.complementOf(EnumSet.of(first, more));
    }

    /** What holds even when two workers hold one run for a moment, as after a crash of the broker. */
    public static Set<Guarantee> underAnyFault() {
        return allBut(ONE_RESULT_EACH, PROGRESS_IS_SENT, PROGRESS_NEVER_WORSENS);
    }

    public List<String> breaches(Ledger ledger) {
        return check.apply(ledger).map(where -> name() + ": " + where).toList();
    }

    private static Function<Ledger, Stream<String>> eachRun(Predicate<Entry> holds) {
        return ledger -> ledger.runs().stream().filter(holds.negate()).map(Entry::id);
    }

    private static Function<Ledger, Stream<String>> eachValidRun(Predicate<Entry> holds) {
        return eachRun(run -> run.request() == null || run.results().isEmpty() || holds.test(run));
    }

    private static boolean isRight(Entry run, RunResult result) {
        Schedule schedule = result.schedule();
        if (schedule == null) {
            return result.status() != RunStatus.COMPLETED;
        }
        return run.id().equals(result.id())
                && schedule.equals(
                        run.request().batch().isPlant()
                                ? Schedule.of(run.request().batch(), schedule.plan())
                                : Schedule.of(run.request().batch(), schedule.sequence()))
                && result.lowerBound() <= schedule.objectiveValue();
    }

    private static boolean isRight(Entry run, Progress progress) {
        Score timed = ProgressMapping.schedule(run.request().batch(), progress).score();
        Score said = ProgressMapping.score(progress);
        // A worker of the first release does not say the makespan.
        return timed.violation() == said.violation()
                && timed.value() == said.value()
                && (timed.makespan() == said.makespan() || Double.isInfinite(said.makespan()))
                && progress.getLowerBound() <= progress.getObjectiveValue();
    }

    private static boolean neverRises(List<Sent<Progress>> progress) {
        return IntStream.range(1, progress.size())
                .allMatch(i -> ProgressMapping.score(progress.get(i).message())
                                .compareTo(ProgressMapping.score(
                                        progress.get(i - 1).message()))
                        <= 0);
    }
}
