package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Measure;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells whether a run time is for one unit or for the whole job. */
public final class RunBasis {
    /** Headers of the systems that always give it per unit. */
    private static final Set<String> PER_UNIT_SYSTEMS = Set.of("prodorderno", "routingno", "vgw02");

    private RunBasis() {}

    /**
     * Decides whether run times that do not say so are per unit, and finds the quantity if any time needs it.
     *
     * @param runs the columns of run times
     * @param named whether they are headed Run, or as what else can be either, and not as a duration
     */
    static boolean settle(
            Table table, Columns columns, List<Integer> runs, boolean named, ReadOptions options, Warnings warnings) {
        List<Integer> open = runs.stream()
                .filter(c -> basis(table, columns, c) == Measure.Basis.WHOLE)
                .toList();
        int quantity = Stream.concat(columns.all(Role.QUANTITY).stream(), columns.open().stream())
                .filter(c -> columns.role(c) == Role.QUANTITY || table.term(c) == Term.QUANTITY)
                .filter(c -> columns.profile(c).values().stream().anyMatch(cell -> cell.roughly() != 1))
                .findFirst()
                .orElse(-1);
        Optional<String> told = options.get(ReadOption.RUN_TIME);
        boolean perUnit = told.map("per-unit"::equals)
                .orElseGet(() ->
                        !open.isEmpty() && quantity >= 0 && guess(table, columns, open, quantity, named, warnings));
        if (perUnit || open.size() < runs.size()) {
            WorkColumns.findQuantities(table, columns, runs);
        } else if (quantity >= 0 && told.isPresent() && !columns.isTold(quantity)) {
            columns.assign(quantity, Role.LEFT_OUT, "the times were said to be for the whole job");
        }
        return perUnit;
    }

    private static boolean guess(
            Table table, Columns columns, List<Integer> runs, int quantity, boolean named, Warnings warnings) {
        boolean bySystem = table.any(c -> PER_UNIT_SYSTEMS.contains(Words.key(table.title(c))));
        if (columns.role(quantity) == Role.QUANTITY || table.find(Term.BASE_QUANTITY) >= 0 || (named && bySystem)) {
            return true;
        }
        List<Integer> setups = columns.all(Role.SETUP);
        boolean cycle =
                runs.stream().allMatch(c -> Vocabulary.mentions(table.heading(c).name(), Term.CYCLE));
        if (!named && !cycle && !table.isJoined()) {
            return false;
        }
        String subject = Table.capital(table.columnName(runs.get(0)));
        String question = "could be the time for one unit or for the whole of " + table.columnName(quantity) + ".";
        boolean shorter = !setups.isEmpty() && sum(columns, runs) / runs.size() < sum(columns, setups) / setups.size();
        if (named && !cycle && !setups.isEmpty() && !shorter && !table.isJoined()) {
            throw Ambiguity.fault("runTime", subject + " " + question, ReadOption.RUN_TIME);
        }
        boolean perUnit = shorter || (cycle && !setups.isEmpty()) || (named && table.isJoined());
        warnings.ask(
                subject + " was read as " + (perUnit ? "per unit" : "the total") + ", but " + question,
                ReadOption.RUN_TIME,
                perUnit ? List.of("per-unit", "total") : List.of("total", "per-unit"));
        if (!perUnit) {
            columns.assign(quantity, Role.LEFT_OUT, "the times were read as for the whole job");
        }
        return perUnit;
    }

    private static double sum(Columns columns, List<Integer> some) {
        return some.stream().mapToDouble(c -> columns.profile(c).median()).sum();
    }

    static Measure.Basis basis(Table table, Columns columns, int column) {
        return basis(
                columns.role(column),
                table.at(table.rows().get(table.rows().size() - 1), column).heading());
    }

    public static Measure.Basis basis(Role role, Heading heading) {
        return role == Role.PER_UNIT
                ? Measure.Basis.PIECE
                : role == Role.RATE ? Measure.Basis.RATE : heading.measure().basis();
    }
}
