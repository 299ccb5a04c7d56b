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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins a list of orders to the routings of their products, into one table with each order's routing beside it. */
public final class OrderJoin {
    private static final int MOST_CELLS = 4_000_000;
    private static final int MOST_KEYS = 6;

    private final Region orderRegion;
    private final Table orders;
    private final Table routings;
    private final int orderKey;
    private final int routingKey;
    private final Map<String, String> products = new HashMap<>();

    private OrderJoin(Region orderRegion, Table orders, Table routings, int orderKey, int routingKey) {
        this.orderRegion = orderRegion;
        this.orders = orders;
        this.routings = routings;
        this.orderKey = orderKey;
        this.routingKey = routingKey;
    }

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
                    .map(row -> row.at(theirs).text())
                    .filter(text -> !text.isEmpty())
                    .toList());
            for (int ours : keys(orders, routings)) {
                long found = orders.rows().stream()
                        .filter(row -> known.find(row.at(ours).text()).isPresent())
                        .count();
                if (found > most) {
                    most = found;
                    best = new OrderJoin(orderRegion, orders, routings, ours, theirs);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The orders' name, their other columns, and the routings' columns but for the one that was joined on. */
    public Table table(Warnings warnings) {
        var spellings = new Spellings();
        var routes = new LinkedHashMap<String, List<Row>>();
        String key = "";
        var above = new ArrayList<Row>();
        for (Row row : routings.rows()) {
            boolean aboutLine = Term.of(row.label()).describesLine();
            key = row.at(routingKey).isEmpty() || aboutLine
                    ? key
                    : spellings.of(row.at(routingKey).text());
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
                .filter(row -> Term.of(row.at(orderKey).text()) != Term.TOTAL)
                .toList();
        PartialBatch.checkSize(listed.size(), 1);
        List<String> names = JobNames.numbered(listed.stream()
                .map(row -> row.at(row.at(name).isEmpty() ? orderKey : name).text())
                .toList());
        List<Integer> left = orders.columns().stream().filter(c -> c != name).toList();
        List<Integer> right =
                routings.columns().stream().filter(c -> c != routingKey).toList();
        var joined = new ArrayList<Row>();
        var origins = new ArrayList<Row[]>();
        for (Row row : above) {
            add(joined, origins, row.label(), left, Row.NONE, right, row);
        }
        for (int i = 0; i < listed.size(); i++) {
            Row order = listed.get(i);
            List<Row> route = routes.get(spellings.of(order.at(orderKey).text()));
            if (route == null) {
                Spot spot = orders.at(order, orderKey);
                String sheet = orderRegion.sheet() == null ? "" : " in sheet " + quote(orderRegion.sheet());
                throw spot.fault(sheet.strip() + (sheet.isEmpty() ? "" : " ") + "has no routing. "
                        + Words.suggest(spot.text(), List.copyOf(routes.keySet())));
            }
            products.put(names.get(i), order.at(orderKey).text());
            for (Row step : route) {
                add(joined, origins, names.get(i), left, order, right, step);
            }
        }
        warnOfUnordered(routes.keySet(), listed, spellings, warnings);
        var header = new ArrayList<Row>();
        add(header, new ArrayList<>(), "Job", left, orders.header(), right, routings.header());
        var table = new Table(header.get(0), new Grid(joined, routings.separator(), new BitSet()));
        table.joinedFrom((row, column) -> {
            Row[] from = origins.get(Math.max(0, row.number() - 1));
            return column > left.size()
                    ? routings.at(from[1], right.get(column - 1 - left.size()))
                    : orders.at(from[0], column == 0 ? name : left.get(column - 1));
        });
        return table;
    }

    /** The product of each job of the joined table. */
    public Map<String, String> products() {
        return products;
    }

    /** Products that nobody ordered are normal, but an order with a routing and no place in the list may be lost. */
    private void warnOfUnordered(Set<String> routed, List<Row> listed, Spellings spellings, Warnings warnings) {
        Term term = routings.term(routingKey);
        Set<String> ordered = listed.stream()
                .map(row -> spellings.of(row.at(orderKey).text()))
                .collect(Collectors.toSet());
        List<String> others =
                routed.stream().filter(key -> !ordered.contains(key)).toList();
        if (!others.isEmpty() && term != Term.PRODUCT && term != Term.PRODUCT_ID && term != Term.NONE) {
            warnings.add("The routings of " + Words.list(others) + " were left out, as the list of orders lacks them.");
        }
    }

    private static void add(
            List<Row> joined,
            List<Row[]> origins,
            String name,
            List<Integer> left,
            Row order,
            List<Integer> right,
            Row step) {
        if ((long) joined.size() * (left.size() + right.size()) > MOST_CELLS || joined.size() > Limits.OPERATIONS) {
            throw Words.tooMany("jobs", "operations in the orders and their routings", Limits.OPERATIONS);
        }
        var cells = new ArrayList<>(List.of(Cell.of(name, false)));
        left.forEach(c -> cells.add(order.at(c)));
        right.forEach(c -> cells.add(step.at(c)));
        joined.add(new Row(joined.size() + 1, cells, Row.UNBOUNDED, order.hidden() || step.hidden()));
        origins.add(new Row[] {order, step});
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
