package dev.hiveline.formats.internal.region;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Limits;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.HeaderRow;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.JobNames;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins a list of orders to the routings of their products, into one table with each order's routing beside it.
 *
 * @param sheet that of the orders, in a workbook
 * @param orderKey the column of the orders that names their routing
 * @param routingKey the column of the routings that it matches
 */
public record OrderJoin(@Nullable String sheet, Table orders, Table routings, int orderKey, int routingKey) {
    private static final int MOST_CELLS = 4_000_000;
    private static final int MOST_KEYS = 6;

    /** Whether, by their headers, the first table has no work of its own and the second has it by product. */
    static boolean couldJoin(Region orderRegion, Region routingRegion) {
        Table orders = table(orderRegion);
        Table routings = table(routingRegion);
        if (orders == null
                || routings == null
                || hasWork(orders)
                || keys(orders, routings).isEmpty()
                || keys(routings, orders).isEmpty()) {
            return false;
        }
        boolean byProduct = routings.find(Term.PRODUCT) >= 0 || routings.find(Term.PRODUCT_ID) >= 0;
        boolean ordersProducts = orders.find(Term.QUANTITY) >= 0
                || keys(orders, routings).size() > 1
                || Term.JOBS_TABLE.matches(orderRegion.title());
        return Layouts.listsOperations(routings)
                || Term.ROUTINGS_TABLE.matches(routingRegion.title())
                || (byProduct && ordersProducts && hasWork(routings));
    }

