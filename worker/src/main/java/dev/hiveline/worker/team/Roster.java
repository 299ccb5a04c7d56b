package dev.hiveline.worker.team;

import dev.hiveline.schemas.TradeKind;
import java.util.LinkedHashMap;
import java.util.Map;

/** The helpers that a holder has admitted. Times are nanoseconds. It does no input or output. Not thread-safe. */
final class Roster {
    private record Seat(int number, boolean searching, long heardAt) {}

    private final Map<String, Seat> seats = new LinkedHashMap<>();
    private int size;
    private int admitted;

    Roster(int size) {
        this.size = size;
    }

    /** Takes in a helper's message. Only one that asks is admitted, so one that was dropped must start afresh. */
    void hear(String member, TradeKind kind, long now) {
        Seat seat = seats.get(member);
        if (kind == TradeKind.LEAVE) {
            seats.remove(member);
        } else if (seat != null) {
            seats.put(member, new Seat(seat.number(), seat.searching() || kind == TradeKind.SEARCH, now));
        } else if (kind == TradeKind.ASK && vacancies() > 0) {
            seats.put(member, new Seat(++admitted, false, now));
        }
    }

    void dropSilent(long now) {
        seats.values().removeIf(seat -> now - seat.heardAt() > TeamId.SILENCE.toNanos());
    }

    /** Those who are in may stay. */
    void admitNoMore() {
        size = 0;
    }

    int vacancies() {
        return Math.max(0, size - seats.size());
    }

    int searching() {
        return (int) seats.values().stream().filter(Seat::searching).count();
    }

    /** No number is given twice. */
    Map<CharSequence, Integer> numbers() {
        Map<CharSequence, Integer> numbers = new LinkedHashMap<>();
        seats.forEach((member, seat) -> numbers.put(member, seat.number()));
        return numbers;
    }
}
