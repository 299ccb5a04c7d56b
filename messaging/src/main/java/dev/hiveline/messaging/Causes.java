package dev.hiveline.messaging;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a Kafka client's failure into one line. */
final class Causes {
    private Causes() {}

    static String of(Throwable failure) {
        String text = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .map(Throwable::getMessage)
                .filter(Objects::nonNull)
                .distinct()
                .collect(Collectors.joining(": "));
        // Kafka's parser quotes pieces of a JAAS entry that it cannot read, and those may be pieces of the password.
        return text.matches("(?s).*(JAAS config|control flag).*")
                ? "kafka.sasl.jaas.config is missing or is not of the form: CLASS required key=\"value\" ...;"
                : text;
    }
}
