package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Setup;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.request.Families;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Durations;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Collects the changeovers of a batch from any number of tables, in the spelling of its machines and families. */
final class Setups {
    private static final int MOST = 200_000;
    private static final Set<String> EVERY_MACHINE = Set.of("", "*", "all", "any", "alle");

    private final PartialBatch batch;
    private final Map<String, String> products;
    private final FamilyCells cells;
    private final Warnings warnings;
    private final Set<Setup> blank = new HashSet<>();
    private final Spellings machines;
    private final Spellings families;

    private final Map<List<String>, Spot> given = new HashMap<>();
    private final List<Setup> setups = new ArrayList<>();

    Setups(PartialBatch batch, Map<String, String> products, FamilyCells cells, Warnings warnings) {
        this.cells = cells;
        this.batch = batch;
        this.products = products;
        this.warnings = warnings;
        machines = new Spellings(batch.places());
        boolean byJob = batch.jobs().stream().allMatch(job -> job.family() == null);
        families = new Spellings(batch.jobs().stream()
                .map(job -> byJob ? product(job) : job.family())
                .filter(Objects::nonNull)
                .toList());
    }

    /** The machine that a title such as "Setups Fill" or "Machine: Fill" names, if it names one. */
    Optional<String> machineIn(String title) {
        if (title.length() > 2 * Limits.NAME_LENGTH) {
            return Optional.empty();
        }
        String rest = Heading.of(title)
                .name()
                .replaceAll("(?iu)\\b(set-?ups?|changeovers?|rüstzeiten|times?|matrix|machine|for|on)\\b", "")
                .replaceAll("^[\\s:_()-]+|[\\s:_()-]+$", "");
        return machines.find(Heading.of(title).name())
                .or(() -> machines.find(rest))
                .or(() -> Vocabulary.split(title, Set.of(Term.SETUP)).flatMap(split -> machines.find(split.rest())));
    }

    /** The machines that a cell names: one, or all. */
    List<String> machines(Spot spot) {
        return machines.find(spot.text())
                .or(() -> machines.find(Heading.of(spot.text()).name()))
                .map(List::of)
                .orElseGet(() -> {
                    if (EVERY_MACHINE.contains(spot.text().toLowerCase(Locale.ROOT))) {
                        return batch.firstVisits();
                    }
                    throw spot.fault("is not a machine of this line. " + Words.suggest(spot.text(), batch.steps()));
                });
    }

    List<String> everyMachine() {
        if (batch.steps().size() > 1) {
            warnings.add("A table of setups names no machine, so it applies to every machine.");
        }
        return batch.firstVisits();
    }

    void add(List<String> on, String from, String to, Spot duration, Durations durations) {
        double length =
                duration.isNothing() ? 0 : durations.length(duration, "a setup time. Write a number or h:mm:ss.");
        for (String machine : on) {
            var setup = new Setup(machine, families.of(from), families.of(to), length);
            Spot first = given.putIfAbsent(List.of(machine, setup.from(), setup.to()), duration);
            if (first != null) {
                throw duration.fault("is a second setup on %s from %s to %s; row %d has the first."
                        .formatted(
                                quote(machine),
                                quote(from),
                                quote(to),
                                first.row().number()));
            }
            if (setups.size() == MOST) {
                throw Words.tooMany("setups", "setups", MOST);
            }
            setups.add(setup);
            if (duration.cell().isEmpty()) {
                blank.add(setup);
            }
        }
    }

    /** The family in a cell of a table of setups. */
    String family(Spot spot) {
        spot.checkCalculated();
        if (spot.cell().isEmpty()) {
            throw spot.fault("is empty, but a setup needs the family before and the family after.");
        }
        cells.note(spot);
        return spot.text();
    }

    /** Those that are 0 because their cell is empty. */
    Set<Setup> blank() {
        return blank;
    }

    /** What setups between jobs call this one: its name, or its product if it was named after that. */
    private String product(Job job) {
        return products.getOrDefault(job.name(), job.name());
    }

    /** Hands the setups to the batch. Without a family column they may be between jobs, each then its own family. */
    void finish() {

        batch.builder().setups(setups);

        if (setups.isEmpty()) {
            warnings.add("The table of setups is empty.");
            return;
        }
        Families.match(batch, products);
        if (batch.jobs().stream().allMatch(job -> job.family() == null)) {
            throw Ambiguity.fault(
                    "setups",
                    "The setups are between families such as "
                            + quote(setups.get(0).from())
                            + ", but no column gives each job's family. Head one Family, or name it as family=HEADER.",
                    ReadOption.COLUMNS);
        }
    }
}
