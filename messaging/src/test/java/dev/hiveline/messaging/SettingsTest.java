package dev.hiveline.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path directory;

    @Test
    void flagsBeatTheEnvironmentWhichBeatsTheFileWhichBeatsTheDefault() throws IOException {
        Path file = Files.writeString(
                directory.resolve("hiveline.properties"),
                "\uFEFFtopics.retention = 1h \r\ntopics.prefix=file\r\ntopics.replication=1\r\n");
        Settings settings = Settings.load(
                Map.of("topics.prefix", "flag"),
                Map.of("HIVELINE_TOPICS_PREFIX", "env", "HIVELINE_TOPICS_REPLICATION", "3", "GROUP_LOCK", "1s"),
                file);

        assertThat(settings.get(Topics.PREFIX)).isEqualTo("flag");
        assertThat(settings.get(Topics.REPLICATION)).isEqualTo(3);
        assertThat(settings.get(Topics.RETENTION)).isEqualTo(Duration.ofHours(1));
        assertThat(settings.get(Topics.LOCK)).isEqualTo(Duration.ofSeconds(15));
    }

    @ParameterizedTest
    @CsvSource({"250ms,250", "1.5,1500", "2 s,2000", "3m,180000", "7d,604800000"})
    void durationsTakeAUnit(String text, long millis) {
        assertThat(Settings.of(Map.of("group.lock", text)).get(Topics.LOCK)).isEqualTo(Duration.ofMillis(millis));
    }

    @Test
    void aBadValueIsNamedWithWhatWouldDo() {
        assertRefused(Topics.REPLICATION, "three", "from 0 to 99");
        assertRefused(Topics.REPLICATION, "99999999999", "from 0 to 99");
        assertRefused(Topics.CREATE, "yes", "true or false");
        assertRefused(Topics.RETENTION, "-1", "such as 500ms");
        assertRefused(Topics.PREFIX, "line 3", "letters");
        assertRefused(KafkaClients.BOOTSTRAP, "kafka", "HOST:PORT");
    }

    @Test
    void aMissingFileIsNamed() {
        assertThatThrownBy(() -> Settings.load(Map.of(), Map.of(), directory.resolve("absent")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("absent does not exist");
    }

    @Test
    void kafkaSettingsPassThroughToTheirClientsButCannotWeakenDelivery() {
        Settings settings = Settings.load(
                Map.of("kafka.linger.ms", "1", "kafka.producer.linger.ms", "7", "kafka.acks", "0"),
                Map.of("HIVELINE_KAFKA_SECURITY_PROTOCOL", "SSL", "HIVELINE_KAFKA_SHARE_MAX_POLL_RECORDS", "9"),
                null);

        assertThat(KafkaClients.producer(settings))
                .containsAllEntriesOf(Map.of("security.protocol", "SSL", "linger.ms", "7", "acks", "all"));
        assertThat(KafkaClients.admin(settings))
                .containsEntry("security.protocol", "SSL")
                .doesNotContainKeys("producer.linger.ms", "max.poll.records");
        assertThat(KafkaClients.shareConsumer(settings)).containsEntry("max.poll.records", "1");
    }

    @Test
    void secretsReachAChildProcessButNoText() {
        Settings settings = Settings.of(Map.of("kafka.ssl.key.password", "hunter2"));

        assertThat(settings.toString()).contains("kafka.ssl.key.password").doesNotContain("hunter2");
        assertThat(Settings.load(Map.of(), settings.asEnvironment(), null).under("kafka."))
                .containsEntry("ssl.key.password", "hunter2");
    }

    @Test
    void aMistypedJaasEntryIsNotQuoted() {
        Settings settings = Settings.of(Map.of(
                "kafka.bootstrap.servers", "127.0.0.1:1",
                "kafka.security.protocol", "SASL_PLAINTEXT",
                "kafka.sasl.jaas.config", "Module required password=open sesame;"));

        assertThatThrownBy(() -> Topics.setUp(settings))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("kafka.sasl.jaas.config")
                .hasMessageNotContaining("sesame");
    }

    private static void assertRefused(Setting<?> setting, String value, String hint) {
        assertThatThrownBy(() -> Settings.of(Map.of(setting.key(), value)).get(setting))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(setting.key(), setting.variable(), value, hint);
    }
}
