package dev.hiveline.cli.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.OutsideTools;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.Release;
import dev.hiveline.messaging.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedDataIT {
    /** Each takes a broker's start, so outside CI only the newest release's share group is opened. */
    static List<Release> fleets() throws IOException {
        List<Release> releases = Release.all();
        return OutsideTools.inCi() ? Release.fleets() : List.of(releases.get(releases.size() - 1));
    }

    @ParameterizedTest
    @MethodSource("fleets")
    void theDataDirectoryOfAKilledReleaseOpensWholeAndItsRunsGoOn(Release release, @TempDir Path data)
            throws Exception {
        release.unpackData("", data);
        try (ChildProcess up = Product.start(
                Settings.of(Map.of("worker.warm.up", "false")),
                "up",
                "--workers=2",
                "--port=0",
                "--kafka-port=0",
                "--data-dir=" + data)) {
            var api = new Api(Product.awaitUrl(up));

            if (release.has("lines.json")) {
                Release.assertKeeps(api.get("/v1/lines"), release.json("lines.json"), "lines");
            }
            for (JsonNode was : release.json("runs.json").get("runs")) {
                assertGoesOn(api, was);
            }
            for (String id : release.solved()) {
                JsonNode request = release.json("json/" + id + ".request.json");
                Release.assertKeeps(api.get("/v1/runs/" + id + "/request"), request, id);
                Release.assertKeeps(
                        api.get("/v1/runs/" + id + "/schedule"), release.json("json/" + id + ".result.json"), id);
                assertThat(api.post("/v1/runs", request.toString()).get("id").asText())
                        .as("a repeat is the same run")
                        .isEqualTo(id);
            }
            assertThat(api.get("/v1/runs").get("total"))
                    .isEqualTo(release.json("runs.json").get("total"));
        }
    }

    private static void assertGoesOn(Api api, JsonNode was) throws Exception {
        String id = was.get("id").asText();
        switch (was.get("status").asText()) {
            case "QUEUED" -> {
                JsonNode run = api.awaitRun(id, now -> now.has("finishedAt"));
                assertThat(run.get("objectiveValue"))
                        .isEqualTo(api.get("/v1/runs/paint").get("objectiveValue"));
            }
            case "RUNNING" -> {
                double elapsed = api.get("/v1/runs/" + id).get("elapsedSeconds").asDouble();
                api.awaitRun(id, now -> now.get("elapsedSeconds").asDouble() > elapsed);
                assertThat(api.post("/v1/runs/" + id + "/stop", "")
                                .get("objectiveValue")
                                .asDouble())
                        .isLessThanOrEqualTo(was.get("objectiveValue").asDouble());
            }
            default -> Release.assertKeeps(api.get("/v1/runs/" + id), was, id);
        }
    }
}
