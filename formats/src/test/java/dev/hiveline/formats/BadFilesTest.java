package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import java.io.ByteArrayInputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadFilesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Plan~~Job,Saw,Sand~A,1,soon~B,3,4        | Row 4, column Sand: "soon" is not a duration
            Job,Saw,Sand~A,1,tbd~B,3,?               | Row 2, column Sand: "tbd"
            Job,Saw~A,NaN                            | Row 2, column Saw: "NaN"
            Job,Saw~A,-2                             | Row 2, column Saw: "-2" is negative
            Job,Saw~A,1e99                           | past the limit
            Machine,A,B~Saw,1,2~Sand,3,x             | Row 3 (Sand), column C (B): "x"
            Job,Saw,Sand~A,1,2~B,3                   | Row 3 ("B") has 2 cells, but the header has 3
            Job,Saw,Sand~A,1,2~B                     | Row 3 ("B") has 1 cell
            Job,Saw,Sand~A,1,2~B,3,5,4               | Row 3 ("B") has 4 cells
            Machine,A,B~Saw,1,2~Sand,3               | Row 3 ("Sand") has 2 cells
            Job,Saw~A,1~B,2~A,3                      | Duplicate job name "A": row 2 and row 4
            Job,Saw,Saw~A,1,2                        | Duplicate machine name "Saw": cells B1 and C1
            Job,Machine,Time~A,Saw,1~A,Saw,2         | row 2 and row 3 both put job "A" on machine "Saw"
            Job,Machine,Time,Due~A,X,1,5~A,Y,2,6     | Row 3, column Due: "6" differs from "5" in row 2
            Job,Saw,Sand~A,1,2~,3,4                  | Row 3, column Job is empty
            Job,Saw,Sand~Blocking,RXb,~A,1,2         | Row 2, column Saw: "RXb" is not a blocking rule
            Job,Saw,Sand,Oil~Blocking,RSb~A,1,2,3    | 1 blocking rule, but 3 machines need 2
            Job,Saw,Sand~Blocking,,RSb~A,1,2         | rule for the last machine
            Job,Saw,Due~A,1,5~B,2,asap               | Row 3, column Due: "asap" is not a time
            Job,Saw~A,1~"B,2                         | Row 3 opens a quote
            Job,Saw,Sand                             | no jobs
            Job,Machine,Duration                     | no jobs
            ~~                                       | The file is empty
            Machine,From,To,Duration~Saw,a,b,1       | a table of setups
            %PDF-1.7                                 | a PDF document
            <html><table>                            | a web page
            ta121                                    | ta001 to ta120
            """)
    void theMessageNamesThePlaceAndTheValue(String file, String message) {
        assertThat(refusal(file)).hasMessageContaining(message);
    }

    @Test
    void theFieldOfABadCellIsItsAddress() {
        assertThat(refusal("Job,Saw,Sand~A,1,2~B,3,x").field()).isEqualTo("C3");
        assertThat(refusal("Machine,A,B~Saw,1,x~Sand,3,4").field()).isEqualTo("C2");
    }

    @Test
    void aMessageCarriesNoControlCharacters() {
        assertThat(refusal("Job,Saw~A,1~B,\u001b[2J").getMessage())
                .contains("\\u001b[2J")
                .doesNotContain("\u001b");
    }

    @Test
    void anOldWorkbookIsNamed() {
        byte[] file = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0, 0, 0};
        assertThat(refusal(file, "")).hasMessageContaining(".xls");
    }

    @Test
    void theLimitsHoldFromBothSides() {
        assertThat(Samples.read(table(5_000, 40)).batch().jobs()).hasSize(5_000);
        assertThat(Samples.read(table(2, 200)).batch().machines()).hasSize(200);
        assertThat(refusal(table(5_001, 1))).hasMessage("There are 5,001 jobs; the limit is 5,000.");
        assertThat(refusal(table(2, 201))).hasMessage("There are 201 machines; the limit is 200.");
        assertThat(refusal(table(1_001, 200)).code()).isEqualTo(InvalidInputException.LIMIT_EXCEEDED);
    }

    @Test
    void aFileOfExactlyEightMebibytesIsReadAndOneByteMoreIsNot() {
        String request = "{\"machines\":[\"a\"],\"jobs\":[{\"name\":\"x\",\"durations\":[1]}]}";
        String full = request + " ".repeat(Limits.REQUEST_BYTES - request.length());
        assertThat(Samples.read(full).batch().jobs()).hasSize(1);
        assertThatThrownBy(() -> Requests.load(new ByteArrayInputStream(Samples.bytes(full + " "))))
                .hasMessageContaining("8 MiB");
    }

    private static String table(int jobs, int machines) {
        return IntStream.range(0, machines).mapToObj(j -> ",M" + j).collect(Collectors.joining("", "Job", "~"))
                + IntStream.range(0, jobs)
                        .mapToObj(i -> "J" + i + ",7".repeat(machines))
                        .collect(Collectors.joining("~"));
    }
}
