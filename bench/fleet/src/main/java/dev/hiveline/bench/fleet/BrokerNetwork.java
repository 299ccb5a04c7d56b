package dev.hiveline.bench.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.embedded.Loopback;
import dev.hiveline.cli.testing.ChildProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A network namespace for each broker, with that of this process as the router between them. Where this process has no
 * namespace of its own, the brokers share loopback and cannot be cut off.
 */
final class BrokerNetwork implements AutoCloseable {
    /** {@code bench/run-fleet} says so once it has left the machine's network, which must never be changed. */
    static final boolean AVAILABLE = Boolean.getBoolean("hiveline.own.network");

    /** Each keeps a namespace alive while its broker restarts. */
    private final List<ChildProcess> holders = new ArrayList<>();

    BrokerNetwork(int brokers) {
        if (!AVAILABLE) {
            System.err.println(
                    "*** NO BROKER WILL BE CUT OFF: that needs Linux, ip, and the right to unshare --net ***");
            return;
        }
        run("echo 1 >/proc/sys/net/ipv4/ip_forward");
        for (int index = 0; index < brokers; index++) {
            ChildProcess holder = ChildProcess.start(
                    new ProcessBuilder("unshare", "--net", "sh", "-c", "echo ready && exec sleep infinity"));
            holders.add(holder);
            holder.awaitOutput("ready");
            String link = "broker" + index;
            run("ip link add name %s type veth peer name eth0 netns %d".formatted(link, holder.pid()));
            run("ip address add %s/30 dev %s && ip link set %s up".formatted(router(index), link, link));
            run("ip link set lo up && ip link set eth0 up", launcher(index));
            run("ip address add %s/30 dev eth0".formatted(host(index)), launcher(index));
            run("ip route add default via " + router(index), launcher(index));
        }
    }

    String host(int index) {
        return AVAILABLE ? address(index, 2) : Loopback.HOST;
    }

    /** What to put before a command, so that it runs on a broker's host. */
    String[] launcher(int index) {
        return AVAILABLE
                ? new String[] {
                    "nsenter",
                    "--net",
                    "--target",
                    Long.toString(holders.get(index).pid())
                }
                : new String[0];
    }

    /** Packets between two brokers vanish, so their connections stay open and silent. */
    void cut(int one, int other) {
        blackHoles("add", one, other);
        assertThat(shell("ip route get %s from %s iif broker%d".formatted(host(other), host(one), one))
                        .awaitExit())
                .as("the search for a route across the cut")
                .isNotZero();
    }

    void mend(int one, int other) {
        blackHoles("delete", one, other);
    }

    @Override
    public void close() {
        holders.forEach(ChildProcess::close);
        // The kernel would remove the links only some time after their namespaces.
        for (int index = 0; index < holders.size(); index++) {
            shell("ip link delete broker" + index).awaitExit();
        }
    }

    private void blackHoles(String verb, int one, int other) {
        run("ip rule %s from %s to %s blackhole".formatted(verb, host(one), host(other)));
        run("ip rule %s from %s to %s blackhole".formatted(verb, host(other), host(one)));
    }

    private static String router(int index) {
        return address(index, 1);
    }

    /** From a range that is reserved for examples, with four addresses for each link. */
    private static String address(int link, int end) {
        return "192.0.2." + (4 * link + end);
    }

    private static void run(String script, String... launcher) {
        ChildProcess command = shell(script, launcher);
        assertThat(command.awaitExit()).as("%s: %s", script, command.stderr()).isZero();
    }

    private static ChildProcess shell(String script, String... launcher) {
        return ChildProcess.start(new ProcessBuilder(Stream.concat(Stream.of(launcher), Stream.of("sh", "-c", script))
                .toList()));
    }
}
