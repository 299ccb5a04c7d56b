package dev.hiveline.cli;

import static dev.hiveline.cli.Invocation.hiveline;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.hiveline.cli.testing.Ports;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A scripted server gives the answers that proxies and lagging gateways give only now and then. */
class SubmitOutageTest {
    private record Answer(int status, String body) {}

    private record Call(String path, String lastEventId, String body) {}

    private static final Answer ACCEPTED = new Answer(202, "{\"id\": \"a b/c\"}");
    private static final Answer ENDED = new Answer(200, ": beat\n\nid: end\nevent: result\ndata: {}\n\n");

    private final Queue<Answer> script = new ConcurrentLinkedQueue<>();
    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void itPostsTheSameRunAgainAndResumesACutStream() {
        String result = hiveline("evaluate", "ta001", "--format=json").out();
        String progress = "id: 41\nevent: progress\ndata: {\"objectiveValue\":1500,\"lowerBound\":1200}\n\n";

        Invocation submit = submit(
                new Answer(429, "{\"detail\": \"The queue is full.\"}"),
                ACCEPTED,
                new Answer(404, "{}"),
                new Answer(200, progress),
                new Answer(502, "<html>Bad gateway</html>"),
                ENDED,
                new Answer(200, result.replace("COMPLETED", "RUNNING")),
                new Answer(200, result));

        assertThat(submit.succeeds().out()).isEqualTo(result);
        assertThat(submit.err()).contains("The queue is full.", "makespan 1500");
        assertThat(calls.get(1).body()).isEqualTo(calls.get(0).body()).contains("\"id\"");
        assertThat(calls.get(5)).isEqualTo(new Call("/v1/runs/a%20b%2Fc/events", "41", ""));
    }

    @Test
    void itGivesUpOnALongOutageAndNamesTheRun() {
        submit(ACCEPTED).failsWith(1, "503", "The run a b/c was accepted");
    }

    @Test
    void aRunThatTheFleetFailedIsNotBadInput() {
        String failed = """
                {"id": "x", "status": "FAILED", "error": {"code": "WORKER_CRASHED", "message": "They died."}}""";

        submit(ACCEPTED, ENDED, new Answer(200, failed)).failsWith(1, "WORKER_CRASHED", "They died.");
    }

    @Test
    void someOtherServerIsToldFromAGateway() {
        submit(new Answer(200, "<html>Welcome</html>")).failsWith(1, "not as a Hiveline gateway");
    }

    @Test
    void anAddressThatNeverAnsweredIsNotRetried() {
        Invocation submit = hiveline("submit", "ta001", "--url", "127.0.0.1:" + Ports.free());

        submit.failsWith(1, "No answer from http://127.0.0.1:");
        assertThat(submit.err()).doesNotContain("Trying again");
    }

    private Invocation submit(Answer... answers) {
        script.addAll(List.of(answers));
        String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
        return hiveline("submit", "ta001", "--url", url, "--retry-for=1", "--format=json");
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            calls.add(new Call(
                    exchange.getRequestURI().getRawPath(),
                    exchange.getRequestHeaders().getFirst("Last-Event-ID"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            Answer answer = script.isEmpty() ? new Answer(503, "{}") : script.remove();
            exchange.sendResponseHeaders(answer.status(), 0);
            exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
        }
    }
}
