package dev.hiveline.formats.internal.route;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Transition;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes what a file says of a work centre hold at each of its steps, wherever it says nothing else of that step. */
record LaterVisits(PartialBatch batch, Warnings warnings) {
    void inherit() {
        for (String centre : batch.firstVisits()) {
            List<String> later = batch.centres().laterVisits(centre);
            if (!later.isEmpty()) {
                shareResources(centre, later);
                copyTransition(centre, later);
                // What names a resource holds at all its steps anyway.
                List<String> others = later.stream()
                        .filter(step -> !batch.resourcesOf(step).equals(List.of(centre)))
                        .toList();
                copySetups(centre, others);
                batch.change(
                        BatchField.CREWS,
                        crew -> crew.withWork(widened(crew.work(), centre, others))
                                .withSetups(widened(crew.setups(), centre, others)));
                warnOfAges(centre, later);
            }
        }
    }

    /** Started work that names a centre is at the job's earliest visit there that no other work has. */
    void placeStarted() {
        var facts = new ArrayList<>(batch.builder().get(BatchField.STARTED));
        var taken = new HashSet<List<String>>();
        var skips = new HashMap<String, List<String>>();
        batch.jobs().forEach(job -> skips.put(job.name(), job.skips()));
        facts.stream()
                .filter(fact -> batch.centres().isLaterVisit(fact.machine()))
                .forEach(fact -> taken.add(List.of(fact.job(), fact.machine())));
        List<Integer> byStart = IntStream.range(0, facts.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> facts.get(i).start()))
                .toList();
        for (int i : byStart) {
            StartedOperation fact = facts.get(i);
            Stream.concat(Stream.of(fact.machine()), batch.centres().laterVisits(fact.machine()).stream())
                    .filter(step -> !skips.getOrDefault(fact.job(), List.of()).contains(step))
                    .filter(step -> !taken.contains(List.of(fact.job(), step)))
                    .findFirst()
                    .ifPresent(step -> {
                        taken.add(List.of(fact.job(), step));
                        facts.set(i, new StartedOperation(fact.job(), step, fact.resource(), fact.start(), fact.end()));
                    });
        }
        batch.builder().started(facts);
    }

    private void shareResources(String centre, List<String> later) {
        List<String> bare =
                later.stream().filter(step -> batch.resourcesOf(step).isEmpty()).toList();
        if (batch.resourcesOf(centre).isEmpty()) {
            batch.put(Resource.of(centre, centre));
        }
        batch.change(
                BatchField.RESOURCES,
                each -> each.steps().contains(centre)
                        ? each.withAlso(Stream.concat(each.also().stream(), bare.stream())
                                .toList())
                        : each);
    }

    private void copyTransition(String centre, List<String> later) {
        Transition usual = transition(centre);
        String last = batch.steps().get(batch.steps().size() - 1);
        List<String> left = later.stream().filter(step -> !step.equals(last)).toList();
        if (usual == null || left.isEmpty()) {
            return;
        }
        for (String step : left) {
            Transition own = transition(step);
            batch.amend(step, usual.places(), usual.minWait(), usual.maxWait());
            if (own != null) {
                batch.amend(step, own.places(), own.minWait(), own.maxWait());
            }
        }
        if (Objects.requireNonNullElse(usual.places(), 0) > 0) {
            warnings.add(
                    "The buffer places after %s count for each of its steps (%s too), so more jobs than that may wait there at once."
                            .formatted(quote(centre), Words.list(left)));
        }
    }

    private @Nullable Transition transition(String step) {
        return batch.builder().get(BatchField.TRANSITIONS).stream()
                .filter(each -> each.after().equals(step))
                .findFirst()
                .orElse(null);
    }

    private void copySetups(String centre, List<String> steps) {
        List<Setup> given = batch.builder().get(BatchField.SETUPS);
        Set<List<String>> own = given.stream()
                .filter(setup -> steps.contains(setup.machine()))
                .map(setup -> List.of(setup.machine(), setup.from(), setup.to()))
                .collect(Collectors.toSet());
        List<Setup> usual =
                given.stream().filter(setup -> setup.machine().equals(centre)).toList();
        Words.atMost("setups", given.size() + (long) usual.size() * steps.size(), "setup cells", Limits.SETUP_CELLS);
        batch.add(
                BatchField.SETUPS,
                steps.stream()
                        .flatMap(step -> usual.stream()
                                .filter(setup -> !own.contains(List.of(step, setup.from(), setup.to())))
                                .map(setup -> new Setup(step, setup.from(), setup.to(), setup.duration())))
                        .toList());
    }

    private static List<String> widened(List<String> places, String centre, List<String> steps) {
        return places.contains(centre)
                ? Stream.concat(places.stream(), steps.stream()).distinct().toList()
                : places;
    }

    private void warnOfAges(String centre, List<String> later) {
        if (batch.builder().get(BatchField.AGES).stream()
                .anyMatch(age -> age.from().equals(centre) || age.to().equals(centre))) {
            warnings.add("An age that names %s holds for its first step only. For another, name %s."
                    .formatted(quote(centre), Words.list(later)));
        }
    }
}
