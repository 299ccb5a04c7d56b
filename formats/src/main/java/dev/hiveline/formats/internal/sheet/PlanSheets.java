package dev.hiveline.formats.internal.sheet;

import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Locks and plans as tables, with a row for each mention of a job on a resource. */
final class PlanSheets {
    private record Mention<T>(T list, int at) {
        <V> @Nullable V of(Function<T, List<V>> values) {
            List<V> all = values.apply(list);
            return at < all.size() ? all.get(at) : null;
        }
    }

    private PlanSheets() {}

    static Sheet locks(List<Lock> locks) {
        Sheet.Builder<Mention<Lock>> sheet = mentions(locks, Lock::jobs)
                .column("Resource", each -> each.list.resource())
                .column("Job", each -> each.of(Lock::jobs))
                .optional("Step", each -> each.of(Lock::machines));
        if (locks.stream().anyMatch(lock -> !lock.frozen().isEmpty())) {
            sheet.column("Frozen", each -> isFrozen(each.list, each.at) ? "yes" : null);
        }
        return sheet.named("Locks");
    }

    /** Of a job's mentions, a freeze has added the last ones. */
    private static boolean isFrozen(Lock lock, int at) {
        List<String> jobs = lock.jobs();
        return Collections.frequency(jobs.subList(at, jobs.size()), jobs.get(at))
                <= Collections.frequency(lock.frozen(), jobs.get(at));
    }

    static Sheet plan(Plan plan) {
        return mentions(plan.orders(), ResourceOrder::jobs)
                .column("Resource", each -> each.list.resource())
                .column("Job", each -> each.of(ResourceOrder::jobs))
                .optional("Step", each -> each.of(ResourceOrder::machines))
                .optional("Load", each -> each.of(ResourceOrder::loads))
                .optional("Buffer turn", each -> each.of(ResourceOrder::turns))
                .optional("Start turn", each -> each.of(ResourceOrder::startTurns))
                .optional("Setup turn", each -> each.of(ResourceOrder::setupTurns))
                .named("Initial plan");
    }

    private static <T> Sheet.Builder<Mention<T>> mentions(List<T> lists, Function<T, List<String>> jobs) {
        return new Sheet.Builder<>(lists.stream()
                .flatMap(list -> IntStream.range(0, jobs.apply(list).size()).mapToObj(at -> new Mention<>(list, at)))
                .toList());
    }
}
