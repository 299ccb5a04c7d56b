package dev.hiveline.bench.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.SolveOptions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Many event streams on one run, opened while it is running and read to their end. */
final class Subscribers {
    private Subscribers() {}

    static void measure(Site site, int count) {
        Api api = site.api();
        api.submit(Runs.of(
                "watched",
                Runs.batch("watched", 200, 20),
                SolveOptions.defaults().withTimeLimit(Limits.RUN_TIME)));
        ExecutorService readers = Executors.newCachedThreadPool();
        List<CompletableFuture<String>> streams = IntStream.range(0, count)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> api.call("/v1/runs/watched/events", null), readers))
                .toList();
        await().atMost(ChildProcess.PATIENCE)
                .until(() -> api.call("/metrics", null).contains("hiveline_gateway_subscribers " + count + ".0"));
        site.ledger().catchUp();
        int before = site.ledger().run("watched").progress().size();
        site.ledger()
                .await(
                        "more progress",
                        () -> site.ledger().run("watched").progress().size() > before + 10);

        double seconds = Report.seconds(() -> {
            api.stop("watched");
            streams.forEach(CompletableFuture::join);
        });

        readers.shutdown();
        List<String> events = streams.stream().map(CompletableFuture::join).toList();
        assertThat(events).allMatch(text -> text.contains("event: progress") && text.contains("STOPPED"));
        Report.line(
                "subscribers",
                "%d at once, each with at least %d progress events; all had the result %.0f ms after the stop was sent",
                count,
                events.stream()
                        .mapToLong(text ->
                                text.lines().filter("event: progress"::equals).count())
                        .min()
                        .orElse(0),
                seconds * 1e3);
    }
}
