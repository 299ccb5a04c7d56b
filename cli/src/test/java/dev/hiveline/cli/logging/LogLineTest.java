package dev.hiveline.cli.logging;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LogLineTest {
    private final LoggingEvent event = new LoggingEvent();

    LogLineTest() {
        event.setInstant(Instant.EPOCH);
        event.setLevel(Level.WARN);
        event.setLoggerName("dev.hiveline.worker.Slot");
        event.setMDCPropertyMap(Map.of("run", "line3"));
        event.setMessage("Job \"a\nb\u001b\" is late");
    }

    @Test
    void textCarriesTheRunAndStaysOnOneLine() {
        assertThat(new LogLine(false).doLayout(event))
                .isEqualTo("1970-01-01T00:00:00.000Z WARN  [run line3] Job \"a b \" is late\n");
    }

    @Test
    void jsonKeepsEverythingOnOneLine() throws IOException {
        event.setThrowableProxy(new ThrowableProxy(new IllegalStateException("jammed")));
        String line = new LogLine(true).doLayout(event);
        JsonNode json = new ObjectMapper().readTree(line);

        assertThat(line).hasLineCount(1);
        assertThat(json.path("run").asText()).isEqualTo("line3");
        assertThat(json.path("message").asText()).isEqualTo(event.getMessage());
        assertThat(json.path("exception").asText()).contains("jammed");
    }
}
