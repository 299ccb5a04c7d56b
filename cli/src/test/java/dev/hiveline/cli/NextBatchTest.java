package dev.hiveline.cli;

import static dev.hiveline.cli.Invocation.hiveline;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.Product;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NextBatchTest {
    private static final String SETUPS = "--setups=" + Product.root().resolve("examples/dairy-setups.csv");

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NoWait,RCb*,RSb | 4
            RCb,RCb,RCb     | 3
            Wb,NoWait,RCb   | 5
            RSb,Wb,NoWait   | 4
            """)
    void twoChainedBatchesGiveTheTimetableOfTheirJoinedSequence(String rules, int jobsInFirst) throws IOException {
        String blocking = "--blocking=" + rules;
        Path earlier = directory.resolve("first.json");
        hiveline("solve", jobs(0, jobsInFirst), SETUPS, blocking, "-o", earlier).succeeds();
        JsonNode first = Invocation.parse(Files.readString(earlier));
        JsonNode second = hiveline("solve", jobs(jobsInFirst, 8), SETUPS, blocking, "--after", earlier, "--format=json")
                .json();

        String order =
                both(first, second, "sequence").stream().map(JsonNode::asText).collect(Collectors.joining(","));
        JsonNode joined = hiveline("evaluate", jobs(0, 8), SETUPS, blocking, "--sequence", order, "--format=json")
                .json();

        for (String field : List.of("operations", "setups", "jobs")) {
            assertThat(joined.get(field)).isNotEmpty().containsExactlyElementsOf(both(first, second, field));
        }
        assertThat(second.get("machinesFreeAt")).isEqualTo(joined.get("machinesFreeAt"));
    }

    @Test
    void anEarlierRunForOtherMachinesIsRefused() {
        Path earlier = directory.resolve("paint.json");
        hiveline("evaluate", "examples/paint-shop.json", "-o", earlier).succeeds();

        hiveline("solve", "examples/dairy.csv", "--after", earlier).failsWith(2, "Degrease", "Pasteurise");
    }

    @Test
    void anUnfinishedRunIsRefused() throws IOException {
        String result = hiveline("evaluate", "ta001", "--format=json").out();
        Path earlier = Files.writeString(directory.resolve("so-far.json"), result.replace("COMPLETED", "RUNNING"));

        hiveline("solve", "ta001", "--after", earlier).failsWith(2, "has not finished");
    }

    private Path jobs(int from, int to) throws IOException {
        List<String> sheet = Files.readAllLines(Product.root().resolve("examples/dairy.csv"));
        List<String> part = new ArrayList<>(sheet.subList(0, 2));
        part.addAll(sheet.subList(2 + from, 2 + to));
        return Files.write(directory.resolve(from + "-" + to + ".csv"), part);
    }

    private static List<JsonNode> both(JsonNode first, JsonNode second, String field) {
        List<JsonNode> items = new ArrayList<>();
        first.path(field).forEach(items::add);
        second.path(field).forEach(items::add);
        return items;
    }
}
