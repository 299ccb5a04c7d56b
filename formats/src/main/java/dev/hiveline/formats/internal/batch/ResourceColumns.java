package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.Profile;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Reads the columns that name the resource of one step that each job must use, such as its oven. */
final class ResourceColumns {
    private final Table table;
    private final LineHints hints;
    private final PartialBatch batch;
    private final Map<Integer, String> stepOf = new LinkedHashMap<>();

    /** Gives the role to a column of text whose step is plain, and asks about one that could have it. */
    ResourceColumns(Table table, Columns columns, LineHints hints, PartialBatch batch) {
        this.table = table;
        this.hints = hints;
        this.batch = batch;
        for (int column : columns.all(Role.RESOURCE, Role.LEFT_OUT)) {
            Profile profile = columns.profile(column);
            boolean headed = table.term(column) == Term.MACHINE
                    || (table.term(column) == Term.NONE && StepNames.isKnown(table.title(column)));
            if (columns.role(column) == Role.RESOURCE) {
                stepOf.put(column, toldStep(column, columns));
            } else if (!columns.isTold(column)
                    && profile.hasWords()
                    && !profile.isNumeric()
                    && !profile.any(Instants::isPointInTime)
                    && (headed || profile.all(text -> hints.stepOf(text).isPresent()))) {
                Optional<String> step = step(column, profile);
                if (step.isPresent()) {
                    columns.assign(column, Role.RESOURCE, "it names resources of " + Words.brief(step.get()));
                    stepOf.put(column, step.get());
                } else if (profile.distinct() > 1) {
                    columns.doubtResource(column, batch.steps());
                }
            }
        }
    }

    /** The jobs of these rows, each kept to its resources. A step that has none by name gets those of the column. */
    List<Job> restrict(List<Job> jobs, List<Row> rows) {
        var restricted = new ArrayList<>(jobs);
        stepOf.forEach((column, step) -> {
            boolean closed = !batch.resourcesOf(step).isEmpty();
            var names = new Spellings(batch.resourcesOf(step));
            for (int i = 0; i < rows.size(); i++) {
                Spot spot = table.at(rows.get(i), column);
                var own = new ArrayList<String>();
                for (String text : spot.isNothing() ? List.<String>of() : names.split(spot.text())) {
                    // Under Oven, a 2 stands for Oven 2.
                    String name =
                            names.find(text).orElse(text.matches("\\d+") ? table.title(column) + " " + text : text);
                    if (names.find(name).isEmpty() && closed) {
                        throw spot.fault("is not a resource of " + quote(step) + ". "
                                + Words.suggest(name, batch.resourcesOf(step)));
                    }
                    if (names.find(name).isEmpty()) {
                        batch.put(Resource.of(name, step));
                    }
                    own.add(names.of(name));
                }
                restricted.set(i, own.isEmpty() ? restricted.get(i) : restrict(restricted.get(i), own, step, spot));
            }
        });
        return restricted;
    }

    /** Another column may have given the job a choice at this step already, with its times. */
    private Job restrict(Job job, List<String> own, String step, Spot spot) {
        List<String> ofStep = batch.resourcesOf(step);
        Predicate<Alternative> here =
                on -> ofStep.contains(on.resource()) && (on.machine() == null || step.equals(on.machine()));
        List<String> given =
                job.on().stream().filter(here).map(Alternative::resource).toList();
        if (!given.isEmpty() && !given.containsAll(own)) {
            throw spot.fault("disagrees with the rest of its row, which allows " + Words.list(given) + ".");
        }
        var on = new ArrayList<>(job.on());
        on.removeIf(each -> here.test(each) && !own.contains(each.resource()));
        own.stream()
                .distinct()
                .filter(name -> !given.contains(name))
                .forEach(name -> on.add(batch.centres().choice(name, null, step)));
        return job.withOn(on);
    }

    private String toldStep(int column, Columns columns) {
        String told = columns.toldStep(column);
        Optional<String> step = told.isEmpty()
                ? step(column, columns.profile(column))
                        .or(() -> batch.steps().size() == 1
                                ? Optional.of(batch.steps().get(0))
                                : Optional.empty())
                : new Spellings(batch.steps()).find(told);
        String cause = told.isEmpty() ? "nothing says of which step" : "the line has no step " + quote(told);
        return step.orElseThrow(() -> Ambiguity.fault(
                "roles",
                Table.capital(table.columnName(column)) + " names resources, but " + cause + ".",
                ReadOption.ROLES,
                columns.resourceAnswers(column, batch.steps())));
    }

    /** The one step that all its texts are resources of: as declared, or by name, as Oven 2 is of Oven. */
    private Optional<String> step(int column, Profile profile) {
        var line = new Spellings(batch.steps());
        List<Optional<String>> steps = profile.texts().stream()
                .map(text -> hints.stepOf(text)
                        .or(() -> Optional.of(StepNames.stem(text)).filter(stem -> !stem.equals(text)))
                        .flatMap(line::find))
                .distinct()
                .toList();
        Optional<String> inHeader =
                Vocabulary.split(table.title(column), Set.of(Term.MACHINE)).flatMap(split -> line.find(split.rest()));
        return (steps.size() == 1 ? steps.get(0) : Optional.<String>empty()).or(() -> inHeader);
    }
}
