package dev.hiveline.messaging.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.CrewUse;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Requests;
import dev.hiveline.formats.ResultJson;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.Result;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ShopMappingTest {
    private static final String SHOP = """
            {"machines": ["Wash", "Harden", "Rinse"], "clock": {"start": "2027-03-01T06:00"}, "maxIterations": 3,
             "resources": [{"name": "Washer", "machine": "Rinse", "also": ["Wash"]},
                           {"name": "Furnace", "machine": "Harden", "capacity": 800, "mixesFamilies": true}],
             "setups": [{"machine": "Harden", "from": "850", "to": "900", "duration": 15},
                        {"machine": "Harden", "from": "900", "to": "850", "duration": 45}],
             "crews": [{"name": "Operators", "size": 2, "needs": 2, "work": ["Washer"], "setups": ["Harden"],
                        "shifts": [{"days": ["Mon"], "from": "06:00", "to": "14:00", "size": 3}],
                        "away": [{"from": "2027-03-01T07:00", "to": 90, "count": 2}]}],
             "now": 10, "started": [{"job": "Axles", "machine": "Wash", "start": 0, "end": 30}],
             "locks": [{"resource": "Washer", "jobs": ["Cams"], "machines": ["Wash"]}],
             "jobs": [{"name": "Axles", "durations": [30, 240, 20], "family": "850", "size": 300},
                      {"name": "Cams", "durations": [25, 200, 20], "family": "850", "size": 450},
                      {"name": "Pins", "durations": [5, 100, 5], "family": "900", "size": 700,
                       "on": [{"resource": "Washer", "machine": "Rinse", "duration": 8}]}]}""";

    private final RunRequest request = Requests.read(SHOP.getBytes(StandardCharsets.UTF_8), ReadOptions.of(Map.of()))
            .request()
            .withId("run");
    private final RunResult result = RunResult.of("run", Solver.solve(request.batch(), request.options()), List.of());

    @Test
    void aRequestKeepsItsFieldsAndOlderWorkersMustFailIt() {
        RunRequest planned = request.withBatch(request.batch().toBuilder()
                .initialPlan(result.schedule().plan())
                .build());
        Request message = RequestMapping.toAvro(planned);

        assertThat(RequestMapping.fromAvro("run", message)).isEqualTo(planned);
        assertThat(message.getRequires()).map(Object::toString).contains("crews", "capacity", "also");
        assertThat(message.getAlgorithm().toString()).endsWith("newer than 0.2.0)");
    }

    @Test
    void aResultKeepsItsLoadsVisitsAndCrewsAndWarnsOlderReaders() {
        Result message = ResultMapping.toAvro(result);

        assertThat(result.schedule().crews().get(0).tasks()).anyMatch(CrewUse.Task::setup);
        assertThat(ResultMapping.fromAvro(message)).isEqualTo(result);
        assertThat(message.getWarnings().get(0).toString()).contains("serve several steps");
    }

    @Test
    void soDoesItsJson() throws IOException {
        var json = new ByteArrayOutputStream();
        ResultJson.write(result, json);

        assertThat(ResultJson.read(new ByteArrayInputStream(json.toByteArray())).schedule())
                .isEqualTo(result.schedule());
    }
}
