package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.outline;
import static dev.hiveline.formats.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoubtfulFilesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Saw,Sand~A,1,~B,3,4                     | Saw Sand: A 1 0, B 3 4     | row 2, column Sand
            Job,Order no,Saw~A,4711,1~B,815,3           | Saw: A 1, B 3              | Column Order no was left out
            Job,Saw,Qty (pcs)~A,1,5~B,3,6               | Saw: A 1, B 3              | Column Qty (pcs) was left out
            Job,Saw,Weight (kg)~A,1,5~B,3,6             | Saw: A 1, B 3              | Column Weight (kg) was left out
            Job,Saw,Priority~A,1,2~B,3,1                | Saw: A 1, B 3              | Priority=weight
            Job,Saw,Planks~A,1,900~B,3,800              | Saw: A 1, B 3              | Column Planks was left out
            Job,Saw,Setup~A,1,2~B,3,1                   | Saw Setup: A 1 2, B 3 1    | Setup was read as a machine, but
            Job,Saw,Sand,Z~A,1,2,3~B,3,1,4              | Saw Sand Z: A 1 2 3, B 3 1 4 | equals the total
            Job,Saw,Sand~A,5,6~Total,1,2~B,3,4          | Saw Sand: A 5 6, Total 1 2, B 3 4 | was read as a job
            Job,Saw,Sand~A,5,6~B,,                      | Saw Sand: A 5 6            | Row 3 ("B") was left out
            Los,Saw~101,5~102,3~103,9                   | Saw: 101 5, 102 3, 103 9   | read as the job column
            Saw,Sand~5,6~1,2                            | Saw Sand: J1 5 6, J2 1 2   | No column names the jobs
            5,6~1,2~9,9                                 | M1 M2: J1 5 6, J2 1 2, J3 9 9 | --layout machine-rows
            ,Oak,Elm~A,5,6                              | Oak Elm: A 5 6             | --layout machine-rows
            Job,Saw (h),Sand (s)~A,1.5,30               | Saw Sand: A 90 0.5         | in minutes
            Job,Saw,Sand~A,1:00:00,2                    | Saw Sand: A 60 2           | read as minutes
            Job,Saw~A,1.23456                           | Saw: A 1.235               | Rounded
            Job,Saw,Due~A,1,2026-05-01                  | Saw: A 1                   | --start
            Job,Machine,Time~A,Saw,1~A,Sand,2~B,Sand,3  | Saw Sand: A 1 2, B 0 3     | no row for B on Saw
            Job,Machine,Time~A,Cut,1~A,Dry,2~A,Wrap,3   | Cut Dry Wrap: A 1 2 3      | sorted by name
            """)
    void whatIsGuessedOrLeftOutIsAWarning(String file, String batch, String warning) {
        RunRequest request = read(file);
        assertThat(outline(request.batch())).isEqualTo(batch);
        assertThat(request.warnings()).anyMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Saw~A,"1,234"             | decimal=point       | Saw: A 1234
            Job,Saw~A,"1,234"             | decimal=comma       | Saw: A 1.234
            Job;Saw~A;1.234               | decimal=comma       | Saw: A 1234
            Job,Saw~A,1:30                | clock=h:mm          | Saw: A 90
            Job,Saw~A,1:30                | clock=m:ss          | Saw: A 1.5
            1,2,3~4,5,6~7,8,9             | layout=machine-rows | M1 M2 M3: J1 1 4 7, J2 2 5 8, J3 3 6 9
            2 2~1 2~3 4                   | layout=job-rows     | M1 M2: J1 1 2, J2 3 4
            0,1,2~4,5,6                   | header=yes          | 0 1 2: J1 4 5 6
            Job,Saw (h),Sand~A,1,30       | unit=minutes        | Saw Sand: A 60 30
            Job,Saw,~A,1,7~B,2,5          | ignore=C            | Saw: A 1, B 2
            Job,Saw,Ready~A,1,08:00       | start=06:00         | Saw: A 1
            Job,Machine,Time~A,X,1~B,Y,3~A,Y,2~B,X,4 | columns=Y,X | Y X: A 2 1, B 3 4
            """)
    void anAmbiguousFileNamesTheOptionThatSettlesIt(String file, String answer, String batch) {
        InvalidInputException fault = Samples.refusal(file);
        ReadOption option = Ambiguity.of(fault).orElseThrow().option();
        assertThat(fault.code()).isEqualTo(Ambiguity.CODE);
        assertThat(answer).startsWith(option.key() + "=");
        assertThat(fault).hasMessageContaining("--" + option.flag());
        assertThat(outline(read(file, answer).batch())).isEqualTo(batch);
    }

    @Test
    void aLongHeaderIsFoundByItsShortenedForm() {
        String header = "Racks".repeat(20);
        RunRequest request = read("Job,Saw," + header + "~A,1,7~B,2,5", "ignore=" + header.substring(0, 60) + "...");
        assertThat(outline(request.batch())).isEqualTo("Saw: A 1, B 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Saw~A,1.234                       | Saw: A 1.234
            Job,Saw,Oven 180°C~Free,1,2           | Saw Oven 180°C: Free 1 2
            Job,Press (H),Press (S)~A,1,2         | Press (H) Press (S): A 1 2
            Job,1,2~10,5,6~20,7,8                 | 1 2: 10 5 6, 20 7 8
            Job,J1,J2~M1,5,6~M2,7,8               | M1 M2: J1 5 7, J2 6 8
            Job,Machine,Time~1,1,5~1,2,6          | 1 2: 1 5 6
            Job Saw~2 1~3 4                       | Saw: 2 1, 3 4
            A,B,Machine~1,2,Saw~3,4,Sand          | Saw Sand: A 1 3, B 2 4
            Job,Saw,Hang tag~M100,1,2~M200,3,4    | Saw Hang tag: M100 1 2, M200 3 4
            """)
    void whatOnlyLooksDoubtfulIsReadWithoutAWarning(String file, String batch) {
        RunRequest request = read(file);
        assertThat(outline(request.batch())).isEqualTo(batch);
        assertThat(request.warnings()).isEmpty();
    }

    @Test
    void theCallerChoosesColumnsTheirOrderAndTheirRoles() {
        RunRequest request = read("Ref,Count,Saw,Planks,Ship~A,1,2,3,40", "columns=saw,Count,job=Ref,due=Ship");
        assertThat(outline(request.batch())).isEqualTo("Saw Count: A 2 1");
        assertThat(request.batch().jobs().get(0).dueAt()).isEqualTo(40);
        assertThat(request.warnings()).isEmpty();
    }
}
