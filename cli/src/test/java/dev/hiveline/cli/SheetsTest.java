package dev.hiveline.cli;

import static dev.hiveline.cli.Invocation.hiveline;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A planner's sheets on the command line: the template, a profile, the flags for a plant, and an edited result. */
class SheetsTest {
    @TempDir
    Path directory;

    @Test
    void theTemplateSolvesAsItIsAndIsNotOverwrittenByAccident() {
        Path workbook = directory.resolve("plan.xlsx");
        hiveline("template", workbook).succeeds();

        assertThat(hiveline("solve", workbook, "--max-iterations", 2).succeeds().out())
                .contains("Rye loaves", "Oven A");
        hiveline("template", workbook, "--output", workbook).failsWith(2, "it is the input");
    }

    @Test
    void aTemplateNamedAfterAWorkbookThatExistsSaysWhatItDoes() {
        Path workbook = directory.resolve("plan.xlsx");
        assertThat(hiveline("template", workbook).succeeds().err()).doesNotContain("exists");
        try {
            assertThat(hiveline("template", workbook).succeeds().err())
                    .contains("plan.xlsx exists, so it is the batch to copy into template.xlsx");
        } finally {
            assertThat(Path.of("template.xlsx").toFile().delete()).isTrue();
        }
    }

    @Test
    void twoFlagsCannotWriteOneFile() {
        Path file = directory.resolve("day.json");
        Path same = directory.resolve(".").resolve("day.json");

        hiveline("evaluate", "ta001", "-o", file, "--save-request", same).failsWith(2, "both name it");
        hiveline("evaluate", "ta001", "-o", file, "--profile", same).failsWith(2, "both name it");
        hiveline("evaluate", "ta001", "--save-request", file, "--profile", same).failsWith(2, "both name it");
        assertThat(file).doesNotExist();
    }

    @Test
    void aProfileKeepsTheAnswersForTheNextMorning() throws IOException {
        Path sheet = Files.writeString(directory.resolve("monday.csv"), "Job,Mix,Cook,Skids\nA,20,30,22\nB,25,35,31\n");
        Path profile = directory.resolve("line.json");
        assertThat(hiveline("evaluate", sheet).succeeds().err()).contains("--roles Skids=left-out");
        hiveline("evaluate", sheet, "--roles", "Skids=left-out", "--profile", profile)
                .succeeds();

        Invocation later = hiveline("evaluate", sheet, "--profile", profile, "--format", "json")
                .succeeds();

        assertThat(later.err()).doesNotContain("Settle");
        assertThat(later.out()).contains("\"makespan\": 85", "\"Skids\": \"22\"");
    }

    @Test
    void aFileThatIsNoProfileIsLeftAlone() throws IOException {
        Path sheet = Files.writeString(directory.resolve("plan.csv"), "Job,Mix\nA,1\n");

        hiveline("evaluate", sheet, "--profile", sheet).failsWith(2, "not one that Hiveline saved");

        assertThat(sheet).hasContent("Job,Mix\nA,1\n");
    }

    @Test
    void shiftsAddUpWhenTheFlagIsRepeated() throws IOException {
        Path sheet = Files.writeString(directory.resolve("plan.csv"), "Job,Cut (h)\nA,11\n");

        Invocation run = hiveline(
                "evaluate",
                sheet,
                "--start",
                "2026-05-08T06:00",
                "--unit",
                "hours",
                "--shifts",
                "Mon-Fri 06:00-14:00",
                "--shifts",
                "Sat 06:00-12:00",
                "--format",
                "json");

        assertThat(run.succeeds().out()).contains("\"makespan\": 27");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "xlsx"})
    void aResultEvaluatesToItself(String format) {
        Path result = directory.resolve("plan." + format);
        hiveline("solve", "examples/brewery.json", "--max-iterations", 2, "--output", result)
                .succeeds();

        assertThat(hiveline("evaluate", result, "--format", "csv").succeeds().out())
                .isEqualTo(hiveline("solve", "examples/brewery.json", "--max-iterations", 2, "--format", "csv")
                        .out());
    }
}
