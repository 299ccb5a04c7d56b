package dev.hiveline.cli.logging;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One log event as text or JSON, with the id of the run that it is about. */
final class LogLine extends LayoutBase<ILoggingEvent> {
    private static final String RUN = "run";
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final Pattern CONTROL_BUT_LAYOUT = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final boolean json;

    LogLine(boolean json) {
        this.json = json;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        return json ? json(event) : text(event);
    }

    /** Messages quote names from requests, so a control character could forge a line or drive the terminal. */
    private static String text(ILoggingEvent event) {
        String run = event.getMDCPropertyMap().get(RUN);
        String logger = event.getLoggerName();
        String line = String.format(
                Locale.ROOT,
                "%s %-5s %s%s%s",
                TIME.format(event.getInstant()),
                event.getLevel(),
                logger.startsWith("dev.hiveline") ? "" : logger.substring(logger.lastIndexOf('.') + 1) + ": ",
                run == null ? "" : "[run " + run + "] ",
                event.getFormattedMessage());
        IThrowableProxy failure = event.getThrowableProxy();
        String trace = failure == null ? "" : ThrowableProxyUtil.asString(failure);
        return CONTROL.matcher(line).replaceAll(" ") + "\n"
                + CONTROL_BUT_LAYOUT.matcher(trace).replaceAll(" ");
    }

    private static String json(ILoggingEvent event) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("time", TIME.format(event.getInstant()));
        fields.put("level", event.getLevel().toString());
        fields.put("logger", event.getLoggerName());
        String run = event.getMDCPropertyMap().get(RUN);
        if (run != null) {
            fields.put(RUN, run);
        }
        fields.put("message", String.valueOf(event.getFormattedMessage()));
        if (event.getThrowableProxy() != null) {
            fields.put("exception", ThrowableProxyUtil.asString(event.getThrowableProxy()));
        }
        return fields.entrySet().stream()
                .map(field -> quote(field.getKey()) + ":" + quote(field.getValue()))
                .collect(Collectors.joining(",", "{", "}\n"));
    }

    private static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
