package dev.hiveline.cli.logging;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.encoder.EchoEncoder;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoundedFileTest {
    @Test
    void aFullLogIsSetAsideInAFolderOfAnyName(@TempDir Path directory) {
        Path log = directory.resolve("line 3 (100%)/kafka.log");
        var loggers = new LoggerContext();
        var appender = BoundedFile.appender(log, loggers);
        appender.setContext(loggers);
        appender.setEncoder(new EchoEncoder<>());
        appender.start();

        appender.doAppend(event("x".repeat(11 << 20)));
        appender.doAppend(event("later"));
        appender.stop();

        assertThat(log.toFile().length()).isBetween(5L, 50L);
        assertThat(log.resolveSibling("kafka.log.1")).isNotEmptyFile();
    }

    private static LoggingEvent event(String message) {
        var event = new LoggingEvent();
        event.setMDCPropertyMap(Map.of());
        event.setMessage(message);
        return event;
    }
}
