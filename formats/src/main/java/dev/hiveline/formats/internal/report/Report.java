package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.internal.text.Words;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result that has a schedule, and the views of it that all its forms share. */
public final class Report {
    private final RunResult result;
    private final Schedule schedule;
    private final Timeline timeline;
    private final @Nullable Batch batch;
    private final OwnNames names;
    private final List<Lane> lanes;
    private final BrokenLimits brokenLimits;
    private final boolean seconds;

    private Report(RunResult result, Schedule schedule, Timeline timeline, @Nullable Batch batch) {
        this.result = result;
        this.schedule = schedule;
        this.timeline = timeline;
        this.batch = batch;
        names = OwnNames.of(schedule);
        lanes = Lane.of(schedule, names);
        brokenLimits = new BrokenLimits(schedule, result.search() != null, timeline);
        seconds = timeline.isClock()
                && schedule.operations().stream()
                        .flatMap(step -> Stream.of(step.start(), step.end(), step.setupStart(), step.setupEnd()))
                        .anyMatch(time -> timeline.at(time).getSecond() != 0);
    }

    public static Report of(RunResult result, Timeline timeline, @Nullable Batch batch) {
        Schedule schedule = result.schedule();
        if (schedule == null) {
            throw new InvalidInputException(
                    "format", "The run has no schedule to write: it is " + result.status() + ".");
        }
        timeline.checkReaches(schedule.makespan());
        return new Report(result, schedule, timeline, batch);
    }

    RunResult result() {
        return result;
    }

    public Schedule schedule() {
        return schedule;
    }

    public Timeline timeline() {
        return timeline;
    }

    /** What the schedule is of, if the caller has it. */
    public @Nullable Batch batch() {
        return batch;
    }

    OwnNames names() {
        return names;
    }

    Bottleneck bottleneck() {
        return Bottleneck.of(schedule, names);
    }

    List<CrewFigures> crews() {
        return schedule.crews().stream()
                .map(crew -> CrewFigures.of(crew, schedule.makespan()))
                .toList();
    }

    /** One per resource. */
    List<Lane> lanes() {
        return lanes;
    }

    /** Whether some clock time falls between two minutes. */
    boolean seconds() {
        return seconds;
    }

    String full(double time) {
        return timeline.full(time, seconds);
    }

    String during(double start, double end) {
        return " from " + full(start) + " to " + full(end);
    }

    String brief(double time) {
        return timeline.brief(time, seconds);
    }

    /** The range of the times that are shown on the clock. An overdue job was due before time 0. */
    DoubleSummaryStatistics shownTimes() {
        Stream<Double> limits = schedule.jobs().stream()
                .flatMap(job -> Stream.of(job.dueAt(), job.deadline()))
                .filter(Objects::nonNull)
                .filter(timeline::reaches);
        return Stream.concat(Stream.of(0.0, schedule.makespan()), limits)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
    }

    BrokenLimits brokenLimits() {
        return brokenLimits;
    }

    PlanFigures figures() {
        return new PlanFigures(schedule, timeline);
    }

    boolean hasGoal(Goal.Term term) {
        return schedule.goals().stream().anyMatch(goal -> goal.has(term));
    }

    /** How long before its due time, less the margin, a job ends; absent without a due time. */
    @Nullable
    Double earliness(JobOutcome job) {
        Double due = job.dueAt();
        return due == null ? null : Math.max(0, exact(due - schedule.margin() - job.end()));
    }

    static double timeInPlant(JobOutcome job) {
        return exact(job.end() - job.start());
    }

    JobOutcome job(int position) {
        return schedule.jobs().get(position);
    }

    /** A job's next operation after a step, skipped ones apart. */
    Optional<Operation> next(int position, int step) {
        return IntStream.range(step + 1, schedule.machines().size())
                .mapToObj(later -> schedule.operation(position, later))
                .filter(operation -> !operation.skipped())
                .findFirst();
    }

    /** A job's last operation before a step, skipped ones apart. */
    Optional<Operation> previous(int position, int step) {
        return IntStream.range(0, step)
                .mapToObj(back -> schedule.operation(position, step - 1 - back))
                .filter(operation -> !operation.skipped())
                .findFirst();
    }

    /** What a resource does in a visit, if it does several things; else empty. */
    String stepOn(Lane lane, Operation operation) {
        return lane.steps().size() > 1 ? names.at(operation) : "";
    }

    /** Such as {@code 2 of 2}, for a job that comes more than once; else empty. */
    String visitNumber(int position, Operation operation) {
        List<Operation> alike = names.alike(schedule, position, operation);
        return alike.size() > 1 ? (alike.indexOf(operation) + 1) + " of " + alike.size() : "";
    }

    /** How far a re-plan's fact has got; empty for work that is only planned. */
    String state(Operation operation) {
        return !operation.started() ? "" : operation.end() <= schedule.now() ? "done" : "begun";
    }

    boolean hasFamilies() {
        return schedule.jobs().stream().anyMatch(job -> job.family() != null);
    }

    boolean hasDueTimes() {
        return schedule.jobs().stream().anyMatch(job -> job.dueAt() != null);
    }

    boolean hasDeadlines() {
        return schedule.jobs().stream().anyMatch(job -> job.deadline() != null);
    }

    boolean hasSetups() {
        return schedule.resources().stream().anyMatch(use -> use.setup() > 0);
    }

    boolean hasClosedTime() {
        return !schedule.closed().isEmpty();
    }

    /** Whether some resource has a name of its own. */
    boolean namesResources() {
        return lanes.stream().anyMatch(lane -> !lane.name().equals(lane.group()));
    }

    String size() {
        int steps = schedule.machines().size();
        return Words.count(schedule.jobs().size(), "job") + " on "
                + (lanes.size() == steps || names.hasReturns()
                        ? Words.count(lanes.size(), "machine")
                        : Words.count(steps, "step") + " with " + lanes.size() + " resources");
    }

    /** The steps in order, each with the number of its resources if it has several. */
    String steps() {
        if (names.byPosition()) {
            return "each job has its own route through "
                    + Words.list(lanes.stream().map(Lane::name).toList());
        }
        return schedule.machines().stream()
                .map(step -> {
                    long count = lanes.stream()
                            .filter(lane -> lane.use().serves(step))
                            .count();
                    String name = names.step(step);
                    return !name.equals(step) ? name + " again" : count > 1 ? step + " (" + count + ")" : step;
                })
                .collect(Collectors.joining(", "));
    }

    /** The rules after the steps of a resource, each once. */
    String rulesAfter(ResourceUse use) {
        return IntStream.range(0, schedule.blocking().size())
                .filter(step -> use.serves(schedule.machines().get(step)))
                .mapToObj(this::ruleAfter)
                .distinct()
                .collect(Collectors.joining(", "));
    }

    /** The rule between a machine and the next; empty for the last. */
    String ruleAfter(int machine) {
        if (machine == schedule.blocking().size()) {
            return "";
        }
        Rule rule = schedule.blocking().get(machine);
        return rule.label() + (rule == Rule.NO_WAIT ? "" : " (" + rule.alias() + ")");
    }

    static String percent(double part, double whole) {
        return (whole == 0 ? 0 : Math.round(100 * part / whole)) + "%";
    }

    /** Drops the binary noise from a sum or difference of times. */
    static double exact(double time) {
        return Math.round(time * 1e3) / 1e3;
    }
}
