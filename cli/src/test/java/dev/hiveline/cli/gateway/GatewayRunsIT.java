package dev.hiveline.cli.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.messaging.Settings;
import dev.hiveline.worker.Worker;
import dev.hiveline.worker.WorkerSettings;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes, with a real worker behind them. */
class GatewayRunsIT {
    private static final String QUICK = "algorithm=neh";

    private static Gateway gateway;
    private static Worker worker;
    private static Caller api;

    @BeforeAll
    static void start() {
        Settings settings = TestCluster.shared()
                .settings()
                .with(WorkerSettings.SLOTS, 1)
                .with(WorkerSettings.PORT, -1)
                .with(WorkerSettings.WARM_UP, false);
        gateway = Gateway.start(settings);
        worker = Worker.start(settings);
        api = Caller.of(gateway);
    }

    @AfterAll
    static void stop() {
        worker.close();
        gateway.close();
    }

    @Test
    void aBatchComesBackAsASchedule() {
        Reply reply = api.with("Content-Type", "application/json").post("/v1/runs?" + QUICK, Batches.JSON);
        String id = reply.accepted();

        assertThat(reply.header("Location")).isEqualTo("/v1/runs/" + id);
        assertThat(api.events(id).values()).last().isEqualTo(16.0);
        assertThat(api.get("/v1/runs/" + id).text())
                .contains("\"status\":\"COMPLETED\"", "\"makespan\":16,", "\"jobCount\":3", "\"algorithm\":\"neh\"");
        JsonNode schedule = api.get("/v1/runs/" + id + "/schedule").json();
        assertThat(schedule.get("makespan").asDouble()).isEqualTo(16);
        assertThat(schedule.get("operations")).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource({"table,text/plain,Mix", "csv,text/csv,Mix", "svg,image/svg+xml,<svg", "xlsx,application/vnd.openxml,PK"
    })
    void aScheduleComesInEveryFormat(String format, String type, String mark) {
        String id = finished(Batches.CSV, "id=formats");

        Reply reply = api.get("/v1/runs/" + id + "/schedule?format=" + format).expect(200);

        assertThat(reply.header("Content-Type")).startsWith(type);
        assertThat(reply.text()).contains(mark);
    }

    @Test
    void aDownloadCanBeInClockTime() {
        String id = finished(Batches.CSV, "id=clock");

        Reply reply = api.get("/v1/runs/" + id + "/schedule?format=csv&start=2030-01-07T06:00&unit=minutes");

        assertThat(reply.expect(200).text()).contains("2030-01-07", "06:16");
        assertThat(reply.header("Content-Disposition")).contains("attachment", "clock.csv");
    }

    @Test
    void aRawBodyIsReadWhateverItsContentType() {
        for (String type : List.of("application/x-www-form-urlencoded", "application/json", "text/plain", "nonsense")) {
            assertThat(api.with("Content-Type", type)
                            .post("/v1/runs?id=raw&" + QUICK, Batches.CSV)
                            .accepted())
                    .isEqualTo("raw");
        }
    }

    @Test
    void aFormCarriesOptionsAndASecondFileOfSetups() {
        String jobs = "Job,Family,Mix,Fill\nA,red,1,2\nB,blue,3,4\n";
        String setups = "Machine,From,To,Duration\nMix,red,blue,7\n";

        api.form("/v1/runs?" + QUICK, Map.of("file.csv", jobs, "setups.csv", setups, "id", "form"))
                .accepted();

        assertThat(api.get("/v1/runs/form/request")
                        .json()
                        .at("/setups/0/duration")
                        .asInt())
                .isEqualTo(7);
        assertThat(api.form("/v1/runs", Map.of("id", "none")).problem(400, "INVALID_REQUEST"))
                .contains("file");
        api.with("Content-Type", "multipart/form-data").post("/v1/runs", jobs).problem(400, "INVALID_REQUEST");
    }

    @Test
    void anIdMayHoldSlashesPlusesAndAccents() {
        Reply reply = api.post("/v1/runs?id=line%203%2F%C3%A9%2B1.json&" + QUICK, Batches.CSV);

        assertThat(reply.accepted()).isEqualTo("line 3/é+1.json");
        for (String path : List.of(reply.header("Location"), "/v1/runs/line%203%2F%C3%A9+1.json")) {
            assertThat(api.get(path).json().get("id").asText()).isEqualTo("line 3/é+1.json");
            api.get(path + "/schedule").expect(200);
        }
    }

    @Test
    void anIdThatLooksEncodedIsNotDecodedTwice() {
        String path = "/v1/runs/50%25%20a%252Fb%2fschedule";
        assertThat(api.get(path).expect(404).text()).contains("\"instance\":\"" + path + "\"");

        api.post("/v1/runs?id=50%25%20a%252Fb/schedule&" + QUICK, Batches.CSV).accepted();

        assertThat(api.get(path).json().get("id").asText()).isEqualTo("50% a%2Fb/schedule");
    }

    @Test
    void theRequestOfARunCanBePostedAgain() {
        String id = finished(Batches.CSV, "id=again&blocking=no-buffer&seed=7");

        assertThat(api.post("/v1/runs", api.get("/v1/runs/" + id + "/request").text())
                        .accepted())
                .isEqualTo(id);
    }

    @Test
    void chainedBatchesGiveTheTimetableOfTheirJoinedSequence() {
        String second = "Job,Mix,Fill\nD,2,6\nE,3,1\n";
        finished(Batches.CSV, "id=first&blocking=RCb&pinned=C,B,A");
        finished(second, "id=second&blocking=RCb&pinned=D,E&after=first");

        JsonNode joined = api.post(
                        "/v1/evaluate?blocking=RCb&initialSequence=C,B,A,D,E", Batches.CSV + "D,2,6\nE,3,1\n")
                .json();
        JsonNode chained = api.get("/v1/runs/second/schedule").json();

        for (int index = 0; index < 4; index++) {
            assertThat(chained.get("operations").get(index))
                    .isEqualTo(joined.get("operations").get(6 + index));
        }
        String inBody = Batches.JSON.replaceFirst("\\{", "{\"after\": \"first\", ");
        assertThat(api.post("/v1/preview", inBody).json().at("/request/machinesFreeAt"))
                .isEqualTo(api.get("/v1/runs/first/schedule").json().get("machinesFreeAt"));
        assertThat(api.post("/v1/runs?after=first", "Job,Cut,Sew\nA,1,2\n").problem(400, "INVALID_REQUEST"))
                .contains("Mix");
        assertThat(api.post("/v1/runs?after=never", second).problem(400, "INVALID_REQUEST"))
                .contains("never", "unknown");
    }

    @Test
    void aRunningRunShowsItsBestAndKeepsItWhenStopped() {
        String id =
                api.post("/v1/runs?timeLimitSeconds=600&blocking=RSb", "ta051").accepted();
        api.awaitStatus(id, "RUNNING");
        JsonNode interim = api.get("/v1/runs/" + id + "/schedule").json();
        assertThat(interim.get("status").asText()).isEqualTo("RUNNING");
        assertThat(api.post("/v1/runs?after=" + id, "ta051").problem(409, "NOT_FINISHED"))
                .contains(id);

        JsonNode stopped = api.post("/v1/runs/" + id + "/stop", "").json();

        assertThat(stopped.get("status").asText()).isEqualTo("STOPPED");
        assertThat(stopped.get("makespan").asDouble())
                .isLessThanOrEqualTo(interim.get("makespan").asDouble());
        assertThat(api.get("/v1/runs/" + id + "/schedule").json().get("sequence"))
                .hasSize(50);
        assertThat(api.post("/v1/runs/" + id + "/stop", "").json()).isEqualTo(stopped);
    }

    @Test
    void aPreviewShowsTheTableAsRead() {
        JsonNode preview = api.post("/v1/preview", "Job;Customer;Mix;Fill\nA;Acme;1,5;2\nB;Bolt;3;4\n")
                .json();

        assertThat(preview.at("/request/machines")).hasToString("[\"Mix\",\"Fill\"]");
        assertThat(preview.at("/request/jobs/0/durations")).hasToString("[1.5,2]");
        assertThat(preview.get("read").toString()).contains("Customer");
        assertThat(preview.at("/request/jobs/0/notes/Customer").asText()).isEqualTo("Acme");
    }

    @Test
    void anAmbiguousFileIsRefusedWithTheOptionThatSettlesIt() {
        String file = "Job,Mix,Fill\nA,1:30,2:15\nB,0:45,1:00\n";
        JsonNode problem = Reply.parse(api.post("/v1/preview", file).expect(400).text());

        String settled =
                problem.get("option").asText() + "=" + problem.at("/choices/0").asText();

        api.post("/v1/preview?" + settled, file).expect(200);
    }

    @Test
    void everyBundledBatchCanBeRead() {
        JsonNode names = api.get("/v1/examples").json().get("examples");

        assertThat(names.toString()).contains("bottling.csv");
        for (JsonNode name : names) {
            byte[] file = api.get("/v1/examples/" + name.asText())
                    .expect(200)
                    .response()
                    .body();
            if (!name.asText().contains("setups")) {
                api.post("/v1/evaluate", file).expect(200);
            }
        }
    }

    @Test
    void everyErrorIsAProblemDocumentThatNamesItsCause() {
        assertThat(api.post("/v1/runs", Batches.CSV.replace("8.5", "soon"))
                        .expect(400)
                        .text())
                .contains("soon", "Fill");
        assertThat(api.post("/v1/runs", Batches.JSON.replace("machines", "machnes"))
                        .problem(400, "INVALID_REQUEST"))
                .contains("machnes", "machines");
        assertThat(api.post("/v1/runs?sead=1", Batches.CSV).problem(400, "INVALID_REQUEST"))
                .contains("sead");
        assertThat(api.post("/v1/runs?seed=1&seed=2", Batches.CSV).problem(400, "INVALID_REQUEST"))
                .contains("twice");
        assertThat(api.post("/v1/evaluate?format=pdf", Batches.CSV).problem(400, "INVALID_REQUEST"))
                .contains("pdf");
        api.post("/v1/runs", "").problem(400, "INVALID_REQUEST");
        for (String query : List.of("limit=0", "limit=1001", "status=late", "cursor=x", "page=2")) {
            assertThat(api.get("/v1/runs?" + query).problem(400, "INVALID_REQUEST"))
                    .contains(query.split("=")[0]);
        }
        for (String route : List.of("", "/schedule", "/events", "/request")) {
            assertThat(api.get("/v1/runs/nobody" + route).problem(404, "NOT_FOUND"))
                    .contains("nobody");
        }
        api.post("/v1/runs/nobody/stop", "").problem(404, "NOT_FOUND");
        api.get("/v2/runs").problem(404, "NOT_FOUND");
        api.get("/registry/subjects").problem(404, "NOT_FOUND");
        Reply wrongMethod =
                api.send("DELETE", "/v1/runs", BodyPublishers.noBody()).join();
        wrongMethod.problem(405, "METHOD_NOT_ALLOWED");
        assertThat(wrongMethod.header("Allow")).contains("GET", "POST");
    }

    @Test
    void theDashboardIsServedUnderAStrictPolicy() {
        Reply page = api.get("/").expect(200);

        assertThat(page.header("Content-Type")).startsWith("text/html");
        assertThat(page.header("Content-Security-Policy"))
                .contains("default-src 'self'")
                .doesNotContain("unsafe");
        api.with("If-None-Match", page.header("ETag")).get("/").expect(304);
        for (String script : List.of("lit-html/lit-html.js", "uplot/dist/uPlot.esm.js")) {
            assertThat(api.get("/dashboard/lib/" + script).expect(200).header("Content-Type"))
                    .startsWith("text/javascript");
        }
        api.get("/dashboard/%2E%2E/META-INF/MANIFEST.MF").problem(404, "NOT_FOUND");
    }

    @Test
    void openApiDescribesEveryRouteAndEveryFieldThatIsSent() {
        String id = finished(
                Batches.JSON.replace(
                        "\"A\",", "\"A\", \"dueAt\": 3, \"family\": \"x\", \"weight\": 2, \"readyAt\": 1,"),
                "id=described&target=1&timeLimitSeconds=9");
        var description = new OpenApi(api.get("/openapi.json").json());

        for (String path : List.of(
                "/v1/runs",
                "/v1/runs/{id}",
                "/v1/runs/{id}/schedule",
                "/v1/runs/{id}/request",
                "/v1/access",
                "/v1/examples",
                "/health")) {
            description.check("get", path, api.get(path.replace("{id}", id)));
        }
        for (String path : List.of("/v1/runs", "/v1/evaluate", "/v1/preview")) {
            description.check("post", path, api.post(path + "?" + QUICK, Batches.CSV));
        }
        description.check("post", "/v1/runs/{id}/stop", api.post("/v1/runs/" + id + "/stop", ""));
        description.check("get", "/v1/runs/{id}/events", api.get("/v1/runs/nobody/events"));
    }

    private static String finished(String body, String options) {
        String id = api.post("/v1/runs?" + QUICK + "&" + options, body).accepted();
        api.awaitStatus(id, "COMPLETED");
        return id;
    }
}
