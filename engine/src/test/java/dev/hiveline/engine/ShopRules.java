package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Checks a schedule against the rules of crews, ovens and shared resources, from the public records alone. */
final class ShopRules {
    private static final double EPSILON = 1e-6;

    private final Batch batch;
    private final Schedule schedule;

    private ShopRules(Batch batch, Schedule schedule) {
        this.batch = batch;
        this.schedule = schedule;
    }

    static void check(Batch batch, Schedule schedule) {
        var rules = new ShopRules(batch, schedule);
        batch.allResources().forEach(rules::checkResource);
        batch.crews().forEach(rules::checkCrew);
    }

    private List<List<Operation>> loads(Resource resource) {
        var loads = new ArrayList<List<Operation>>();
        schedule.operations().stream()
                .filter(op -> !op.skipped() && op.resource().equals(resource.name()))
                .sorted(Comparator.comparingDouble(Operation::start)
                        .thenComparingDouble(Operation::end)
                        .thenComparingDouble(Operation::freedAt))
                .forEach(op -> {
                    if (resource.capacity() == null
                            || loads.isEmpty()
                            || loads.get(loads.size() - 1).get(0).start() != op.start()) {
                        loads.add(new ArrayList<>());
                    }
                    loads.get(loads.size() - 1).add(op);
                });
        return loads;
    }

    private void checkResource(Resource resource) {
        double free = 0;
        for (List<Operation> load : loads(resource)) {
            if (!load.get(0).started()) {
                assertThat(load).allSatisfy(op -> {
                    assertThat(resource.steps()).contains(op.machine());
                    assertThat(op.end()).isEqualTo(load.get(0).end());
                    assertThat(op.start()).isGreaterThanOrEqualTo(op.setupEnd());
                });
                assertThat(load.stream()
                                .mapToDouble(Operation::setupStart)
                                .min()
                                .orElseThrow())
                        .as("%s", load)
                        .isGreaterThanOrEqualTo(free);
            }
            if (resource.capacity() != null && !load.get(0).started()) {
                assertThat(load.stream().mapToDouble(op -> job(op).size()).sum())
                        .isLessThanOrEqualTo(resource.capacity());
                assertThat(resource.mixesFamilies()
                                || load.stream()
                                                .map(op -> job(op).family())
                                                .distinct()
                                                .count()
                                        == 1)
                        .isTrue();
            }
            free = load.stream().mapToDouble(Operation::freedAt).max().orElseThrow();
        }
    }

    private record Task(double from, double to, List<Closure> closed, boolean started) {
        boolean runsAt(double time) {
            return from <= time
                    && time < to
                    && closed.stream().noneMatch(each -> each.from() <= time && time < each.to());
        }
    }

    private void checkCrew(Crew crew) {
        var tasks = new ArrayList<Task>();
        for (Resource resource : batch.allResources()) {
            List<Closure> closed = schedule.closedOn(schedule.resources().stream()
                    .filter(use -> use.resource().equals(resource.name()))
                    .findFirst()
                    .orElseThrow());
            for (List<Operation> load : loads(resource)) {
                List<String> places = List.of(resource.name(), load.get(0).machine());
                if (crew.families().isEmpty()
                        || load.stream()
                                .anyMatch(op -> job(op).family() != null
                                        && crew.families().contains(job(op).family()))) {
                    if (!Collections.disjoint(places, crew.work())) {
                        tasks.add(new Task(
                                load.get(0).start(),
                                load.stream().mapToDouble(Operation::end).max().orElseThrow(),
                                closed,
                                load.get(0).started()));
                    }
                    load.stream()
                            .filter(op -> !Collections.disjoint(places, crew.setups()))
                            .forEach(op -> tasks.add(new Task(op.setupStart(), op.setupEnd(), closed, false)));
                }
            }
        }
        for (double time = EPSILON; time < schedule.makespan(); time += 0.25) {
            double at = time;
            List<Task> running = tasks.stream().filter(task -> task.runsAt(at)).toList();
            if (running.stream().anyMatch(task -> !task.started())) {
                assertThat(running.size() * crew.needs())
                        .as("%s at %s", crew.name(), at)
                        .isLessThanOrEqualTo(size(crew, at));
            }
        }
    }

    private int size(Crew crew, double time) {
        int there = crew.shifts().stream()
                .filter(shift -> covers(shift, batch.clock().localTimeOf(time + 0.001)))
                .mapToInt(CrewShift::size)
                .max()
                .orElse(crew.size());
        return there
                - crew.away().stream()
                        .filter(away -> away.from() <= time && time < away.to())
                        .mapToInt(Absence::count)
                        .sum();
    }

    private static boolean covers(CrewShift shift, LocalDateTime time) {
        return Stream.of(time.toLocalDate(), time.toLocalDate().minusDays(1))
                .anyMatch(day -> (shift.days().isEmpty() || shift.days().contains(day.getDayOfWeek()))
                        && !time.isBefore(day.atTime(shift.from()))
                        && time.isBefore(day.plusDays(shift.to().isAfter(shift.from()) ? 0 : 1)
                                .atTime(shift.to())));
    }

    private Job job(Operation op) {
        return batch.jobs().stream()
                .filter(job -> job.name().equals(op.job()))
                .findFirst()
                .orElseThrow();
    }
}
