package dev.hiveline.messaging.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Requests;
import dev.hiveline.schemas.Request;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersMappingTest {
    @Test
    void theOptionOverridesTheFieldAndOlderWorkersAreNotTurnedAway() {
        Request message = RequestMapping.toAvro(read(3, Map.of("workers", "4")));

        assertThat(read(3, Map.of()).workers()).isEqualTo(3);
        assertThat(RequestMapping.fromAvro("run", message).workers()).isEqualTo(4);
        assertThat(message.getRequires()).isNull();
        assertThat(message.getAlgorithm()).hasToString("bee-colony");
    }

    @Test
    void oneWorkerIsNotWrittenAndMoreMakeAnotherRequest() {
        Request message = RequestMapping.toAvro(read(1, Map.of()));

        assertThat(message.getWorkers()).isNull();
        assertThat(RequestMapping.fromAvro("run", message).workers()).isOne();
        assertThat(RequestMapping.fingerprint(read(2, Map.of())))
                .isNotEqualTo(RequestMapping.fingerprint(read(1, Map.of())));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, 65})
    void aCountOutOfRangeIsRefusedInTheSameWordsOnEveryPath(int workers) {
        Request message = RequestMapping.toAvro(read(1, Map.of()));
        message.setWorkers(workers);

        for (Executable path : List.<Executable>of(
                () -> read(workers, Map.of()),
                () -> read(1, Map.of("workers", Integer.toString(workers))),
                () -> RequestMapping.fromAvro("run", message))) {
            assertThatThrownBy(path::execute)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("workers is " + workers + ". It must be from 1 to 64.");
        }
    }

    private static RunRequest read(int workers, Map<String, String> options) {
        String json = "{'machines': ['Mix'], 'jobs': [{'name': 'A', 'durations': [1]}], 'workers': " + workers + "}";
        return Requests.read(json.replace('\'', '"').getBytes(UTF_8), ReadOptions.of(options))
                .request();
    }
}
