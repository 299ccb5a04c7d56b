package dev.hiveline.gateway.service;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Requests;
import dev.hiveline.gateway.cluster.InMemoryCluster;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.schemas.Request;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** One gateway's services, and the parts that workers and other gateways play in a test. */
abstract class Services {
    static final int BACKLOG_LIMIT = 20;

    final InMemoryCluster cluster = new InMemoryCluster(Map.of("gateway.backlog.limit", "" + BACKLOG_LIMIT));
    final HeapBudget heap = new HeapBudget();
    final RunReader reader = new RunReader(cluster.store, cluster.follower, cluster.archive, cluster.health, heap);
    final RunStopper stopper =
            new RunStopper(cluster.store, reader, cluster.publisher, cluster.follower, cluster.topics);
    final RunSubmitter submitter =
            new RunSubmitter(cluster.store, reader, cluster.requests, stopper, cluster.health, cluster.settings);

    /** In the order Short, Long it ends at 11; in the other at 15. */
    static RunRequest request(String id) {
        return request(id, "");
    }

    /** {@code fields} are more of the JSON request, each followed by a comma. */
    static RunRequest request(String id, String fields) {
        String json = """
                {%s "machines": ["Cut", "Sew"], "blocking": ["RSb"],
                 "jobs": [{"name": "Long", "durations": [6, 2]}, {"name": "Short", "durations": [3, 6]}]}""";
        return Requests.read(json.formatted(fields).getBytes(StandardCharsets.UTF_8), ReadOptions.none())
                .request()
                .withId(id);
    }

    static void assertRefused(Refusal.Kind kind, String words, ThrowingCallable call) {
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(call)
                .withMessageContaining(words)
                .extracting(Refusal::kind)
                .isEqualTo(kind);
    }

    void anotherGatewayAccepts(RunRequest request) {
        cluster.publish(cluster.topics.requests(), request.id(), RequestMapping.toAvro(request));
    }

    void aWorkerSolves(RunRequest request) {
        aWorkerPublishes(RunResult.of(request.id(), Solver.solve(request.batch()), List.of()));
    }

    void aWorkerPublishes(RunResult result) {
        cluster.publish(cluster.topics.results(), result.id(), ResultMapping.toAvro(result));
    }

    List<Request> published() {
        return cluster.read(cluster.topics.requests(), Request.class);
    }
}
