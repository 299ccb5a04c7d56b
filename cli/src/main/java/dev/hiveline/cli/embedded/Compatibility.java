package dev.hiveline.cli.embedded;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** What a registry demands of a subject's next version. */
enum Compatibility {
    NONE,
    BACKWARD,
    BACKWARD_TRANSITIVE,
    FORWARD,
    FORWARD_TRANSITIVE,
    FULL,
    FULL_TRANSITIVE;

    static Compatibility named(String name) {
        try {
            return valueOf(name);
        } catch (IllegalArgumentException e) {
            throw new RegistryError(RegistryError.INVALID_LEVEL, "Use a level from " + List.of(values()));
        }
    }

    /** What keeps {@code next} from following {@code earlier}, which lists the oldest first. */
    List<String> conflicts(Schema next, List<Schema> earlier) {
        List<String> conflicts = new ArrayList<>();
        int first = name().endsWith("TRANSITIVE") ? 0 : Math.max(0, earlier.size() - 1);
        for (Schema old : earlier.subList(first, earlier.size())) {
            if (name().matches("(BACKWARD|FULL).*")) {
                conflicts.addAll(cannotRead(next, old));
            }
            if (name().matches("(FORWARD|FULL).*")) {
                conflicts.addAll(cannotRead(old, next));
            }
        }
        return conflicts;
    }

    private static List<String> cannotRead(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities()
                .stream()
                .map(fault -> fault.getType() + " at " + fault.getLocation() + ": " + fault.getMessage())
                .toList();
    }
}
