package dev.hiveline.bench.search;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.colony.Colony;
import dev.hiveline.engine.internal.permutation.colony.ColonyPart;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** A form of an algorithm that the public API does not offer, started on the engine's internals. */
record Variant(Consumer<OrderSearch> algorithm, int threads, Clock clock) implements Contender {
    /** The default colony less some parts, named as in {@code surveys-and-two-sided}. */
    static Variant without(String names, int threads, Clock clock) {
        EnumSet<ColonyPart> parts = EnumSet.allOf(ColonyPart.class);
        for (String name : names.split("-and-", -1)) {
            parts.remove(Arrays.stream(ColonyPart.values())
                    .filter(part -> label(part).equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("The colony has no part '%s'. Its parts are %s."
                            .formatted(
                                    name,
                                    Arrays.stream(ColonyPart.values())
                                            .map(Variant::label)
                                            .toList()))));
        }
        return new Variant(search -> Colony.run(search, Kernel::fastest, parts), threads, clock);
    }

    @Override
    public Optional<Answer> solve(Batch batch, double seconds, long seed) {
        return Optional.of(solve(batch, SolveOptions.defaults().withSeed(seed).withTimeLimitSeconds(seconds)));
    }

    Answer solve(Batch batch, SolveOptions options) {
        var instance = new Instance(batch);
        List<Point> trace = new ArrayList<>();
        var search = OrderSearch.of(
                instance,
                options.withThreads(threads),
                clock.reader(),
                found -> trace.add(new Point(found.elapsed().toNanos() / 1e9, found.value())));
        algorithm.accept(search);
        return new Answer(
                instance.sequence(search.best()),
                trace,
                instance.value(search.bound()),
                search.control().elapsed().toNanos() / 1e9);
    }

    @Override
    public void warmUp(Batch batch) {
        solve(batch, 0.5, 0);
    }

    private static String label(ColonyPart part) {
        return part.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
