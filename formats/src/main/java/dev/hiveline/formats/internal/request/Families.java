package dev.hiveline.formats.internal.request;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Setup;
import dev.hiveline.formats.internal.table.Spellings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the families of jobs and of setups meet, whatever format they came in. */
public final class Families {
    public static final String NO_WILDCARDS = "Setups have no wildcards: give each pair of families its own.";

    private Families() {}

    /** Whether the name is likely meant to stand for several families. */
    public static boolean isWildcard(String family) {
        return family.contains("*") || family.matches("(?i)[?%]|all|any|(all |any )?others?|else|default");
    }

    /** A job that joins the batch later, with its family matched as those of the others were. */
    public static Job matched(Job job, PartialBatch batch) {
        Set<String> named = named(batch.builder().get(BatchField.SETUPS));
        if (job.family() == null) {
            return job.withFamily(new Spellings(named).find(job.name()).orElse(null));
        }
        return job.withFamily(new Spellings(known(batch)).of(job.family()));
    }

    /** Those of the jobs, and then those that only setups name. */
    public static List<String> known(PartialBatch batch) {
        return Stream.concat(
                        batch.jobs().stream().map(Job::family).filter(Objects::nonNull),
                        named(batch.builder().get(BatchField.SETUPS)).stream())
                .distinct()
                .toList();
    }

    /**
     * A job without a family is its own, where setups name it. Families match in any letter case, unless the jobs and
     * the setups both tell two spellings apart.
     *
     * @param products what setups call a job that was named after its product
     */
    public static void match(PartialBatch batch, Map<String, String> products) {
        Batch.Builder builder = batch.builder();
        List<Setup> setups = builder.get(BatchField.SETUPS);
        if (setups.isEmpty()) {
            return;
        }
        Set<String> named = named(setups);
        var inSetups = new Spellings(named);
        UnaryOperator<String> product = job -> products.getOrDefault(job, job);
        Predicate<Job> isNamed = job -> inSetups.find(product.apply(job.name())).isPresent();
        boolean byJob = batch.jobs().stream().allMatch(job -> job.family() == null)
                && batch.jobs().stream().anyMatch(isNamed);
        List<Job> jobs = batch.jobs().stream()
                .map(job -> job.family() == null && (byJob || isNamed.test(job))
                        ? job.withFamily(product.apply(job.name()))
                        : job)
                .toList();
        var spellings = new Spellings(
                jobs.stream().map(Job::family).filter(named::contains).toList());
        builder.jobs(jobs.stream()
                .map(job -> job.withFamily(spelt(job.family(), spellings)))
                .toList());
        builder.previousFamily(spelt(builder.get(BatchField.PREVIOUS_FAMILY), spellings));
        builder.resources(batch.resources().stream()
                .map(old -> old.withPreviousFamily(spelt(old.previousFamily(), spellings))
                        .withSetUpFor(spelt(old.setUpFor(), spellings)))
                .toList());
        builder.set(
                BatchField.AGES,
                builder.get(BatchField.AGES).stream()
                        .map(age -> new Age(
                                age.from(),
                                age.to(),
                                age.max(),
                                age.families().stream().map(spellings::of).toList()))
                        .toList());
        batch.change(
                BatchField.CREWS,
                crew -> crew.withFamilies(
                        crew.families().stream().map(spellings::of).toList()));
        if (named.stream().anyMatch(family -> !spellings.of(family).equals(family))) {
            builder.setups(respelt(setups, spellings));
        }
    }

    /** A setup keeps its spelling where the other would repeat a setup, or lead from a family to itself. */
    private static List<Setup> respelt(List<Setup> setups, Spellings spellings) {
        var taken = setups.stream().map(Families::key).collect(Collectors.toCollection(HashSet::new));
        var all = new ArrayList<Setup>();
        for (Setup old : setups) {
            var setup = new Setup(old.machine(), spellings.of(old.from()), spellings.of(old.to()), old.duration());
            boolean merges = setup.from().equals(setup.to()) && !old.from().equals(old.to());
            all.add(!merges && taken.add(key(setup)) ? setup : old);
        }
        return all;
    }

    static Set<String> named(List<Setup> setups) {
        return setups.stream()
                .flatMap(setup -> Stream.of(setup.from(), setup.to()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static List<String> key(Setup setup) {
        return List.of(setup.machine(), setup.from(), setup.to());
    }

    private static @Nullable String spelt(@Nullable String family, Spellings spellings) {
        return family == null ? null : spellings.of(family);
    }
}
