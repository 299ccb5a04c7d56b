package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgeLimitsTest {
    @Test
    void anAgeCountsOnlyForTheJobsThatItAppliesTo() {
        assertThat(batch(age -> List.of("F" + age)).ages()).hasSize(Limits.AGES);
        assertThatThrownBy(() -> batch(age -> List.of()))
                .hasMessage("There are 200,200 pairs of a job and an age that applies to it; the limit is 200,000.");
    }

    private static Batch batch(IntFunction<List<String>> families) {
        return Batch.builder()
                .machines(List.of("Mix", "Bake"))
                .jobs(IntStream.range(0, 1_001)
                        .mapToObj(job -> Job.of("J" + job, 3, 4).withFamily("F" + job % Limits.AGES))
                        .toList())
                .ages(IntStream.range(0, Limits.AGES)
                        .mapToObj(age -> new Age("Mix", "Bake", 10 + age, families.apply(age)))
                        .toList())
                .build();
    }
}
