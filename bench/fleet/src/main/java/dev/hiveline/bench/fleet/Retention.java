package dev.hiveline.bench.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.ControlMapping;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Progress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * A gateway's restart time and heap over topics that hold many finished runs. The topics are filled directly, with the
 * messages that a worker would send: a request of 20 jobs on 5 machines, a claim, ten improvements and a result.
 */
final class Retention {
    private static final int IMPROVEMENTS = 10;
    private static final Pattern HEAP = Pattern.compile("jvm_memory_used_bytes\\{area=\"heap\".*} (\\S+)");

    private Retention() {}

    static void measure(Site site, List<Integer> sizes) {
        int held = 0;
        for (int size : sizes) {
            fill(site.settings(), held, size);
            held = size;
            double seconds = Report.seconds(site::startGateway);
            assertThat(site.api().get("/v1/runs?limit=1").required("total").asInt())
                    .isEqualTo(size);
            for (int i = 0; i < size; i += Math.max(1, size / 100)) {
                assertThat(site.api().get("/v1/runs/kept-" + i + "/schedule").path("operations"))
                        .hasSize(100);
            }
            Report.line(
                    "retention",
                    "%,d finished runs: ready in %.1f s, %.0f MiB of heap in use",
                    size,
                    seconds,
                    liveMebibytes(site));
            site.gateway().kill();
        }
    }

    private static void fill(Settings settings, int from, int to) {
        Topics topics = Topics.of(settings);
        RunRequest request = Runs.onePass("kept", Runs.batch("kept", 20, 5));
        Solution solution = Solver.solve(request.batch(), request.options());
        List<CharSequence> sequence = List.copyOf(solution.schedule().sequence());
        var last = new HashMap<String, Future<?>>();
        try (var producer = new KafkaProducer<String, byte[]>(KafkaClients.producer(settings));
                MessageCodec codec = MessageCodec.open(settings)) {
            for (long i = from; i < to; i++) {
                String id = "kept-" + i;
                BiConsumer<String, SpecificRecord> send = (topic, message) ->
                        last.put(topic, producer.send(new ProducerRecord<>(topic, id, codec.encode(topic, message))));
                send.accept(topics.requests(), RequestMapping.toAvro(request.withId(id)));
                send.accept(topics.control(), ControlMapping.claim(id, new Claim("worker", 0, i, i, -1L)));
                for (int step = 1; step <= IMPROVEMENTS; step++) {
                    double value = solution.schedule().objectiveValue() + IMPROVEMENTS - step;
                    send.accept(
                            topics.progress(),
                            new Progress(
                                    id,
                                    sequence,
                                    value,
                                    solution.lowerBound(),
                                    step * 0.2,
                                    step * 0.2,
                                    0L,
                                    "worker",
                                    i,
                                    false));
                }
                send.accept(topics.results(), ResultMapping.toAvro(RunResult.of(id, solution, List.of())));
            }
            for (Future<?> sent : last.values()) {
                sent.get();
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException("The topics were not filled", e);
        }
    }

    private static double liveMebibytes(Site site) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        ChildProcess.start(new ProcessBuilder(jcmd, Long.toString(site.gateway().pid()), "GC.run"))
                .awaitExit();
        return HEAP.matcher(site.api().call("/metrics", null))
                        .results()
                        .mapToDouble(match -> Double.parseDouble(match.group(1)))
                        .sum()
                / (1 << 20);
    }
}
