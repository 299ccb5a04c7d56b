package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * What has the most work and setup time. It is a step, unless a resource there also serves other steps, whose work
 * would then be counted to it. It is then the busiest resource.
 */
record Bottleneck(String name, List<ResourceUse> resources) {
    static Bottleneck of(Schedule schedule, OwnNames names) {
        String step = schedule.bottleneck();
        List<ResourceUse> uses = schedule.resources().stream()
                .filter(use -> names.byPosition() || use.serves(step))
                .toList();
        if (uses.stream().allMatch(use -> use.also().isEmpty())) {
            return new Bottleneck(step, uses);
        }
        ResourceUse busiest = Collections.max(uses, Comparator.comparingDouble(use -> use.busy() + use.setup()));
        return new Bottleneck(busiest.resource(), List.of(busiest));
    }
}
