package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Setup;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One workbook as LibreOffice saves it in three formats, and the limits of the two older ones. */
class WorkbookKindsTest {
    private static final String HEADER = "<t:table-row>" + text("Job") + text("Saw") + "</t:table-row>";

    /** It has merged cells, a two-row header, a formula, a comment, money, time cells, and hidden parts. */
    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls", "ods"})
    void everyKindGivesTheSameBatch(String kind) throws IOException {
        Reading reading = Requests.read(week(kind), Samples.options("start=2026-05-04T06:00"));
        Batch batch = reading.request().batch();
        assertThat(reading.source().format()).isEqualTo(kind);
        assertThat(Samples.outline(batch))
                .isEqualTo("Saw Sand Helpers: Stühl 9.5 12 2, 007 13 4.25 3, Desk  oak 130 0 2");
        assertThat(batch.jobs()).extracting(Job::family).containsExactly("Oak", "Oak", "Pine");
        assertThat(batch.jobs()).extracting(Job::dueAt).containsExactly(360.0, 510.0, 2520.0);
        assertThat(batch.jobs().get(0).notes().get("Worth")).startsWith("12.5 ");
        assertThat(batch.setups())
                .containsExactly(new Setup("Saw", "Oak", "Pine", 30), new Setup("Saw", "Pine", "Oak", 15));
        assertThat(String.join("\n", reading.request().warnings()))
                .contains("Helpers was read as a machine, but it is hidden", "nothing from Old")
                .containsPattern("comments on cells of sheet .* were not used: [A-Z]\\d+ \\(\\w");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xls", "ods"})
    void aDamagedFileIsReadOrRefusedButNeverCrashes(String kind) throws IOException {
        assertThat(refusal(Arrays.copyOf(week(kind), 3_000), "")).hasMessageContaining("damaged");
        for (int seed = 0; seed < 60; seed++) {
            var random = new Random(seed);
            byte[] file = week(kind);
            IntStream.range(0, 4).forEach(i -> file[random.nextInt(file.length)] = (byte) random.nextInt(256));
            try {
                assertThat(Requests.read(file, ReadOptions.none()).summary()).startsWith("Read ");
            } catch (InvalidInputException refused) {
                assertThat(refused.getMessage()).as("seed %d", seed).isNotBlank();
            }
        }
    }

    @Test
    void emptyRunsOfAnOpenDocumentCostNothing() {
        String empty =
                "<t:table-row t:number-rows-repeated=\"1048000\"><t:table-cell t:number-columns-repeated=\"16384\"/></t:table-row>";
        byte[] file = ods(HEADER + "<t:table-row>" + text("A") + text("5") + "</t:table-row>" + empty);
        assertThat(Samples.outline(
                        Requests.read(file, ReadOptions.none()).request().batch()))
                .isEqualTo("Saw: A 5");
    }

    @ParameterizedTest
    @CsvSource({"999999999, 2, rows in the table", "9999, 16000, cells in the table", "1, 999999999, cells in row 2"})
    void filledRunsPastALimitAreRefused(int rows, int columns, String limit) {
        InvalidInputException fault = refusal(
                ods(HEADER
                        + "<t:table-row t:number-rows-repeated=\"%d\"><t:table-cell t:number-columns-repeated=\"%d\"><p>7</p></t:table-cell></t:table-row>"
                                .formatted(rows, columns)),
                "");
        assertThat(fault).hasMessageContaining(limit);
        assertThat(fault.code()).isEqualTo(InvalidInputException.LIMIT_EXCEEDED);
    }

    @Test
    void anOldWorkbookPastTheLimitOfCellsIsRefused() throws IOException {
        var file = new ByteArrayOutputStream();
        try (var workbook = new HSSFWorkbook()) {
            var sheet = workbook.createSheet();
            IntStream.range(0, 8_000)
                    .forEach(row -> sheet.createRow(row).createCell(255).setCellValue(1));
            workbook.write(file);
        }
        assertThat(refusal(file.toByteArray(), "").code()).isEqualTo(InvalidInputException.LIMIT_EXCEEDED);
    }

    @ParameterizedTest
    @CsvSource({"EncryptedPackage, with a password", "Book, before Excel 97", "WordDocument, not a workbook"})
    void otherFilesInTheOldContainerAreNamed(String part, String message) throws IOException {
        var file = new ByteArrayOutputStream();
        try (var container = new POIFSFileSystem()) {
            container.createDocument(new ByteArrayInputStream("x".getBytes(UTF_8)), part);
            container.writeFilesystem(file);
        }
        assertThat(refusal(file.toByteArray(), "")).hasMessageContaining(message);
    }

    private static String text(String text) {
        return "<t:table-cell><p>" + text + "</p></t:table-cell>";
    }

    private static byte[] ods(String rows) {
        return Workbooks.zip(Map.of(
                "content.xml",
                "<spreadsheet xmlns:t=\"urn:oasis:names:tc:opendocument:xmlns:table:1.0\"><t:table t:name=\"Plan\">"
                        + rows + "</t:table></spreadsheet>"));
    }

    private static byte[] week(String kind) throws IOException {
        try (InputStream in = WorkbookKindsTest.class.getResourceAsStream("week." + kind)) {
            return in.readAllBytes();
        }
    }
}
