package dev.hiveline.bench.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.embedded.EmbeddedRegistry;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.LineJson;
import dev.hiveline.formats.RequestJson;
import dev.hiveline.formats.ResultJson;
import dev.hiveline.lines.Messages;
import dev.hiveline.lines.StateJson;
import dev.hiveline.lines.StoredLine;
import dev.hiveline.live.Definition;
import dev.hiveline.live.Event;
import dev.hiveline.live.Input;
import dev.hiveline.live.LineRules;
import dev.hiveline.live.LiveOptions;
import dev.hiveline.live.LiveStatus;
import dev.hiveline.live.PlanInForce;
import dev.hiveline.live.simulation.SimulatedFloor;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.SerdeSettings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A simulated floor against the rules and their store, in this process and with no broker. The plain evaluator checks each plan. */
final class LineReplay {
    /** It makes some 55 orders a day. */
    private static final String BUSY_LINE = """
            {"machines": ["Mix", "Fill", "Pack"], "blocking": ["RSb", "Wb"], "algorithm": "neh",
             "resources": [{"name": "Left", "machine": "Fill"}, {"name": "Right", "machine": "Fill"}],
             "setups": [{"machine": "Fill", "from": "Dark", "to": "Light", "duration": 6}],
             "clock": {"start": "2027-01-01T00:00", "unit": "minutes", "zone": "Europe/Berlin"},
             "live": {"time": "events", "progress": "reported", "freeze": 30, "products": [
               {"name": "Dark", "durations": [14, 40, 10]}, {"name": "Light", "durations": [18, 36, 12]},
               {"name": "Small", "durations": [9, 24, 8]}, {"name": "Large", "durations": [24, 56, 16]},
               {"name": "Cans", "durations": [15, 44, 9]}, {"name": "Kegs", "durations": [20, 34, 20]},
               {"name": "Glass", "durations": [16, 48, 14]}, {"name": "Boxes", "durations": [12, 38, 18]}]}}""";

    private static final int MONTHS = 12;

    private final Definition definition;
    private final SimulatedFloor floor;
    private final StoredLine stored;
    private final Map<String, byte[]> store = new HashMap<>();
    private final Consumer<PlanInForce> plans;
    private Instant present = Instant.parse("2027-01-01T00:00:00Z");
    private long nanos;

    private LineReplay(Definition definition, long seed, StateJson json, Consumer<PlanInForce> plans) {
        this.definition = definition;
        this.plans = plans;
        floor = new SimulatedFloor(definition, seed, "event-");
        stored = new StoredLine("replay", json);
        apply(new Input.Report(
                Event.of(Event.Type.DEFINE).with("definition", "").build(), definition, present));
    }

    /** The time is this thread's in the rules and the store, with that of plans shared out over the events. */
    static void year(long seed, int days) throws IOException {
        withStore(json -> {
            var replay = new LineReplay(LineJson.definition(BUSY_LINE), seed, json, plan -> {});
            for (int month = 1; month <= MONTHS; month++) {
                long before = replay.stored.line().status().events();
                replay.nanos = 0;
                replay.playUntil((double) days * month / MONTHS);
                ManagementFactory.getMemoryMXBean().gc();
                LiveStatus status = replay.stored.line().status();
                Report.line(
                        "line_year",
                        "month %2d: %,6d orders, %,7d events, %,6d plans; state %,d bytes in %d records; heap %.1f MiB; %.0f us an event",
                        month,
                        replay.floor.ordered(),
                        status.events(),
                        status.version(),
                        replay.store.values().stream()
                                .mapToLong(value -> value.length)
                                .sum(),
                        replay.store.size(),
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / (double) (1 << 20),
                        replay.nanos / 1e3 / (status.events() - before));
            }
        });
    }

