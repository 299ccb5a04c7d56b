package dev.hiveline.cli.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.lines.LineService;
import dev.hiveline.messaging.Settings;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineMemoryIT {
    private final Settings settings = TestCluster.shared()
            .settings()
            .with("lines.partitions", "1")
            .with("lines.transaction.timeout", "30s")
            .with("lines.max.state", "1");

    @Test
    void aLineThatDoesNotFitIsRefusedUntilAnotherEnds() {
        try (var service = LineService.start(settings);
                var gateway = Gateway.start(settings)) {
            service.awaitReady();
            Caller api = Caller.of(gateway);
            api.put("/v1/lines/first", line(450)).expect(200);

            assertThat(api.put("/v1/lines/second", line(450)).problem(409, "LINE_REFUSED"))
                    .contains("1 MiB", "lines.max.state");
            api.get("/v1/lines/second").expect(404);
            api.put("/v1/lines/small", line(1)).expect(200);

            api.delete("/v1/lines/first").expect(200);
            api.put("/v1/lines/second", line(450)).expect(200);
        }
    }

    /** A job stores its note twice: in the definition, and as an order. */
    private static String line(int jobs) {
        return """
                {"machines": ["Mix"], "clock": {"start": "2127-03-01T06:00", "unit": "minutes"}, "jobs": [%s]}""".formatted(IntStream.range(0, jobs)
                .mapToObj(job -> "{\"name\": \"J%d\", \"durations\": [5], \"notes\": {\"For\": \"%s\"}}"
                        .formatted(job, "x".repeat(400)))
                .collect(Collectors.joining(",")));
    }
}
