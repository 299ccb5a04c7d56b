package dev.hiveline.cli.logging;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;

/** Logback finds this class as a service, whenever it starts or is reset. It is quicker than reading XML. */
public final class LogDefaults extends ContextAwareBase implements Configurator {
    /** For the service loader. */
    public LogDefaults() {}

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        Logging.apply(loggers);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