    /** The brewery, once with reported and once with assumed progress. */
    static void days(long seed, int days, @Nullable Path directory) throws IOException {
        Definition brewery = LineJson.definition(Files.readString(Product.root().resolve("examples/brewery.json")));
        RunRequest quick = brewery.request()
                .withOptions(SolveOptions.defaults().withTimeLimitSeconds(0.03).withThreads(1));
        withStore(json -> {
            for (String progress : List.of("reported", "assumed")) {
                var replay = new LineReplay(
                        new Definition(quick, new LiveOptions("events", progress, "auto", 12, List.of())),
                        seed,
                        json,
                        plan -> write(plan, directory, progress));
                replay.playUntil(days);
                LiveStatus status = replay.stored.line().status();
                Report.line(
                        "line_days",
                        "%d days of the brewery, %s: %,d orders, %,d events, %,d plans; nothing was refused, lost or wrong",
                        days,
                        progress,
                        replay.floor.ordered(),
                        status.events(),
                        status.version());
            }
        });
    }

    private static void withStore(Consumer<StateJson> work) throws IOException {
        Path directory = Files.createTempDirectory("hiveline-replay");
        try (var registry = EmbeddedRegistry.start(directory, 0)) {
            Settings settings = Settings.of(Map.of()).with(SerdeSettings.REGISTRY_URL, registry.url());
            try (MessageCodec codec = MessageCodec.open(settings)) {
                work.accept(new StateJson(new Messages(codec, Topics.of(settings), () -> true)));
            }
        } finally {
            Utils.delete(directory.toFile());
        }
    }

    private static void write(PlanInForce plan, @Nullable Path directory, String name) {
        if (directory == null || plan.request() == null) {
            return;
        }
        String stem = name + "-" + plan.version();
        try (OutputStream request =
                        Files.newOutputStream(Files.createDirectories(directory).resolve(stem + ".request.json"));
                OutputStream result = Files.newOutputStream(directory.resolve(stem + ".result.json"))) {
            RequestJson.write(plan.request(), request);
            ResultJson.write(plan.result(), result);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void playUntil(double day) {
        double perDay = (double) Duration.ofDays(1).toSeconds()
                / definition.clock().unit().seconds();
        while (floor.now() < day * perDay) {
            floor.until(Math.min(day * perDay, floor.now() + perDay))
                    .forEach(event -> apply(new Input.Report(event, null, present)));
            settle();
        }
    }

    private void settle() {
        LiveStatus status = stored.line().status();
        for (; !status.upToDate(); status = stored.line().status()) {
            present = present.plusSeconds(5);
            apply(new Input.Wake());
            RunRequest search = stored.line().search();
            if (search != null) {
                apply(new Input.Answer(solve(search)));
            }
            assertThat(stored.line().isFailing())
                    .as(() -> stored.line().status().problems().toString())
                    .isFalse();
        }
        PlanInForce plan = stored.line().plan();
        Schedule schedule = plan == null ? null : plan.result().schedule();
        var accounted = new HashSet<>(schedule == null ? List.<String>of() : schedule.sequence());
        status.waiting().forEach(each -> accounted.add(each.job()));
        assertThat(accounted).containsAll(floor.openJobs());
        floor.follow(schedule);
    }

    private static RunResult solve(RunRequest search) {
        try {
            return RunResult.of(search.id(), Solver.solve(search.batch(), search.options()), search.warnings());
        } catch (InvalidInputException fault) {
            return RunResult.failed(search.id(), RunError.of(fault), List.of());
        }
    }

    private void apply(Input input) {
        PlanInForce before = stored.line().plan();
        long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        LineRules.Outcome outcome = LineRules.apply(stored.line(), input, present);
        stored.save(outcome.line(), (key, value) -> store.compute(key, (same, old) -> value));
        nanos += ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began;
        assertThat(outcome.refusal()).isNull();
        PlanInForce plan = outcome.line().plan();
        if (plan != null && (before == null || before.version() != plan.version())) {
            plans.accept(plan);
        }
    }
}
