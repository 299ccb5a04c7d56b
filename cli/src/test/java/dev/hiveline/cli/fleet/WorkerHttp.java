package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.worker.Worker;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Asks a worker's probes and metrics. */
public final class WorkerHttp {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    private WorkerHttp() {}

    static HttpResponse<String> get(Worker worker, String path) {
        var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + worker.port() + path));
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    /** Waits until a series, named with its labels, has at least this value. */
    public static void awaitMetric(Worker worker, String series, double least) {
        await().atMost(ChildProcess.PATIENCE)
                .untilAsserted(
                        () -> assertThat(metric(worker, series)).as(series).isGreaterThanOrEqualTo(least));
    }

    public static double metric(Worker worker, String series) {
        return get(worker, "/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findAny()
                .orElseThrow();
    }

    public static void awaitReadiness(Worker worker, int status, String text) {
        await().atMost(ChildProcess.PATIENCE).untilAsserted(() -> {
            HttpResponse<String> answer = get(worker, "/health/readiness");
            assertThat(answer.statusCode()).isEqualTo(status);
            assertThat(answer.body()).contains(text);
        });
    }
}
