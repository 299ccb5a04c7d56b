package dev.hiveline.engine.internal.plant.colony;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.RandomPlants;
import dev.hiveline.engine.Seeds;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecipeChangeTest {
    @Test
    void everyDrawnMoveKeepsAllJobsInEverySegmentAndCanBeTakenBack() {
        Seeds.forEach(100, seed -> {
            var plant = new Plant(RandomPlants.of(seed, 20, 5, 3));
            var random = new SplittableRandom(seed);
            var decoder = new Decoder(plant);
            int[] all = IntStream.range(0, plant.jobs()).toArray();
            Recipe recipe = decoder.recipe(all);
            var move = new Exchange();
            var draws = new ExchangeDraw(plant.changeovers(), move, random);
            var change = new RecipeChange(plant, decoder, recipe, false, random);
            for (int tries = 0; tries < 60; tries++) {
                var before = new Recipe(recipe);
                int segment = random.nextInt(decoder.segments());
                if (!draws.draw(
                        recipe.order(segment), random.nextInt(all.length), all.length, false, random.nextBoolean())) {
                    continue;
                }
                change.reorder(move, segment, random.nextInt(segment, decoder.segments()) + 1, false);

                assertThat(recipe.order(segment)).isNotEqualTo(before.order(segment));
                for (int s = 0; s < decoder.segments(); s++) {
                    assertThat(Arrays.stream(recipe.order(s)).sorted().toArray())
                            .isEqualTo(all);
                    assertThat(Arrays.copyOf(recipe.order(s), change.first()))
                            .isEqualTo(Arrays.copyOf(before.order(s), change.first()));
                }
                if (random.nextBoolean()) {
                    change.undo();
                    IntStream.range(0, decoder.segments())
                            .forEach(s -> assertThat(recipe.order(s)).isEqualTo(before.order(s)));
                }
            }
        });
    }
}
