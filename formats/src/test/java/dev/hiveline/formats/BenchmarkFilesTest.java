package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.outline;
import static dev.hiveline.formats.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Taillard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BenchmarkFilesTest {
    private static final String SEVERAL =
            "Two small shops.~ +++~ instance tiny~ +++~ A 1x2 shop~ 1 2~ 0 5 1 6~ +++~ instance Duo~ +++~ 2 2~ 0 1 1 2~ 0 3 1 0~ +++ END +++";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "number of jobs, number of machines, seed and bounds :~ 4 2 99 30 20~processing times :~ 1 3 5 7~ 2 4 6 8",
                "  4  2  99  30  20~1 3 5 7~2 4 6 8",
                "4 2~1 3 5 7~2 4 6 8",
                "4\r~2\r~1\t2\r~3\t4\r~5\t6\r~7\t8\r~",
                "4 2~0 1 1 2~0 3 1 4~0 5 1 6~0 7 1 8",
                "# made up~4 2~1 1 2 2~1 3 2 4~1 5 2 6~1 7 2 8",
            })
    void everyLayoutGivesTheSameBatch(String file) {
        assertThat(outline(read(file).batch())).isEqualTo("M1 M2: J1 1 2, J2 3 4, J3 5 6, J4 7 8");
    }

    @Test
    void aSquareInstanceUnderTaillardsHeaderHasMachinesForRows() {
        assertThat(outline(read("2 2 99 9 9~1 2~3 4").batch())).isEqualTo("M1 M2: J1 1 3, J2 2 4");
    }

    @Test
    void anInstanceIsChosenByNameOrNumberAndIsOtherwiseTheFirst() {
        assertThat(outline(read(SEVERAL, "instance=duo").batch())).isEqualTo("M1 M2: J1 1 2, J2 3 0");
        assertThat(read(SEVERAL, "instance=2")).isEqualTo(read(SEVERAL, "instance=Duo"));
        assertThat(outline(read(SEVERAL).batch())).isEqualTo("M1 M2: J1 5 6");
        assertThat(read(SEVERAL).warnings()).singleElement().asString().contains("tiny, Duo", "--instance");
        assertThat(Samples.refusal(Samples.bytes(SEVERAL), "instance=3")).hasMessageContaining("It has 2: tiny, Duo");
    }

    @Test
    void taillardsInstancesAreKnownByName() {
        assertThat(read("TA011~").batch()).isEqualTo(Taillard.named("ta011").orElseThrow());
        assertThat(Requests.isInstanceName("ta000")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4 3~1 2 3~3 4~5 6 7~1 1 1     | Line 3: there are 2 numbers
            4 3~1 2 3~3 4 x~5 6 7~1 1 1   | Line 3: "x"
            4 3~1 2 3~3 4 5               | 12 durations, but 6 numbers follow
            2 3~0 1 1 2 2 3~1 3 0 4 7 5   | Line 3: job J2 is on machine 7, but the machines run from 0 to 2
            9000 3~1 2 3                  | the limit is 5,000
            """)
    void aDamagedFileIsRefusedByLine(String file, String message) {
        assertThat(Samples.refusal(file)).hasMessageContaining(message);
    }
}
