package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.outline;
import static dev.hiveline.formats.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What gives a stray column, row, table or sheet away, and what must not be held against a clean one. */
class EvidenceTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Cut,Weld,Porosity~A,20,35,12~B,45,10,31                                   | Porosity
            Auftrag,Sägen,Bohren,Fettgehalt~A,20,35,12~B,45,10,31                         | Fettgehalt
            品名,切断,溶接,含水率~A,20,35,12~B,45,10,31                                    | 含水率
            Job,M1,M2,Zorp~A,15,22,33~B,16,31,20                                          | Zorp
            Job,Mix,Zorp,Fill~A,15,220,30~B,16,310,25                                     | Zorp
            Job,Mix,Zorp,Fill~A,15 min,22,30 min~B,16 min,31,25 min                       | Zorp
            Job,Mix,Units per box,Fill~A,15,22,30~B,16,31,25                              | Units per box
            Job,Mix,Fill,Week 12~A,15,22,30~B,16,31,25                                    | Week 12
            Job,Cut,Weld,Ship~A,5,30,120~B,16,25,240                                      | Ship
            Job,Cut,Weld,Machine~A,5,30,Left~B,16,25,Right                                | Machine
            Job,Cut,Weld,Date,Time~A,5,3,2026-05-04,14:00                                 | Date
            Job,Mix,Ferment (x2)~A,5,20                                                   | Ferment (x2)
            Part,Saw (min/unit),Load~A,2,100 drums                                        | Load=quantity
            Job,Cut,Weld~Cola,20,35~Soda,45,10~Cleaning,10,15                             | Cleaning
            Job,Cut,Weld~J1,20,35~J2,45,10~J3,30,25~J4,15,20~Zorp,25,20                   | Zorp
            Job,Cut,Weld~A,20,35~B,45,10~C,30,25~Afternoon break,20,20                    | Afternoon break
            Auftrag,Mischen,Füllen,Dosen~A,20,35,12~B,45,10,31                            | Dosen
            Lot,Mélange,Cuisson,Humidité cible~A,20,35,12~B,45,10,31                      | Humidité cible
            Job,Cut,Weld,Paint~Rack space,3,2,~Gate,5,3,2~Rail,4,10,3                     | Rack space=places
            Job,Cut,Weld,Paint~Transport to next,4,6,~Gate,15,22,30                       | Transport to next=min-wait
            Job,Brew,Ferment~Tanks,1,2~Pale,1,13                                          | Tanks=count
            Job,Mix,Fill~Cola,15,22~Soda,16,31~Lime,17,28~Open,480,420                    | Open
            Job,Mix,Fill~A,9,9~B,9,8~C,8,9~Crew,7,7~D,9,7~E,7,9~F,8,8                     | Crew
            Job,Cut,Weld~Gate,20,35~Rail,45,10~~Job,Cut,Weld~Early,22,30                  | #5=left-out
            Job,Cut,Weld~Gate,20,35~Rail,45,10~Team,Cut,Weld~Early,22,30                  | Team=left-out
            Job,Machine,Time~A,Saw,5~B,Saw,3~Crew,Saw,2                                   | Crew=left-out
            Job,Machine,Time~A,Saw,5~Number of machines,Saw,2                             | Number of machines=left-out
            Product,Dept,Zorp,Blip~Nut,Saw,5,1~Nut,Drill,3,1                              | Dept=machine
            Product,Machine,Zorp,Blip~Nut,Saw,5,1~Nut,Drill,3,1                           | Zorp=duration
            """)
    void aStrayIsAskedAbout(String file, String choice) {
        assertThat(choices(Samples.bytes(file))).anyMatch(each -> each.startsWith(choice));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Batch,Mash,Boil,Ferment,Lagering~A,2,1.5,120,400~B,2,1,140,500~C,3,1.5,100,300",
                "Product,Mix,Proof,Bake~Rolls,12,45,18~Baguette,14,60,24~Loaves,12,50,35",
                "Coil,Pickling,Annealing,Slitting~North,20,600,25~South,22,720,30",
                "Job,Infeed,Debark,Headrig,Edger,Trimmer~Oak,4,6,20,8,5~Pine,3,4,14,6,4~Ash,4,5,18,7,5",
                "Job,Cut,Harness,Quality~A,20,35,12~B,45,10,31",
                "Job,Mix,Fill,Pack~A,1,2,1~B,12,20,9~C,14,16,8~D,11,19,7",
                "Job,Mix,Fill,Pack~Cola 330,20,35,12~Soda 330,25,14,12~Water,20,30,-",
                "Job,Mix,Fill~Cola 330,20,35~Soda 330,25,14~Lime 500,22,18~Tonic 200,15,30~Protein,20,30",
                "Job,Cut (h),Weld (h)~Gate,4,4~Rail,2,6",
                "Job,Mix,Fill~A,0:20:00,1:05:00",
                "Job,Mix,Bake~Number of ovens,1,2~A,20,30",
                "Order,Step,Machine,Time,Scrap %,Next operation no.~A,10,Lathe,5,2,20~A,10,CNC,3,1,20~A,20,Drill,6,0,"
            })
    void aCleanSheetGetsNoWarning(String file) {
        assertThat(read(file).warnings()).isEmpty();
    }

    @Test
    void aNumberFormatThatCountsGoodsMakesANote() throws IOException {
        var out = new ByteArrayOutputStream();
        try (var workbook = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Plan");
            List<String> headers = List.of("Job", "Mix", "Zorp", "Fill", "Blip", "Pack");
            for (int c = 0; c < headers.size(); c++) {
                sheet.value(0, c, headers.get(c));
                sheet.value(1, c, 20 + c);
                sheet.style(1, c)
                        .format(List.of("0", "0.0", "0", "0.0", "0 \"cartons\"", "0.0")
                                .get(c))
                        .set();
            }
        }

        assertThat(Requests.read(out.toByteArray(), ReadOptions.none())
                        .request()
                        .batch()
                        .jobs()
                        .get(0)
                        .notes())
                .containsEntry("Blip", "24 cartons");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tank;Step~T1;Ferment                   | true
            Job;Follows~B;A                        | true
            From;To;Why~2026-05-05;2026-05-06;Fair | true
            Name;Town~Depot;Leeds                  | false
            """)
    void anUnreadSheetIsAskedAboutIfItCouldMatter(String sheet, boolean asked) {
        byte[] file = new Workbooks()
                .sheet("Jobs", "Job;Brew;Ferment~A;1;10~B;1;12")
                .sheet("More", sheet)
                .bytes();
        assertThat(choices(file).contains("More")).isEqualTo(asked);
    }

    @Test
    void aMachineThatEveryJobSkipsTodayStaysOnTheLine() {
        assertThat(outline(read("Job,Mix,Print~A,5,-~B,6,-~~Machine,From,To,Time~Print,A,B,5")
                        .batch()))
                .isEqualTo("Mix Print: A 5 0, B 6 0");
    }

    @Test
    void aJobNamedLikeAMachineIsNoCount() {
        assertThat(outline(read("Job,Fit,Test~Laptop,12,21~Workstation,14,19").batch()))
                .isEqualTo("Fit Test: Laptop 12 21, Workstation 14 19");
    }

    @Test
    void aHeaderCanCountItsMachines() {
        assertThat(read("Job,Mix,Ferment (3 tanks)~A,5,20").batch().resources()).hasSize(3);
    }

    @Test
    void theSummaryNamesTheUnit() {
        assertThat(Requests.read(Samples.bytes("Job,Cut (h)~A,4"), ReadOptions.none())
                        .summary())
                .contains("times in hours");
    }

    private static List<String> choices(byte[] file) {
        return Requests.read(file, ReadOptions.none()).source().decisions().questions().stream()
                .flatMap(question -> question.choices().stream())
                .toList();
    }
}
