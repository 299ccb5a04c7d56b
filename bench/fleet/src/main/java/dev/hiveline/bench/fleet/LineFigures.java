package dev.hiveline.bench.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.TopicLog;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.schemas.LinePlan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** What live lines take on a running fleet. */
final class LineFigures {
    private static final int LINES = 200;
    private static final int PER_SECOND = 2_000;
    private static final int NEWS_EVERY = 101;
    private static final String ONE_PASS = "\"algorithm\": \"neh\"";
    private static final String STARTED = "\"type\": \"started\", \"job\": \"Job 0\", \"machine\": \"Mix\"";
    private static final Pattern OWNED = Pattern.compile("hiveline_lines_owned (\\d+)");

    private LineFigures() {}

    /** Half as many events again warm the fleet up first. */
    static void latency(Site site, int events) {
        String line = BenchLines.name(0);
        try (var lines = new BenchLines(site, 1, "\"timeLimitSeconds\": 0.1");
                var plans = new TopicLog<>(
                        site.settings(), LineTopics.of(site.settings()).plans(), LinePlan.class)) {
            var added = new ArrayList<Double>();
            for (int i = 0; i < events * 3 / 2; i++) {
                LockSupport.parkNanos(Duration.ofMillis(50 + i * 7L % 40).toNanos());
                long began = System.nanoTime();
                long count = lines.publish(line, BenchLines.change(i));
                LinePlan plan = plans.await(entry -> entry.message().getEvents() >= count)
                        .message();
                added.add((System.nanoTime() - began) / 1e6 - plan.getResult().getElapsedSeconds() * 1e3);
            }
            Report.line(
                    "line_latency",
                    "from an event to its plan, beyond the search: %s, of %d; while warming up: %s",
                    Report.spread(added.subList(events / 2, added.size())),
                    events,
                    Report.spread(added.subList(0, Math.max(1, events / 2))));
            var searches = new ArrayList<Long>();
            for (int gap : List.of(0, 0, 5, 5, 20, 20)) {
                lines.awaitAll(true);
                long before = site.api().get("/v1/lines/" + line).path("runs").asLong();
                for (int i = 0; i < 100; i++) {
                    lines.publish(line, BenchLines.change(lines.sent(line)));
                    LockSupport.parkNanos(Duration.ofMillis(gap).toNanos());
                }
                lines.verify();
                searches.add(site.api().get("/v1/lines/" + line).path("runs").asLong() - before);
            }
            Report.line(
                    "line_latency",
                    "searches for bursts of 100 orders that are 0, 0, 5, 5, 20 and 20 ms apart: %s",
                    searches);
        }
    }

    /** The first round meets JVMs that have just started. */
    static void load(Site site, int seconds) {
        try (var lines = new BenchLines(site, LINES, ONE_PASS)) {
            for (int round = 1; round <= 2; round++) {
                long searches = site.api().get("/v1/runs?limit=1").path("total").asLong();
                Duration cpu = processorTime(site.lineServices().get(0));
                double sending = Report.seconds(() -> flood(lines, PER_SECOND, seconds));
                double behind = Report.seconds(() -> lines.awaitAll(false));
                long events = (long) PER_SECOND * seconds;
                double micros =
                        processorTime(site.lineServices().get(0)).minus(cpu).toNanos() / 1e3 / events;
                lines.verify();
                Report.line(
                        "line_load",
                        "round %d: %,d events for %d lines in %.1f s; all were taken %.1f s after the last was sent; %,d searches; %.0f us of the service's processor time each",
                        round,
                        events,
                        LINES,
                        sending,
                        behind,
                        site.api().get("/v1/runs?limit=1").path("total").asLong() - searches,
                        micros);
            }
        }
    }

    /** Each kill meets an instance in the middle of its work, and the time is that until every line takes events again. */
    static void takeover(Site site, int kills) {
        try (var lines = new BenchLines(site, LINES, ONE_PASS)) {
            for (int kill = 0; kill < kills; kill++) {
                site.startLineService();
                await().atMost(Duration.ofMinutes(5))
                        .pollInterval(Duration.ofSeconds(1))
                        .until(() -> owned(site), owned -> !owned.contains(0) && owned.get(0) + owned.get(1) == LINES);
                List<Integer> shares = owned(site);
                flood(lines, LINES, 5);
                ChildProcess victim = site.lineServices().get(0);
                double seconds = Report.seconds(() -> {
                    site.endLineService(victim, ChildProcess::kill);
                    flood(lines, LINES, 1);
                    lines.awaitAll(false);
                });
                lines.verify();
                Report.line(
                        "line_takeover",
                        "two instances owned %s lines; %.1f s after the first was killed, all had taken new events",
                        shares,
                        seconds);
            }
        }
    }

    /** Most of its time goes to waiting for the broker, which looks for old records every five minutes. */
    static void retention(Site site) {
        String line = BenchLines.name(0);
        try (var lines = new BenchLines(site, 1, ONE_PASS)) {
            JsonNode plan = site.api().get("/v1/lines/" + line + "/schedule");
            double seconds = Report.seconds(() -> await().atMost(Duration.ofMinutes(12))
                    .pollInterval(Duration.ofSeconds(5))
                    .until(() ->
                            site.api().get("/v1/runs?limit=1").path("total").asInt() == 0));
            site.gateway().kill();
            site.endLineService(site.lineServices().get(0), ChildProcess::kill);
            site.startLineService();
            site.startGateway();
            assertThat(site.api().get("/v1/lines/" + line + "/schedule")).isEqualTo(plan);
            lines.publish(line, BenchLines.change(0));
            lines.verify();
            assertThat(lines.live(line).path("version").asInt()).isEqualTo(2);
            assertThat(lines.live(line).path("orders").asInt()).isEqualTo(8);
            Report.line(
                    "line_retention",
                    "the plan's run was gone after %.0f s; a new gateway gave the same plan, and a new service the next",
                    seconds);
        }
    }

    /** Most events report a start as it is known already, under a new id. The others change an order. */
    private static void flood(BenchLines lines, int perSecond, int seconds) {
        long began = System.nanoTime();
        for (long i = 0; i < (long) perSecond * seconds; i++) {
            LockSupport.parkNanos(began + i * 1_000_000_000L / perSecond - System.nanoTime());
            String line = BenchLines.name((int) (i % LINES));
            lines.publish(line, i % NEWS_EVERY == 0 ? BenchLines.change(lines.sent(line)) : STARTED);
        }
    }

    private static List<Integer> owned(Site site) {
        return site.lineServices().stream()
                .map(service -> site.api()
                        .call(service.awaitOutput("are at (http://\\S+)").group(1) + "/metrics", null))
                .map(metrics -> OWNED.matcher(metrics)
                        .results()
                        .mapToInt(match -> Integer.parseInt(match.group(1)))
                        .sum())
                .toList();
    }

    private static Duration processorTime(ChildProcess child) {
        return ProcessHandle.of(child.pid())
                .flatMap(process -> process.info().totalCpuDuration())
                .orElseThrow();
    }
}
