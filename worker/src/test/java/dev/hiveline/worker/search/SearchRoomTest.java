package dev.hiveline.worker.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.RunRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SearchRoomTest {
    private final SearchRoom room = new SearchRoom(1 << 20);

    @Test
    void aSearchThatMayNeedMoreThanThereIsRunsAloneAndSmallOnesPassIt() {
        Optional<List<Boolean>> meanwhile =
                room.with(request(5_000), () -> true, () -> List.of(admits(5_000), admits(10)));

        assertThat(meanwhile).hasValue(List.of(false, true));
        assertThat(admits(5_000)).as("afterwards").isTrue();
    }

    private boolean admits(int jobs) {
        return room.with(request(jobs), () -> true, () -> true).isPresent();
    }

    private static RunRequest request(int jobs) {
        Batch batch = Batch.builder()
                .machines(List.of("Cut", "Sew", "Pack"))
                .jobs(IntStream.range(0, jobs)
                        .mapToObj(job -> Job.of("J" + job, 1, 2, 3))
                        .toList())
                .build();
        return new RunRequest("run", batch, SolveOptions.defaults(), List.of());
    }
}
