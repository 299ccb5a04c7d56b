package dev.hiveline.engine.internal.plant.colony;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PacedOrdersTest {
    private static List<String> order(Objective objective, Job... jobs) {
        var plant = new Plant(Batch.builder()
                .machines("Fill")
                .jobs(List.of(jobs))
                .objective(objective)
                .build());
        return Arrays.stream(new PacedOrders(plant).order(job -> Ticks.of(10.0 * (job + 1)), 0, () -> false))
                .mapToObj(plant::jobName)
                .toList();
    }

    private static Job job(String name, double dueAt, double weight) {
        return Job.of(name, 10).withDueAt(dueAt).withWeight(weight);
    }

    @Test
    void aLightJobThatWouldMakeOthersLateGoesLast() {
        assertThat(order(
                        Objective.LATE_JOBS,
                        job("Light", 10, 1),
                        job("Later", 30, 2),
                        job("Soon", 10, 3),
                        job("Next", 20, 2)))
                .containsExactly("Soon", "Next", "Later", "Light");
    }

    @Test
    void aHeavyJobWaitsForALightOneWhileItStaysPunctual() {
        assertThat(order(Objective.TARDINESS, job("Heavy", 30, 9), job("Overdue", 0, 2), job("Light", 20, 1)))
                .containsExactly("Overdue", "Light", "Heavy");
    }
}
