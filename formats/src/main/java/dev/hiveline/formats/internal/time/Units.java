package dev.hiveline.formats.internal.time;

import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the numbers of a file count.
 *
 * @param bare what a number without a unit means
 * @param batch the unit that times are brought to
 * @param stated whether the file or the caller names a unit
 */
public record Units(Unit bare, Unit batch, boolean stated) {
    private static final Map<Term, Unit> UNITS = Map.of(
            Term.SECONDS, Unit.SECONDS, Term.MINUTES, Unit.MINUTES, Term.HOURS, Unit.HOURS, Term.WHOLE_DAYS, Unit.DAYS);

    /** For a file whose cells settle nothing: the caller's unit, or else that of its clock. */
    public static Units of(ReadOptions options, @Nullable LineClock clock) {
        Unit unit = told(options).orElse(clock == null ? Unit.MINUTES : clock.unit());
        return new Units(unit, unit, false);
    }

    public static Optional<Unit> told(ReadOptions options) {
        return options.get(ReadOption.UNIT).map(Unit::parse);
    }

    /** The unit that a word names, in any of the vocabulary's languages. */
    public static Optional<Unit> find(String word) {
        return Vocabulary.terms(word).stream()
                .flatMap(term -> Stream.ofNullable(UNITS.get(term)))
                .sorted()
                .findFirst();
    }

    public static String symbol(Unit unit) {
        return unit == Unit.MINUTES ? "min" : unit.label().substring(0, 1);
    }
}
