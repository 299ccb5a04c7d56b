package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Limits;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.region.RegionKinds;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Reads closed time, or absences. Each stretch is a day, or has a beginning and an end or a length. */
final class ClosedTable {
    private final String subject;
    private final Table table;

    private final List<Integer> from;
    private final List<Integer> to;
    private final int date;
    private final int length;

    private final Instants instants;

    /** Takes the columns that say when. {@code subject} is what messages call a stretch. */
    ClosedTable(SideTable side, Notation notation, String subject) {
        this.subject = subject;
        table = side.table();
        from = List.of(side.take(RegionKinds::isFrom), side.take(RegionKinds::isFrom));
        to = List.of(side.take(RegionKinds::isTo), side.take(RegionKinds::isTo));
        date = side.take(Term.DATE);
        length = to.get(0) >= 0
                ? -1
                : side.take(header -> Heading.of(header).term() == Term.DURATION && !Term.TIME_OF_DAY.matches(header));

        Words.atMost("closed", table.rows().size(), "closed stretches", Limits.CLOSED_STRETCHES);
        instants = notation.instants(table, table.columns());
    }

    static void read(Region region, Notation notation, PartialBatch batch) {
        var side = new SideTable(region);
        var stretches = new ClosedTable(side, notation, "closed time");
        int on = side.takePlaces(batch);
        var closed = new ArrayList<Closure>();
        stretches.forEach(
                notation.warnings(),
                (row, stretch) -> closed.add(
                        new Closure(SideTable.places(side.table().at(row, on), batch), stretch.from(), stretch.to())));
        batch.add(BatchField.CLOSED, closed);
        side.warnOfUnused(notation.warnings());
    }

    /** Gives each row's stretch, which names no place. */
    void forEach(Warnings warnings, BiConsumer<Row, Closure> reader) {
        var past = new ArrayList<String>();
        boolean undated = false;
        for (Row row : table.rows()) {
            Spot first = dated(moment(row, from), table.at(row, date));
            if (first.isNothing()) {
                throw first.fault("is empty, but " + subject + " needs a beginning and an end.");
            }
            double begin = instants.read(first, false);
            double end = table.at(row, length).isNothing()
                    ? end(row, first, begin)
                    : instants.readEnd(first, instants.durations().length(table.at(row, length), "a length of time."));
            undated |= Moment.isMoment(first.text()) && !Moment.isDate(first.text());
            if (end > begin) {
                reader.accept(row, new Closure(List.of(), begin, end));
            } else {
                past.add(table.rowName(row));
            }
        }
        if (!past.isEmpty()) {
            warnings.add(Table.capital(subject) + " that is over by the start, or has no length, was left out: "
                    + Words.list(past) + ".");
        }
        if (undated) {
            warnings.add(Table.capital(subject)
                    + " that has no date was read as happening once. For every day, leave it out of the shifts.");
        }
    }

    private double end(Row row, Spot first, double begin) {
        Spot given = moment(row, to);
        Spot last = given.isNothing() && Moment.isWholeDay(first.text())
                ? first
                : dated(given, date < 0 ? first : table.at(row, date));
        if (last.isNothing()) {
            throw last.fault("is empty, but " + subject + " needs a beginning and an end.");
        }
        double end = instants.readEnd(last);
        if (end < begin) {
            throw last.fault("is before " + quote(first.text()) + ", where the " + subject + " begins.");
        }
        return end;
    }

    /** One end, whose date and time of day may have a column each. */
    private Spot moment(Row row, List<Integer> columns) {
        Spot one = table.at(row, columns.get(0));
        Spot other = table.at(row, columns.get(1));
        if (other.isNothing()) {
            return one;
        }
        return Moment.isDate(one.text()) ? dated(other, one) : dated(one, other);
    }

    /** A time of day on the day of another cell; that cell itself if there is no time. */
    private static Spot dated(Spot time, Spot day) {
        if (time.isNothing()) {
            return Moment.isWholeDay(day.text()) ? day : time;
        }
        boolean needsDay = !Moment.isDate(time.text())
                && Moment.isDate(day.text())
                && (time.text().contains(":") || time.text().matches("\\d{3,6}"));
        return needsDay ? time.holding(Cell.of(Moment.joined(day.text(), time.text()), false)) : time;
    }
}
