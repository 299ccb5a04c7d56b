package dev.hiveline.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.InvalidInputException;
import java.util.Optional;
import java.util.stream.Stream;

/** What the floor says about cleanings and changeovers. */
final class Changeovers {
    private final Change change;
    private final Floor floor;
    private final Definition definition;

    Changeovers(Change change) {
        this.change = change;
        floor = change.floor;
        definition = change.definition();
    }

    String report(Event event, double at) {
        String name = requireNonNull(event.resource());
        String family = known(requireNonNull(event.family()));
        String expectedEnd = event.expectedEnd();
        double end = expectedEnd == null ? at : Times.read(definition.clock(), expectedEnd, true);
        if (end < at) {
            throw new InvalidInputException("expectedEnd", "expectedEnd lies before the start.");
        }
        for (String resource : definition.named(name)) {
            floor.setUp(resource, new Changeover(family, at, end, false));
            boolean asPlanned = floor.orders.values().stream()
                    .anyMatch(order -> family.equals(order.job().family())
                            && order.visits().stream()
                                    .anyMatch(visit -> visit.resource().equals(resource)
                                            && visit.hasSetup()
                                            && definition.agree(visit.setupEnd(), end)));
            if (!asPlanned) {
                change.news();
            }
        }
        return expectedEnd == null
                ? name + " is set up for " + family + "."
                : name + " is being set up for " + family + " until " + Times.brief(definition.clock(), end) + ".";
    }

    /** No setup leads from a family that the line does not know, so a typing error would spare the next cleaning. */
    private String known(String family) {
        Stream<String> inUse = Stream.concat(
                floor.orders.values().stream()
                        .flatMap(order -> Stream.ofNullable(order.job().family())),
                definition.live().products().stream()
                        .map(product -> requireNonNullElse(product.family(), product.name())));
        return definition
                .family(family)
                .or(() -> inUse.filter(family::equalsIgnoreCase).findFirst())
                .or(() ->
                        Optional.of(family).filter(any -> definition.families().isEmpty()))
                .orElseThrow(() -> new InvalidInputException(
                        "family",
                        "The line knows no family " + Words.quote(family) + ". Its setups have "
                                + Words.list(definition.families()) + "."));
    }
}
