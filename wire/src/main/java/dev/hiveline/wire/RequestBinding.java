package dev.hiveline.wire;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.RunRequest;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** A request's fields are those of its run, its batch and its search options. */
public final class RequestBinding {
    private static final String WITH = "with";

    /** The setters that have an accessor of the same name and type in the batch. */
    private static final List<Method> BATCH_SETTERS = setters(Batch.Builder.class).stream()
            .filter(setter -> {
                Method accessor = Methods.accessors(Batch.class).get(setter.getName());
                return accessor != null && accessor.getReturnType() == setter.getParameterTypes()[0];
            })
            .toList();

    private static final List<Method> OPTION_SETTERS = setters(SolveOptions.class).stream()
            .filter(setter -> setter.getName().startsWith(WITH))
            .toList();

    private RequestBinding() {}

    public static Fields fields(RunRequest request) {
        SolveOptions options = request.options();
        return Fields.of(request, request.batch(), options)
                .with(
                        "objective",
                        request.batch().goals().isEmpty() ? request.batch().objective() : null)
                .with("timeLimitSeconds", options.timeLimit())
                .with("noImprovementSeconds", options.maxTimeWithoutImprovement());
    }

    /** Sets the parts of the batch that have a value. */
    public static Batch.Builder fill(Batch.Builder batch, Fields fields) {
        if (fields.get("objective") != null && fields.get("goals") instanceof List<?> goals && !goals.isEmpty()) {
            throw bothGoalsAndObjective();
        }
        BATCH_SETTERS.forEach(setter -> set(setter, batch, fields, setter.getName()));
        return batch;
    }

    /** A batch cannot tell the default objective from one that was given, so each reader must. */
    public static InvalidInputException bothGoalsAndObjective() {
        return new InvalidInputException(
                "goals",
                "goals replaces objective, and both are given. Remove the objective, or make it the first goal.");
    }

    public static SolveOptions options(Fields fields) {
        Object options = SolveOptions.defaults();
        for (Method setter : OPTION_SETTERS) {
            String name = setter.getName().substring(WITH.length());
            options = set(setter, options, fields, Character.toLowerCase(name.charAt(0)) + name.substring(1));
        }
        return (SolveOptions) options;
    }

    private static Object set(Method setter, Object target, Fields fields, String name) {
        Object value = fields.get(name);
        if (value == null) {
            return target;
        }
        Object argument = ToModel.convert(value, setter.getGenericParameterTypes()[0], name);
        return Objects.requireNonNull(Methods.call(setter, target, argument));
    }

    /** In a fixed order, so that of several faults the same one is always reported. */
    private static List<Method> setters(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getParameterCount() == 1)
                .sorted(Comparator.comparing(Method::getName))
                .toList();
    }
}
