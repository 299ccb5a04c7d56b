package dev.hiveline.bench.fleet;

import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Ledger;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.testing.ChildProcess;
import java.util.ArrayList;
import java.util.function.Consumer;

/** How soon a running run stops, and how soon it goes on elsewhere when its worker ends. */
final class Reactions {
    private Reactions() {}

    static void measure(Site site, int stops) {
        var stopping = new ArrayList<Double>();
        for (int i = 0; i < stops; i++) {
            String id = start(site, "stopped-" + i);
            stopping.add(1e3 * Report.seconds(() -> site.api().stop(id)));
        }
        Report.line("reactions", "stop to STOPPED, %d times: %s", stops, Report.spread(stopping));
        int ends = Math.max(1, stops / 4);
        endWorkers(site, "SIGTERM", ends, ChildProcess::terminate);
        endWorkers(site, "SIGKILL", ends, ChildProcess::kill);
        site.fleet().verify(Guarantee.underAnyFault());
    }

    private static void endWorkers(Site site, String signal, int times, Consumer<ChildProcess> send) {
        var exits = new ArrayList<Double>();
        var resumptions = new ArrayList<Double>();
        for (int i = 0; i < times; i++) {
            String id = start(site, signal + "-" + i);
            Ledger.Entry run = site.ledger().run(id);
            String holder = run.latest().getWorker().toString();
            long sentAt = System.currentTimeMillis();
            exits.add(1e3 * Report.seconds(() -> site.endWorker(holder, send.andThen(ChildProcess::awaitExit))));
            site.ledger().await("another worker", () -> run.workers().size() > 1);
            run.progress().stream()
                    .filter(sent -> !holder.contentEquals(sent.message().getWorker()))
                    .findFirst()
                    .ifPresent(first -> resumptions.add((double) (first.at() - sentAt)));
            site.api().stop(id);
            site.startWorker(2);
        }
        Report.line("reactions", "%s to exit, %d times: %s", signal, times, Report.spread(exits));
        Report.line("reactions", "%s to progress from another worker: %s", signal, Report.spread(resumptions));
    }

    private static String start(Site site, String id) {
        site.api().submit(Runs.endless(id));
        site.ledger().await("progress", () -> !site.ledger().run(id).progress().isEmpty());
        return id;
    }
}
