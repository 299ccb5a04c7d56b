package dev.hiveline.formats.internal.table;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.time.Amount;
import java.util.List;
import java.util.Optional;

/** Reads the numbers of one table under one decimal mark: the caller's, or the one that its plain cases show. */
public final class Numbers {
    private final boolean told;
    private boolean point;
    private boolean comma;

    /** Where commas separate cells, 1.234 is a decimal unless another cell shows a decimal comma. */
    private boolean pointByCustom;

    Numbers(Table table, List<Integer> columns, ReadOptions options) {
        Optional<String> mark = options.get(ReadOption.DECIMAL);
        told = mark.isPresent();
        point = mark.equals(Optional.of("point"));
        comma = mark.equals(Optional.of("comma"));
        if (!told) {
            table.spots(table.rows(), columns)
                    .map(Spot::cell)
                    .filter(cell -> cell.text().indexOf('.') >= 0 || cell.text().indexOf(',') >= 0)
                    .forEach(this::observe);
            pointByCustom = !comma && ("comma".equals(table.separator()) || "space".equals(table.separator()));
        }
    }

    /** The cell's amount, which must not be negative. */
    public static Amount amount(Spot spot, String expected) {
        Amount amount = spot.cell().amount();
        spot.checkCalculated();
        if (amount == null) {
            throw spot.fault("is not " + expected);
        }
        if (amount.roughly() < 0) {
            throw spot.fault("is negative. It must be 0 or more.");
        }
        if (amount.roughly() > Limits.HORIZON * 60) {
            throw InvalidInputException.limit(
                    spot.table().address(spot.row(), spot.column()),
                    spot.cited() + " is past the limit of " + Text.number(Limits.HORIZON) + ".");
        }
        return amount;
    }

    /** A number that is no length of time. */
    public double plain(Spot spot, String expected) {
        Amount amount = amount(spot, expected);
        if (amount.unit() != null) {
            throw spot.fault("is not " + expected);
        }
        return value(spot, amount);
    }

    double value(Spot spot, Amount amount) {
        if (told) {
            double value = point ? amount.point() : amount.comma();
            if (Double.isNaN(value)) {
                throw spot.fault("is not a number with a decimal " + (point ? "point" : "comma")
                        + ", which --decimal asks for.");
            }
            return value;
        }
        if (Double.isNaN(amount.point())) {
            return amount.comma();
        }
        if (Double.isNaN(amount.comma())
                || amount.point() == amount.comma()
                || (pointByCustom && spot.text().contains("."))) {
            return amount.point();
        }
        if (point == comma) {
            throw spot.ambiguity(
                    "is %s with a decimal point and %s with a decimal comma."
                            .formatted(Text.number(amount.point()), Text.number(amount.comma())),
                    ReadOption.DECIMAL);
        }
        return point ? amount.point() : amount.comma();
    }

    private void observe(Cell cell) {
        Amount amount = cell.amount();
        if (amount != null) {
            point |= Double.isNaN(amount.comma());
            comma |= Double.isNaN(amount.point());
        }
    }
}
