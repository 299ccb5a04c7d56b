package dev.hiveline.lines;

import static java.util.Objects.requireNonNull;

import dev.failsafe.FailsafeException;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.LineJson;
import dev.hiveline.live.Event;
import dev.hiveline.live.Input;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.LineMapping;
import dev.hiveline.messaging.serde.PlainJson;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import dev.hiveline.schemas.LineEvent;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the records of the inbox as what has happened to a line. */
final class Inbox {
    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);

    private final Messages messages;
    private final String events;
    private final String requests;

    Inbox(Settings settings, Messages messages) {
        this.messages = messages;
        events = LineTopics.of(settings).events();
        requests = Topics.of(settings).requests();
    }

    boolean isEvent(Origin origin) {
        return origin.topic().equals(events);
    }

    /** A record in JSON may hold a list of events. */
    List<Input> read(String line, Origin origin, byte @Nullable [] value) {
        try {
            if (isEvent(origin)) {
                return events(line, Instant.ofEpochMilli(origin.timestamp()), value);
            }
            return List.of(
                    origin.topic().equals(requests)
                            ? new Input.Draft(messages.request(origin.run(), requireNonNull(value)))
                            : new Input.Answer(messages.result(requireNonNull(value))));
        } catch (RegistryUnavailableException | FailsafeException e) {
            throw e;
        } catch (RuntimeException e) {
            if (isEvent(origin)) {
                return List.of(new Input.Unreadable(String.valueOf(e.getMessage())));
            }
            LOG.warn(
                    "The line {} passes over offset {} of {}: {}",
                    line,
                    origin.offset(),
                    origin.topic(),
                    e.getMessage());
            return List.of();
        }
    }

    private List<Input> events(String line, Instant recordedAt, byte @Nullable [] value) {
        if (line.isEmpty()) {
            throw new InvalidInputException("line", "The record has no key. The key names the line.");
        }
        RunRequest.checkLine(line);
        List<Event> all = value != null && PlainJson.is(value)
                ? LineJson.events(value)
                : List.of(LineMapping.fromAvro(
                        messages.decode(events, value, LineEvent.class).value()));
        return all.stream()
                .<Input>map(event -> new Input.Report(
                        event, event.definition() == null ? null : LineJson.definition(event.definition()), recordedAt))
                .toList();
    }
}
