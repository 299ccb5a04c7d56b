package dev.hiveline.cli.logging;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import dev.hiveline.messaging.Setting;
import dev.hiveline.messaging.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The log of this process, on standard error. Until it is configured it shows our own warnings alone. */
public final class Logging {
    private static final List<String> LEVELS = List.of("off", "error", "warn", "info", "debug");

    public static final Setting<String> FORMAT = Setting.choice(
            "log.format", "text", List.of("text", "json"), "`text`, or `json` for one object on each line.");
    public static final Setting<String> LEVEL = Setting.choice(
            "log.level", "info", LEVELS, "How much Hiveline logs: `off`, `error`, `warn`, `info` or `debug`.");
    public static final Setting<String> KAFKA_LEVEL = Setting.choice(
            "log.kafka.level",
            "error",
            LEVELS.subList(0, 4),
            "How much Kafka's own code logs, up to `info`. Under `up` it goes to `kafka.log` in the data directory.");

    private static final List<String> KAFKA_LOGGERS = List.of("org.apache.kafka", "kafka", "state.change.logger");

    private static Settings settings = Settings.of(Map.of(LEVEL.key(), "warn", KAFKA_LEVEL.key(), "off"));
    private static @Nullable Path kafkaLog;

    private Logging() {}

    /** Starts logging as the settings say, with Kafka's lines in a file of their own if one is given. */
    public static void configure(Settings chosen, @Nullable Path kafkaFile) {
        var loggers = (LoggerContext) LoggerFactory.getILoggerFactory();
        synchronized (Logging.class) {
            settings = chosen;
            kafkaLog = kafkaFile;
        }
        apply(loggers);
    }

    /** Tells whoever started the process something, at any log level: as a plain line, or as JSON if the log is. */
    public static void announce(String line) {
        if (json()) {
            LoggerFactory.getLogger(Logging.class).info(line);
        } else {
            System.err.println(line);
        }
    }

    private static synchronized boolean json() {
        return settings.get(FORMAT).equals("json");
    }

    static synchronized void apply(LoggerContext loggers) {
        Level level = Level.toLevel(settings.get(LEVEL));
        var console = new ConsoleAppender<ILoggingEvent>();
        console.setTarget("System.err");
        Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.detachAndStopAllAppenders();
        root.addAppender(started(console, loggers));
        // Libraries stay at warnings whatever the level: their debug lines print request headers, tokens included.
        root.setLevel(level.isGreaterOrEqual(Level.WARN) ? level : Level.WARN);
        loggers.getLogger("dev.hiveline").setLevel(level);
        loggers.getLogger(Logging.class).setLevel(Level.INFO);

        OutputStreamAppender<ILoggingEvent> file =
                kafkaLog == null ? null : started(BoundedFile.appender(kafkaLog, loggers), loggers);
        for (String name : KAFKA_LOGGERS) {
            Logger kafka = loggers.getLogger(name);
            kafka.setLevel(Level.toLevel(settings.get(KAFKA_LEVEL)));
            kafka.detachAndStopAllAppenders();
            kafka.setAdditive(file == null);
            if (file != null) {
                kafka.addAppender(file);
            }
        }
    }

    private static OutputStreamAppender<ILoggingEvent> started(
            OutputStreamAppender<ILoggingEvent> appender, LoggerContext loggers) {
        var encoder = new LayoutWrappingEncoder<ILoggingEvent>();
        encoder.setContext(loggers);
        encoder.setCharset(UTF_8);
        encoder.setLayout(new LogLine(json()));
        encoder.start();
        appender.setContext(loggers);
        appender.setEncoder(encoder);
        appender.start();
        return appender;
    }
}
