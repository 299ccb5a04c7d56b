package dev.hiveline.engine.internal.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.SolveOptions;
import org.junit.jupiter.api.Test;

class RecordsTest {
    private static final Job JOB = Job.of("A", 1, 2).withFamily("Red").withDeadline(9.0);

    @Test
    void aCopyDiffersInOneComponent() {
        Job renamed = Records.with(JOB, "name", "B");

        assertThat(renamed.name()).isEqualTo("B");
        assertThat(renamed).usingRecursiveComparison().ignoringFields("name").isEqualTo(JOB);
    }

    @Test
    void theConstructorsRefusalReachesTheCaller() {
        assertThatThrownBy(() -> SolveOptions.defaults().withThreads(0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("threads is 0");
    }

    @Test
    void anUnknownComponentIsNamed() {
        assertThatThrownBy(() -> Records.with(JOB, "colour", "Red")).hasMessageContaining("colour");
    }
}
