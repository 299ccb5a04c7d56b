package dev.hiveline.gateway;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.messaging.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GatewaySettingsTest {
    private final Settings defaults = Settings.of(Map.of());
    private final Settings everywhere = defaults.with(GatewaySettings.HOST, "0.0.0.0");

    @Test
    void beyondLoopbackNeedsATokenOrAnExplicitWish() {
        for (Settings unguarded : List.of(everywhere, everywhere.with(GatewaySettings.READ_TOKENS, " , "))) {
            assertThatThrownBy(() -> GatewaySettings.check(unguarded))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("0.0.0.0", "HIVELINE_TOKEN", "HIVELINE_GATEWAY_ALLOW_ANONYMOUS");
        }
        for (Settings fine : List.of(
                defaults,
                everywhere.with(GatewaySettings.TOKEN, "t"),
                everywhere.with(GatewaySettings.READ_TOKENS, "t"),
                everywhere.with(GatewaySettings.ALLOW_ANONYMOUS, true))) {
            assertThatCode(() -> GatewaySettings.check(fine)).doesNotThrowAnyException();
        }
    }

    @Test
    void aTokenThatNoHeaderCanCarryIsRefusedWithoutBeingQuoted() {
        assertThatThrownBy(() -> GatewaySettings.check(defaults.with(GatewaySettings.TOKEN, "clé")))
                .hasMessageContaining("ASCII")
                .hasMessageNotContaining("clé");
    }

    @Test
    void halfATlsSetUpIsRefused() {
        assertThatThrownBy(() -> GatewaySettings.check(defaults.with(GatewaySettings.TLS_KEY, "key.pem")))
                .hasMessageContaining("gateway.tls.certificate");
        assertThatThrownBy(() -> GatewaySettings.check(defaults.with(GatewaySettings.TLS_KEYSTORE, "absent.p12")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("absent.p12");
    }
}
