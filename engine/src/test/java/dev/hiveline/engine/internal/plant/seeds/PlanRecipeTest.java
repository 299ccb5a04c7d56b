package dev.hiveline.engine.internal.plant.seeds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Seeds;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlanRecipeTest {
    @Test
    void aPlanThatTheDecoderMadeBecomesARecipeThatNamesHardlyAnyResource() {
        Seeds.forEach(20, seed -> {
            Batch line = Taillard.generate(1 + (int) seed, 40, 3);
            var plant = new Plant(line.toBuilder()
                    .resources(IntStream.range(0, 9)
                            .mapToObj(r -> Resource.of("R" + r, line.machines().get(r / 3)))
                            .toList())
                    .blocking(List.of(Rule.RSB, Rule.WB))
                    .build());
            var decoder = new Decoder(plant);
            Recipe made =
                    decoder.recipe(IntStream.range(0, 40).map(at -> 7 * at % 40).toArray());
            decoder.decode(made, false);
            Plan plan = decoder.plan(made).toPlan(plant);

            Recipe found = PlanRecipe.loosest(plant, decoder, PlanRecipe.of(plant, decoder, plan), List.of(0));

            assertThat(decoder.decode(found, false)).isTrue();
            assertThat(decoder.plan(found).toPlan(plant)).isEqualTo(plan);
            assertThat(Arrays.stream(found.choices())
                            .filter(r -> r != Plant.NONE)
                            .count())
                    .isLessThan(plant.operations() / 10);
        });
    }
}
