package dev.hiveline.formats.internal.table;

import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Amount;
import dev.hiveline.formats.internal.time.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads lengths of time and brings them to one unit. Bare numbers in a table that states no unit stay as they are. */
public final class Durations {
    private static final String EXPECTED =
            "a duration. Write a number or h:mm:ss; or, if the column is not a machine, leave it out. "
                    + Words.settle(ReadOption.IGNORE);

    private final Numbers numbers;
    private final ReadOptions options;
    private final Units units;
    private final List<String> blanks = new ArrayList<>();
    private final List<String> onlySetUp = new ArrayList<>();
    private int blankCount;

    Durations(Numbers numbers, ReadOptions options, Units units) {
        this.numbers = numbers;
        this.options = options;
        this.units = units;
    }

    /** The reader of the plain numbers in the same table. */
    public Numbers numbers() {
        return numbers;
    }

    public double onMachine(Spot spot) {
        return length(spot, EXPECTED);
    }

    /** Remembers a skip for {@link #warnOfBlanks}, unless a mark such as - shows that it is meant. */
    public void skipped(Spot spot) {
        if (spot.cell().isEmpty() && ++blankCount <= 5) {
            blanks.add(spot.place());
        }
    }

    /** Likewise for a run time that is missing beside a setup time. */
    public void onlySetUp(Spot run) {
        if (run.cell().isEmpty()) {
            onlySetUp.add(run.place());
        }
    }

    public double length(Spot spot, String expected) {
        Amount amount = Numbers.amount(spot, expected);
        double value = numbers.value(spot, amount);
        if (amount.form() == Amount.Form.PAIR && value != 0) {
            String clock = options.get(ReadOption.CLOCK)
                    .or(() -> Optional.ofNullable(spot.heading().clock()))
                    .orElseThrow(() ->
                            spot.ambiguity("could be hours and minutes, or minutes and seconds.", ReadOption.CLOCK));
            value *= clock.equals("h:mm") ? 60 : 1;
        }
        Unit written = amount.unit() != null
                ? amount.unit()
                : Objects.requireNonNullElse(spot.heading().unit(), units.bare());
        return written == units.batch() ? value : fromSeconds(value * written.seconds());
    }

    public double fromSeconds(double seconds) {
        return seconds / units.batch().seconds();
    }

    public void warnOfBlanks(Warnings warnings) {
        if (!onlySetUp.isEmpty()) {
            warnings.add("An empty run time beside a setup time was read as 0: " + onlySetUp.get(0)
                    + (onlySetUp.size() > 1 ? "; and " + (onlySetUp.size() - 1) + " more" : "")
                    + ". Write 0 to say so.");
        }
        if (blankCount > 0) {
            String more = blankCount > blanks.size() ? "; and " + (blankCount - blanks.size()) + " more" : "";
            warnings.add((blankCount == 1 ? "An empty cell was" : blankCount + " empty cells were")
                    + " read as a machine that the job skips: " + String.join("; ", blanks) + more
                    + ". Write - to say so.");
        }
    }
}
