package dev.hiveline.formats.internal.region;

import dev.hiveline.engine.Resource;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Spellings;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a file's other tables say about the line, gathered before the jobs are read, as evidence for their columns. */
public final class LineHints {
    private static final int MOST_NAMES = 10_000;

    private final Set<String> mentioned = new HashSet<>();
    private final Set<String> steps = new LinkedHashSet<>();
    private final Set<String> declared = new HashSet<>();
    private final Map<String, Resource> resources = new LinkedHashMap<>();

    private final boolean shifts;
    private boolean ovens;

    public LineHints(boolean shifts) {
        this.shifts = shifts;
    }

    /** Takes note of the words in a table of setups, shifts or closed time, which name machines among other things. */
    public void mention(Region region) {
        Stream.concat(
                        Stream.of(region.title()),
                        region.grid().rows().stream()
                                .flatMap(row -> row.cells().stream())
                                .filter(cell -> !cell.isValue())
                                .map(Cell::text))
                .distinct()
                .limit(MOST_NAMES)
                .forEach(text -> mentioned.add(key(text)));
    }

    /** Whether the line keeps shifts. */
    public boolean hasShifts() {
        return shifts;
    }

    public void declareOvens() {
        ovens = true;
    }

    /** Whether a table of steps or resources has a column of capacities. */
    public boolean hasOvens() {
        return ovens;
    }

    public void declareStep(String step) {
        if (!step.isEmpty()) {
            steps.add(step);
            declared.add(key(step));
        }
    }

    /** The declared steps, in order. */
    public List<String> steps() {
        return List.copyOf(steps);
    }

    public boolean declares(String name) {
        return declared.contains(key(name));
    }

    public boolean hasResources() {
        return !resources.isEmpty();
    }

    /** A resource that is declared again serves a further step. */
    public void declareResource(String resource, String step) {
        declared.add(key(resource));
        resources.merge(
                key(resource),
                Resource.of(resource, step),
                (old, again) -> old.steps().stream().anyMatch(step::equalsIgnoreCase)
                        ? old
                        : old.withAlso(Stream.concat(old.also().stream(), Stream.of(step))
                                .toList()));
    }

    /** The declared resources that serve several steps. */
    public List<String> shared() {
        return resources.values().stream()
                .filter(each -> !each.also().isEmpty())
                .map(Resource::name)
                .toList();
    }

    /** Gives the batch the declared resources of its steps that it lacks, so that a count is held against them. */
    public void addResourcesTo(PartialBatch batch) {
        var line = new Spellings(batch.steps());
        var known = new Spellings(batch.resources().stream().map(Resource::name).toList());
        resources.values().stream()
                .filter(resource -> known.find(resource.name()).isEmpty())
                .forEach(resource -> {
                    List<String> own = resource.steps().stream()
                            .flatMap(step -> line.find(step).stream())
                            .distinct()
                            .toList();
                    if (line.find(resource.machine()).isPresent()) {
                        batch.put(Resource.of(resource.name(), own.get(0)).withAlso(own.subList(1, own.size())));
                    }
                });
    }

    public boolean mentions(String name) {
        return !name.isEmpty() && mentioned.contains(key(name));
    }

    /** The name in a header that is a declared step or resource. Such a name may itself end as a unit does. */
    public Optional<String> stepHeaded(Heading heading) {
        return Stream.of(heading.text(), heading.name(), heading.text().replaceFirst(" \\(\\w{1,3}\\)$", ""))
                .filter(name -> !name.isEmpty() && declares(name))
                .findFirst();
    }

    /** The step that this name is declared to be a resource of. */
    public Optional<String> stepOf(String resource) {
        return Optional.ofNullable(resources.get(key(resource))).map(Resource::machine);
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
