package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.BATCH;
import static dev.hiveline.formats.Samples.CLEAN;
import static dev.hiveline.formats.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.run.RunRequest;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrdinaryFilesTest {
    @Test
    void aCleanFileGivesNoWarningAndSaysWhatWasRead() {
        Reading reading = Requests.read(Samples.bytes(CLEAN), ReadOptions.none());
        assertThat(reading.request().batch()).isEqualTo(BATCH);
        assertThat(reading.request().warnings()).isEmpty();
        assertThat(reading.summary()).contains("3 jobs on 3 machines (Saw, Sand, Paint)", "one row per job");
        assertThat(reading.source().columns())
                .extracting(Source.Column::role)
                .containsExactly("job", "machine", "machine", "machine");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Auftrag;Saw;Sand;Paint\rStühl;4,5;10;3\r007;8;2,25;6\rDesk, oak;1.200;7;9\r",
                "JOB\tSaw\tSand\tPaint\r~Stühl\t4.5\t10\t3\r~007\t8\t2.25\t6\r~Desk, oak\t1,200\t7\t9",
                "sep=;~Job;Saw;Sand;Paint~Stühl;4,5;10;3~=\"007\";8;2,25;6~Desk, oak;1\u202f200,0;7;9",
                "Plan; week 3,,,~Line,2,,~,,,~ Job , Saw,Sand ,Paint,~Stühl , 4.5,10,3,~~007,8,2.25,6,~ \"Desk, oak\" ,1'200,7,9,~~Checked,yes",
                "| Job | Saw | Sand | Paint |~|---|---|---|---|~| Stühl | 4.5 | 10 | 3 |~| 007 | 8 | 2.25 | 6 |~| Desk, oak | 1.2e3 | 7 | 9 |",
                "Job Saw  Sand Paint~Stühl 4.5 10 3~007 8 2.25 6~\"Desk, oak\" 1200 7 9",
                "\"Job;Saw;Sand;Paint\"~\"Stühl;4,5;10;3\"~\"007;8;2,25;6\"~\"Desk, oak;1200;7;9\"",
                "```csv~" + CLEAN + "~```",
                CLEAN + "~Total,1212.5,19.25,18~Average,404.2,6.4,6",
                CLEAN + "~,1212.5,19.25,18",
                CLEAN + "~Total,1300,25,20",
                "Työ,Saw,Sand,Paint,Yhteensä~Stühl,4.5,10,3,17.5~007,8,2.25,6,16.25~\"Desk, oak\",1200,7,9,1216~Kaikki,1212.5,19.25,18,1249.75",
                "Job,Saw,Sand,Paint~Chairs,,,~Stühl,4.5,10,3~Chairs total,4.5,10,3~Job,Saw,Sand,Paint~007,8,2.25,6~\"Desk, oak\",1200,7,9",
                ",Job,Saw,Sand,Paint~0,Stühl,4.5,10,3~1,007,8,2.25,6~2,\"Desk, oak\",1200,7,9",
                "Job,Durations,,~,Saw,Sand,Paint~,min,min,min~Stühl,4.5,10,3~007,8,2.25,6~\"Desk, oak\",1200,7,9",
                "Job,Saw,Sand,Paint~Stühl,0:04:30,0:10:00,0:03:00~007,0:08:00,0:02:15,0:06:00~\"Desk, oak\",20:00:00,0:07:00,0:09:00",
                "Job,Saw (min),\"Sand~[s]\",Paint (h:mm)~Stühl,4.5,600,0:03~007,8,135,0:06~\"Desk, oak\",1200,420,0:09",
                "Job,Saw,Sand,Paint~Stühl,4m 30s,10 min,PT3M~007,8 mins,135 s,0.1h~\"Desk, oak\",20h00,7min,9 minutes",
                "Machine,Stühl,007,\"Desk, oak\",Operator,Total~Saw,4.5,8,1200,day shift,1212.5~Sand,10,2.25,7,,19.25~Paint,3,6,9,,18",
                "Duration,Job,Machine~4.5,Stühl,Saw~8,007,SAW~1200,\"Desk, oak\",Saw~10,Stühl,Sand~2.25,007,Sand~7,\"Desk, oak\",sand.~3,Stühl,Paint~6,007,Paint~9,\"Desk, oak\",Paint",
                "Order;Step;Work center;Minutes~Stühl;30;Paint;3~;10;Saw;4,5~;20;Sand;10~007;10;Saw;8~;20;Sand;2,25~;30;Paint;6~Desk, oak;10;Saw;1200~;20;Sand;7~;30;Paint;9",
            })
    void anOrdinaryFileGivesTheSameBatchAsACleanOne(String file) {
        assertThat(read(file).batch()).isEqualTo(BATCH);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, Stühl", "UTF-16LE, true, Stühl", "UTF-16BE, true, Stühl", "UTF-16LE, false, Stühl",
                "UTF-32LE, true, Stühl",
        "windows-1252, false, Crème", "windows-1250, false, Łóżko", "windows-1251, false, Стол",
                "x-MacRoman, false, Tür für Bär", "Shift_JIS, false, いす"
    })
    void namesSurviveTheUsualEncodings(String encoding, boolean marked, String name) {
        byte[] file =
                ((marked ? "\ufeff" : "") + "Job,Saw,Sand\r\n" + name + ",1,2\r\n").getBytes(Charset.forName(encoding));
        assertThat(Requests.read(file, ReadOptions.none()).request().batch().givenOrder())
                .containsExactly(name);
    }

    @Test
    void aGuessedCodePageWarnsAndCanBeOverridden() {
        byte[] file = "Job,Saw\nΚαρέκλα,1".getBytes(Charset.forName("windows-1253"));
        assertThat(Requests.read(file, ReadOptions.none()).request().warnings())
                .singleElement()
                .asString()
                .contains("--encoding");
        assertThat(Requests.read(file, Samples.options("encoding=windows-1253"))
                        .request()
                        .batch()
                        .givenOrder())
                .containsExactly("Καρέκλα");
    }

    @Test
    void oneStrayByteDoesNotSpoilTheRestOfAUtf8File() {
        byte[] file = Samples.bytes("Job,Saw~Tür,1~B?r,2");
        file[file.length - 4] = (byte) 0xe4;
        RunRequest request = Requests.read(file, ReadOptions.none()).request();
        assertThat(request.batch().givenOrder()).containsExactly("Tür", "Bär");
        assertThat(request.warnings()).singleElement().asString().contains("line 3");
    }
}
