package dev.hiveline.cli;

import static dev.hiveline.cli.Invocation.hiveline;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.Product;
import dev.hiveline.formats.ReadOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            slove ta001                                  | Did you mean solve?
            solve                                        | FILE
            solve ta001 --time-limt 1                    | Did you mean --time-limit
            solve missing.csv                            | missing.csv does not exist
            solve examples/                              | is a directory
            solve ta121                                  | ta001 to ta120
            solve ta001 --time-limit soon                | soon
            solve ta001 --time-limit 3601                | one hour
            solve ta001 --blocking RSb,Wb                | 2 rules
            solve ta001 --format pdf                     | pdf
            solve ta001 --output missing/plan.csv        | does not exist
            solve ta001 --setups missing.csv             | missing.csv
            solve ta001 --objective tardiness            | due
            solve ta001 --after monday                   | needs --url
            solve ta001 --after examples/paint-shop.json | is not one
            evaluate ta001 --sequence J1,J2              | J3
            evaluate ta001 --sequence J1,J99             | J99
            what-if ta001 --format svg                   | table or json
            submit ta001                                 | --embedded
            submit ta001 --embedded --url 127.0.0.1      | either
            submit missing.csv --embedded                | missing.csv
            submit ta001 --url ftp://127.0.0.1           | --url must be
            """)
    void badInputExitsWithTwoAndNamesTheCause(String command, String cause) {
        hiveline((Object[]) command.split(" ")).failsWith(2, cause);
    }

    @Test
    void theInputIsNeverOverwritten(@TempDir Path directory) throws IOException {
        Path plan = Files.writeString(directory.resolve("plan.csv"), "Job,Mix\nCola,1\n");

        hiveline("solve", plan, "--output", directory.resolve("./plan.csv")).failsWith(2, "it is the input");

        assertThat(plan).hasContent("Job,Mix\nCola,1\n");
    }

    @Test
    void withNoArgumentsItListsTheCommands() {
        assertThat(hiveline().succeeds().out())
                .contains("solve", "evaluate", "submit", "what-if", "up", "worker", "gateway", "Examples:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "evaluate", "submit", "what-if"})
    void theHelpHasExamplesAndTheManualHasEveryFlag(String command) throws IOException {
        String help = hiveline("help", command).succeeds().out();

        assertThat(help).containsSubsequence("Examples:", "hiveline " + command);
        var manual = new StringBuilder();
        for (String page : List.of("cli", "input", "sheets", "reading")) {
            manual.append(Files.readString(Product.root().resolve("docs/" + page + ".md")));
        }
        assertThat(manual.toString())
                .contains(Pattern.compile("--[a-z-]+")
                        .matcher(help)
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    @Test
    void everyOptionThatAMessageMayAskForIsAFlag() {
        String help = hiveline("solve", "--help").out();

        assertThat(ReadOption.values())
                .allSatisfy(option -> assertThat(help)
                        .contains("--" + option.flag()
                                + (option == ReadOption.STEADY || option == ReadOption.DRAFT ? " " : "=")));
    }
}