    /** The join on the two columns of names that agree most. Unless the routings plainly are such, most orders must have one. */
    public static Optional<OrderJoin> of(Region orderRegion, Region routingRegion) {
        if (!couldJoin(orderRegion, routingRegion)) {
            return Optional.empty();
        }
        Table orders = Objects.requireNonNull(table(orderRegion));
        Table routings = Objects.requireNonNull(table(routingRegion));
        OrderJoin best = null;
        long most = Layouts.listsOperations(routings) ? 0 : (orders.rows().size() - 1L) / 2;
        for (int theirs : keys(routings, orders)) {
            var known = new Spellings(routings.rows().stream()
                    .map(row -> row.text(theirs))
                    .filter(text -> !text.isEmpty())
                    .toList());
            for (int ours : keys(orders, routings)) {
                long found = orders.rows().stream()
                        .filter(row -> known.find(row.text(ours)).isPresent())
                        .count();
                if (found > most) {
                    most = found;
                    best = new OrderJoin(orderRegion.sheet(), orders, routings, ours, theirs);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The orders' name, their other columns, and the routings' columns but for the one that was joined on. It puts each job in {@code products}. */
    public Table table(Map<String, String> products, Warnings warnings) {
        var spellings = new Spellings();
        var routes = new LinkedHashMap<String, List<Row>>();
        String key = "";
        var above = new ArrayList<Row>();
        for (Row row : routings.rows()) {
            boolean aboutLine = Term.of(row.label()).describesLine();
            key = row.at(routingKey).isEmpty() || aboutLine ? key : spellings.of(row.text(routingKey));
            (aboutLine ? above : routes.computeIfAbsent(key, name -> new ArrayList<>())).add(row);
        }
        int name = Stream.of(Term.JOB, Term.ORDER_ID, Term.LABEL)
                .map(orders::find)
                .filter(c -> c >= 0)
                .findFirst()
                .or(() -> orders.columns().stream()
                        .filter(c -> Term.ID.matches(orders.title(c)))
                        .findFirst())
                .orElse(orderKey);
        List<Row> listed = orders.rows().stream()
                .filter(row -> !row.at(orderKey).isEmpty()
                        || (!row.at(name).isEmpty() && Heading.of(row.label()).term() != Term.TOTAL))
                .filter(row -> Term.of(row.text(orderKey)) != Term.TOTAL)
                .toList();
        PartialBatch.checkSize(listed.size(), 1);
        List<String> names = JobNames.numbered(listed.stream()
                .map(row -> row.text(row.at(name).isEmpty() ? orderKey : name))
                .toList());
        List<Integer> left = orders.columns().stream().filter(c -> c != name).toList();
        List<Integer> right =
                routings.columns().stream().filter(c -> c != routingKey).toList();
        var pairs = new ArrayList<Pair>();
        above.forEach(row -> pairs.add(new Pair(row.label(), Row.NONE, row)));
        for (int i = 0; i < listed.size(); i++) {
            Row order = listed.get(i);
            List<Row> route = routes.get(spellings.of(order.text(orderKey)));
            if (route == null) {
                Spot spot = orders.at(order, orderKey);
                String place = sheet == null ? "" : "in sheet " + quote(sheet) + " ";
                throw spot.fault(place + "has no routing. " + Words.suggest(spot.text(), List.copyOf(routes.keySet())));
            }
            String job = names.get(i);
            products.put(job, order.text(orderKey));
            route.forEach(step -> pairs.add(new Pair(job, order, step)));
            if ((long) pairs.size() * (left.size() + right.size()) > MOST_CELLS || pairs.size() > Limits.OPERATIONS) {
                throw Words.tooMany("jobs", "operations in the orders and their routings", Limits.OPERATIONS);
            }
        }
        warnOfUnordered(routes.keySet(), listed, spellings, warnings);
        List<Row> joined = IntStream.range(0, pairs.size())
                .mapToObj(i -> pairs.get(i).row(i + 1, left, right))
                .toList();
        Row header = new Pair("Job", orders.header(), routings.header()).row(1, left, right);
        var table = new Table(header, new Grid(joined, routings.separator(), new BitSet()));
        table.joinedFrom((row, column) -> {
            Pair from = pairs.get(Math.max(0, row.number() - 1));
            return column > left.size()
                    ? routings.at(from.step(), right.get(column - 1 - left.size()))
                    : orders.at(from.order(), column == 0 ? name : left.get(column - 1));
        });
        return table;
    }

    /** Products that nobody ordered are normal, but an order with a routing and no place in the list may be lost. */
    private void warnOfUnordered(Set<String> routed, List<Row> listed, Spellings spellings, Warnings warnings) {
        Term term = routings.term(routingKey);
        Set<String> ordered =
                listed.stream().map(row -> spellings.of(row.text(orderKey))).collect(Collectors.toSet());
        List<String> others =
                routed.stream().filter(key -> !ordered.contains(key)).toList();
        if (!others.isEmpty() && term != Term.PRODUCT && term != Term.PRODUCT_ID && term != Term.NONE) {
            warnings.add("The routings of " + Words.list(others) + " were left out, as the list of orders lacks them.");
        }
    }

    /** An order with one row of its routing. */
    private record Pair(String job, Row order, Row step) {
        Row row(int number, List<Integer> left, List<Integer> right) {
            var cells = new ArrayList<>(List.of(Cell.of(job, false)));
            left.forEach(c -> cells.add(order.at(c)));
            right.forEach(c -> cells.add(step.at(c)));
            return new Row(number, cells, Row.UNBOUNDED, order.hidden() || step.hidden());
        }
    }

    private static @Nullable Table table(Region region) {
        var header = new HeaderRow(region.grid().rows());
        Table table = header.isNamed()
                ? header.table(region.grid(), ReadOptions.none(), new Warnings())
                : region.plainTable();
        return table.rows().isEmpty() || table.columns().size() > Table.MOST_COLUMNS ? null : table;
    }

    private static boolean hasWork(Table table) {
        return table.any(c -> {
            Heading heading = table.heading(c);
            boolean step = heading.term() == Term.NONE
                    && (StepNames.isKnown(heading.name())
                            || StepNames.isNumbered(heading.name())
                            || heading.measure().isStated());
            return (step || heading.term().isWork()) && table.profile(c).isNumeric();
        });
    }

    /** The columns that name jobs or products, or that have an unknown header which the other table has too. */
    private static List<Integer> keys(Table table, Table other) {
        Set<String> theirs = other.columns().stream()
                .map(c -> Words.key(other.heading(c).text()))
                .collect(Collectors.toSet());
        IntPredicate shared = c -> table.term(c) == Term.NONE
                && !table.heading(c).text().isEmpty()
                && theirs.contains(Words.key(table.title(c)))
                && table.profile(c).hasWords();
        return table.columns().stream()
                .filter(c -> table.term(c).namesJobs() || table.term(c).isId() || shared.test(c))
                .limit(MOST_KEYS)
                .toList();
    }
}
