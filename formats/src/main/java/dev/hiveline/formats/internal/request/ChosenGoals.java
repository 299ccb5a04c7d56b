package dev.hiveline.formats.internal.request;

import dev.hiveline.engine.Goal;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the options say is to be minimised, by an objective or by goals. */
public final class ChosenGoals {
    private ChosenGoals() {}

    public static boolean have(ReadOptions options, Predicate<Goal.Term> test) {
        return Stream.concat(options.get(ReadOption.GOALS).stream(), options.get(ReadOption.OBJECTIVE).stream())
                .flatMap(levels -> Goal.parseAll(levels).stream())
                .flatMap(goal -> goal.parts().stream())
                .anyMatch(part -> test.test(part.term()));
    }

    /** Whether the options leave this one open. Goals and an objective each settle the other too. */
    public static boolean leaveOpen(ReadOptions options, ReadOption option) {
        List<ReadOption> either = List.of(ReadOption.GOALS, ReadOption.OBJECTIVE);
        return (either.contains(option) ? either : List.of(option))
                .stream().allMatch(each -> options.get(each).isEmpty());
    }
}
