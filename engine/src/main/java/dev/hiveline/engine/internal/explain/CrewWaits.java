package dev.hiveline.engine.internal.explain;

import dev.hiveline.engine.CrewUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** Finds the crew that a task of a schedule has waited for. */
final class CrewWaits {
    /**
     * A crew that had nobody for a task until a time.
     *
     * @param op the work that it was at until then; NONE if it was too small, or its work paused then
     * @param atSetup whether that was the setup of the operation
     */
    record Lack(String crew, long until, int op, boolean atSetup) {}

    private final Plant plant;
    private final List<CrewUse> crews;

    CrewWaits(Plant plant, Schedule schedule) {
        this.plant = plant;
        crews = schedule.crews();
    }

    /** The last time between two at which one of some crews came to have room for a task, if {@code explains} its start. */
    Optional<Lack> lack(long some, long from, long start, LongPredicate explains) {
        return IntStream.range(0, crews.size())
                .filter(crew -> (some >>> crew & 1) == 1)
                .mapToObj(crew -> lack(crews.get(crew), from, start))
                .flatMap(Optional::stream)
                .filter(lack -> explains.test(lack.until()))
                .max(Comparator.comparingLong(Lack::until));
    }

    private Optional<Lack> lack(CrewUse use, long from, long start) {
        List<CrewUse.Level> levels = use.levels();
        for (int i = levels.size() - 1; i >= 0; i--) {
            long begins = Ticks.of(levels.get(i).from());
            long until = i + 1 < levels.size()
                    ? Math.min(start, Ticks.of(levels.get(i + 1).from()))
                    : start;
            if (begins < start
                    && until > from
                    && levels.get(i).inUse() + use.needs() > levels.get(i).size()) {
                return Optional.of(use.tasks().stream()
                        .filter(task -> Ticks.of(task.end()) == until)
                        .map(task -> new Lack(use.crew(), until, operation(task), task.setup()))
                        .findFirst()
                        .orElse(new Lack(use.crew(), until, Plant.NONE, false)));
            }
        }
        return Optional.empty();
    }

    private int operation(CrewUse.Task task) {
        return plant.operation(plant.jobNumber(task.jobs().get(0)), plant.stepNumber(task.machine()));
    }
}
