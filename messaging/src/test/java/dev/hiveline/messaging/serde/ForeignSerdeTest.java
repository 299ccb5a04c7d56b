package dev.hiveline.messaging.serde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.messaging.Settings;
import dev.hiveline.schemas.Request;
import java.util.HexFormat;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignSerdeTest {
    @AutoClose
    private final ScriptedRegistry registry = new ScriptedRegistry();

    private final Settings settings = registry.settings().with(SerdeSettings.DESERIALIZER, Refusing.class.getName());

    /** Refuses every record as Confluent's deserializer refuses a bad one. */
    public static final class Refusing implements Deserializer<Object> {
        static volatile Object url;

        @Override
        public void configure(Map<String, ?> config, boolean isKey) {
            url = config.get("schema.registry.url");
        }

        @Override
        public Object deserialize(String topic, byte[] bytes) {
            throw new SerializationException(bytes[0] == 0 ? "Error deserializing" : "Unknown magic byte!");
        }
    }

    @ParameterizedTest
    @CsvSource({"7b7d, NOT_AVRO", "000000000801, UNKNOWN_SCHEMA", "000000000701, MALFORMED"})
    void aBadRecordGetsTheCodeThatOurOwnSerdeGivesIt(String hex, String code) {
        registry.holding(7, Request.getClassSchema()).refuse("GET /schemas/ids/8", 40403);

        try (var codec = MessageCodec.open(settings)) {
            assertThatThrownBy(() -> codec.decode("requests", HexFormat.of().parseHex(hex), Request.class))
                    .isInstanceOfSatisfying(
                            BadRecordException.class,
                            bad -> assertThat(bad.code()).isEqualTo(code));
        }
    }

    @Test
    void theContextReachesItInTheUrl() {
        MessageCodec.open(settings.with(SerdeSettings.REGISTRY_CONTEXT, "north"))
                .close();

        assertThat(Refusing.url).isEqualTo(registry.url() + "/contexts/.north");
    }
}
