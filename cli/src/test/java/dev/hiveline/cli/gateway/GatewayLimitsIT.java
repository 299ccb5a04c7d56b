package dev.hiveline.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.engine.Limits;
import dev.hiveline.messaging.Settings;
import dev.hiveline.schemas.Progress;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each limit from both sides, against a packaged gateway that exits if it runs out of a small heap. */
class GatewayLimitsIT {
    private static Settings settings;
    private static ChildProcess gateway;
    private static Caller api;

    @BeforeAll
    static void start() {
        settings = TestCluster.shared().settings();
        List<String> jvm =
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx256m", "-XX:+ExitOnOutOfMemoryError");
        gateway = Product.start(settings, jvm, "gateway");
        api = Caller.of(Product.awaitUrl(gateway));
    }

    @AfterAll
    static void stop() {
        try (ChildProcess process = gateway) {
            assertThat(process.isAlive())
                    .as(process.stdout() + process.stderr())
                    .isTrue();
            assertThat(process.stderr()).doesNotContain("ERROR");
        }
    }

    @ParameterizedTest
    @CsvSource({"5000,1,5001,1,5000", "1,200,1,201,200", "1000,200,1001,200,200000"})
    void theSizeOfABatch(int jobs, int machines, int tooManyJobs, int tooManyMachines, String limit) {
        api.post("/v1/runs", batch(jobs, machines)).accepted();

        String refusal =
                api.post("/v1/runs", batch(tooManyJobs, tooManyMachines)).problem(400, "LIMIT_EXCEEDED");

        assertThat(refusal.replace(",", "")).contains(limit);
    }

    @Test
    void theTimeOfARun() {
        api.post("/v1/runs?timeLimitSeconds=3600", Batches.CSV).accepted();

        assertThat(api.post("/v1/runs?timeLimitSeconds=3600.5", Batches.CSV).problem(400, "LIMIT_EXCEEDED"))
                .contains("hour");
    }

    @Test
    void aCompressedBodyIsRefusedByName() {
        assertThat(api.with("Content-Encoding", "gzip")
                        .post("/v1/runs", Batches.CSV)
                        .problem(400, "INVALID_REQUEST"))
                .contains("Content-Encoding");
    }

    @Test
    void theLengthOfAUrl() {
        api.post("/v1/evaluate?initialSequence=C," + "%20".repeat(20_000) + "A", Batches.CSV)
                .expect(200);

        assertThat(api.get("/v1/runs?cursor=" + "a".repeat(66_000)).problem(413, "LIMIT_EXCEEDED"))
                .contains("64 KiB");
    }

    @Test
    void theSizeOfABodyHoweverItIsSent() {
        byte[] full = padded(Batches.JSON, Limits.REQUEST_BYTES);
        byte[] over = padded(Batches.JSON, Limits.REQUEST_BYTES + 1);

        api.post("/v1/runs", full).accepted();
        chunked(full).accepted();
        api.form("/v1/runs", Map.of("file.csv", new String(full, UTF_8))).accepted();

        for (Reply reply : List.of(
                api.post("/v1/runs", over),
                chunked(over),
                api.form("/v1/runs", Map.of("file.csv", new String(over, UTF_8))))) {
            assertThat(reply.problem(413, "LIMIT_EXCEEDED")).contains("8 MiB");
        }
    }

    @Test
    void bodiesThatWouldUnfoldPastTheHeapAreRefusedEvenAllAtOnce() {
        int room = Limits.REQUEST_BYTES - 100;
        List<CompletableFuture<Reply>> replies = Stream.of(
                        "{\"jobs\":" + "[".repeat(room),
                        "{\"a\":".repeat(room / 5),
                        "{\"jobs\":[" + "{},".repeat(room / 3) + "{}]}",
                        "{\"machines\":[\"a\"],\"jobs\":[{\"name\":\"a\",\"durations\":[" + "1,".repeat(room / 2)
                                + "1]}]}",
                        "{\"seed\":" + "9".repeat(room) + "}",
                        "{\"pinned\":[" + "\"a\",".repeat(room / 4) + "\"a\"]}",
                        "1,".repeat(room / 2),
                        "a,1\n".repeat(room / 4),
                        "1 ".repeat(room / 2))
                .map(body -> untilAdmitted(() -> api.send("POST", "/v1/runs", BodyPublishers.ofString(body))))
                .toList();

        assertThat(replies)
                .allSatisfy(reply -> assertThat(reply.join().expect(400).text()).hasSizeLessThan(2_000));
    }

    @Test
    void theLargestRunPassesThroughKafkaAndIsServedToSeveralAtOnce() {
        api.post("/v1/runs?id=largest", batch(5_000, 40)).accepted();
        try (var wire = new Wire(settings)) {
            Progress progress = Wire.report("largest", Batches.MODEL, Batches.BEST);
            progress.setSequence(IntStream.range(0, 5_000)
                    .<CharSequence>mapToObj(GatewayLimitsIT::job)
                    .toList());
            progress.setPaused(true);
            wire.send(wire.topics.progress(), "largest", progress);
        }
        api.post("/v1/runs/largest/stop", "").expect(200);

        List<CompletableFuture<Reply>> downloads = Stream.of("json", "csv", "xlsx", "svg")
                .map(format -> untilAdmitted(
                        () -> api.send("GET", "/v1/runs/largest/schedule?format=" + format, BodyPublishers.noBody())))
                .toList();

        downloads.forEach(download -> download.join().expect(200));
        assertThat(downloads.get(0).join().json().get("operations")).hasSize(Limits.OPERATIONS);
    }

    /** Large requests take turns, and one whose turn does not come soon is told to try again. */
    private static CompletableFuture<Reply> untilAdmitted(Supplier<CompletableFuture<Reply>> call) {
        return call.get()
                .thenCompose(reply -> reply.status() == 503 && reply.text().contains("memory is taken")
                        ? untilAdmitted(call)
                        : CompletableFuture.completedFuture(reply));
    }

    private static Reply chunked(byte[] body) {
        return api.send("POST", "/v1/runs", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .join();
    }

    private static byte[] padded(String text, int length) {
        byte[] bytes = Arrays.copyOf(text.getBytes(UTF_8), length);
        Arrays.fill(bytes, text.length(), length, (byte) ' ');
        return bytes;
    }

    private static String batch(int jobs, int machines) {
        return "{\"machines\":[%s],\"jobs\":[%s]}"
                .formatted(
                        IntStream.range(0, machines)
                                .mapToObj(machine -> "\"M" + machine + "\"")
                                .collect(joining(",")),
                        IntStream.range(0, jobs)
                                .mapToObj(job -> "{\"name\":\"%s\",\"durations\":[%s]}"
                                        .formatted(
                                                job(job),
                                                IntStream.range(0, machines)
                                                        .mapToObj(machine -> (job * 31 + machine * 17) % 99 + ".125")
                                                        .collect(joining(","))))
                                .collect(joining(",")));
    }

    private static String job(int index) {
        return "Order " + index;
    }
}
