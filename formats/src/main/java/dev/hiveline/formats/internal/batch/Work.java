package dev.hiveline.formats.internal.batch;

import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.role.RunBasis;
import dev.hiveline.formats.internal.role.WorkColumns;
import dev.hiveline.formats.internal.table.Durations;
import dev.hiveline.formats.internal.table.Goods;
import dev.hiveline.formats.internal.table.Measure;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Words;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out how long an operation takes: its setup time, and its run time for the job's quantity. */
final class Work {

    private final Table table;
    private final Columns columns;

    private final Durations durations;
    private final boolean perUnit;
    private final List<Integer> quantities;
    private final int base;
    private final Map<Integer, Integer> quantityOf = new HashMap<>();
    private final Map<Integer, String> counted = new HashMap<>();
    private final Map<List<String>, Double> ratios = new HashMap<>();

    Work(Table table, Columns columns, Durations durations, boolean perUnit) {
        this.table = table;
        this.columns = columns;

        this.durations = durations;
        this.perUnit = perUnit;
        quantities = columns.all(Role.QUANTITY);
        base = columns.of(Role.BASE_QUANTITY);
    }

    /**
     * The duration, or null if the job does not visit the machine.
     *
     * @param setup its setup time, if it has one
     * @param job all rows of the job, of which any may give its quantity
     */
    @Nullable
    Double of(Spot run, @Nullable Spot setup, Collection<Row> job) {
        double before = setup == null ? 0 : setup(setup);
        if (run.isNothing()) {
            if (before > 0) {
                durations.onlySetUp(run);
            }
            return before > 0 ? before : null;
        }
        Measure measure = run.heading().measure();
        Measure.Basis basis = RunBasis.basis(columns.role(run.column()), run.heading());
        if (basis == Measure.Basis.RATE) {
            return clean(before + atRate(run, job));
        }
        double time = durations.onMachine(run);
        if (basis == Measure.Basis.WHOLE && !perUnit) {
            return before == 0 ? time : clean(before + time);
        }
        Spot per = base < 0 ? null : given(base, run.row(), List.of());
        double pieces = per == null || count(per) == 0 ? measure.pieces() : count(per);
        return clean(before + time * (quantities.isEmpty() ? 1 : quantity(run, job)) / pieces);
    }

    double setup(Spot spot) {
        return spot.isNothing() ? 0 : durations.length(spot, "a setup time. Write a number or h:mm:ss.");
    }

    private double atRate(Spot run, Collection<Row> job) {
        if (quantities.isEmpty() || run.heading().unit() == null) {
            throw run.ambiguity(
                    quantities.isEmpty()
                            ? "is a rate, but no column gives the quantity. Head one Quantity, or name it as HEADER=quantity."
                            : "is a rate, but its header does not say per what time, as in Fill (units/h).",
                    ReadOption.ROLES);
        }
        double rate = count(run);
        if (rate == 0) {
            throw run.fault(
                    "is a rate at which the job never ends. Leave the cell empty if the job skips this machine.");
        }
        return durations.fromSeconds(quantity(run, job)
                / rate
                * Objects.requireNonNull(run.heading().unit()).seconds());
    }

    private double quantity(Spot run, Collection<Row> job) {
        int column = quantityOf.computeIfAbsent(
                run.column(),
                c -> quantities.stream()
                        .filter(each -> WorkColumns.isCountedBy(table, c, each))
                        .findFirst()
                        .orElse(quantities.get(quantities.size() - 1)));
        Spot spot = given(column, run.row(), job);
        if (spot == null) {
            Spot empty = table.at(run.row(), column);
            String cause = "is empty, but " + table.columnName(run.column()) + " needs the quantity.";
            throw table.isJoined()
                    ? empty.fault(cause)
                    : empty.ambiguity(
                            cause + " Fill it in, unless the row is no job.",
                            ReadOption.ROWS,
                            List.of("#" + run.row().number() + "=left-out"));
        }
        return count(spot) * inGoodsOf(run, spot);
    }

    /** Tonnes an hour can be applied to kilograms, but cases an hour not to a number of bottles. */
    private double inGoodsOf(Spot run, Spot quantity) {
        String wanted = run.heading().measure().goods();
        String suffix = quantity.text()
                .substring(quantity.withoutSuffix().text().length())
                .strip();
        int column = quantity.column();
        String given =
                !suffix.isEmpty() ? suffix : counted.computeIfAbsent(column, c -> Goods.countedBy(table.heading(c)));
        double ratio = ratios.computeIfAbsent(List.of(given, wanted), pair -> Goods.ratio(given, wanted));
        if (Double.isNaN(ratio) && !columns.isTold(column)) {
            throw run.ambiguity(
                    "counts %s, but %s counts %s."
                            .formatted(Words.brief(wanted), table.columnName(column), Words.brief(given)),
                    ReadOption.ROLES,
                    List.of(columns.answer(column, Role.QUANTITY)));
        }
        return Double.isNaN(ratio) ? 1 : ratio;
    }

    private @Nullable Spot given(int column, Row row, Collection<Row> others) {
        return Stream.concat(Stream.of(row), others.stream())
                .map(each -> table.at(each, column))
                .filter(spot -> !spot.isNothing())
                .findFirst()
                .orElse(null);
    }

    private double count(Spot spot) {
        return durations.numbers().plain(spot.withoutSuffix(), "a quantity or a rate. Write a number.");
    }

    /** Without the noise of binary arithmetic, which would count as a rounding. */
    private static double clean(double time) {
        return time < 1e9 ? Math.rint(time * 1e6) / 1e6 : time;
    }
}
