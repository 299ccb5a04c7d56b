package dev.hiveline.cli.logging;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.RollingPolicyBase;
import ch.qos.logback.core.rolling.RolloverFailure;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.Duration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * A log file that becomes {@code NAME.1} at 10 MB. Logback's own policies read the path as a pattern, and fail on a
 * folder with brackets or a percent sign in its name.
 */
final class BoundedFile extends RollingPolicyBase {
    private final Path path;

    private BoundedFile(Path path) {
        this.path = path;
    }

    /** Returns an appender that still needs its encoder and its start. */
    static RollingFileAppender<ILoggingEvent> appender(Path path, LoggerContext loggers) {
        var size = new SizeBasedTriggeringPolicy<ILoggingEvent>();
        size.setContext(loggers);
        size.setCheckIncrement(Duration.buildByMilliseconds(0));
        size.start();
        var appender = new RollingFileAppender<ILoggingEvent>();
        appender.setName(path.toString());
        appender.setFile(path.toString());
        appender.setRollingPolicy(new BoundedFile(path));
        appender.setTriggeringPolicy(size);
        return appender;
    }

    @Override
    public void rollover() {
        try {
            Files.move(path, path.resolveSibling(path.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new RolloverFailure("Cannot set aside " + path, e);
        }
    }

    @Override
    public String getActiveFileName() {
        return path.toString();
    }
}
