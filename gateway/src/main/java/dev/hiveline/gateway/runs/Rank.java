package dev.hiveline.gateway.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.InvalidInputException;
import java.util.Base64;
import java.util.Comparator;
import java.util.Objects;

/** A run's place in the list, oldest first. It comes from the records alone, so a cursor works on any gateway. */
public record Rank(long timestamp, long offset, String id) implements Comparable<Rank> {
    private static final Comparator<Rank> ORDER = Comparator.comparingLong(Rank::timestamp)
            .thenComparingLong(Rank::offset)
            .thenComparing(Rank::id);

    /** The place of a run that {@link Run#exists}. */
    public static Rank of(Run run) {
        Submission request = run.submission();
        return request == null
                ? new Rank(Objects.requireNonNull(run.outcome()).timestamp(), -1, run.id())
                : new Rank(request.timestamp(), request.first().offset(), run.id());
    }

    public static Rank parse(String cursor) {
        try {
            String[] parts = new String(Base64.getUrlDecoder().decode(cursor), UTF_8).split(" ", 3);
            return new Rank(Long.parseLong(parts[0]), Long.parseLong(parts[1]), parts[2]);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InvalidInputException("cursor", "The cursor is not the \"next\" of an earlier page.");
        }
    }

    public String cursor() {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString((timestamp + " " + offset + " " + id).getBytes(UTF_8));
    }

    @Override
    public int compareTo(Rank other) {
        return ORDER.compare(this, other);
    }
}
