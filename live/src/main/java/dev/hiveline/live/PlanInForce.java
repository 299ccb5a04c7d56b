package dev.hiveline.live;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import org.jspecify.annotations.Nullable;

/**
 * A plan that came into force; {@code line-plan.avsc} describes the fields.
 *
 * @param result has no schedule if nothing is left to plan
 * @param request absent in that case
 */
public record PlanInForce(
        String line,
        long version,
        String at,
        long events,
        RunResult result,
        @Nullable RunRequest request) implements LiveLine.Part {}
