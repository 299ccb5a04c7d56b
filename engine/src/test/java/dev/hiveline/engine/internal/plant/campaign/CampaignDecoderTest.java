package dev.hiveline.engine.internal.plant.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.RandomGoals;
import dev.hiveline.engine.RandomPlants;
import dev.hiveline.engine.Seeds;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.timetable.PlanTiming;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CampaignDecoderTest {
    @Test
    void everyOutlineIsAPlanWithTheSetupsThatItPromises() {
        var compared = new AtomicInteger();
        Seeds.forEach(400, seed -> {
            Batch batch = seed % 2 == 0 ? RandomPlants.of(seed, 24, 4, 3) : RandomGoals.of(seed, 24, 4, 3);
            var plant = new Plant(batch.toBuilder()
                    .objective(Objective.MAKESPAN)
                    .goals(Goal.parseAll("setup-time"))
                    .build());
            var decoder = new Decoder(plant);
            Recipe whole = decoder.recipe(IntStream.range(0, plant.jobs()).toArray());
            if (!decoder.decode(whole, false)) {
                return;
            }
            var kinds = new JobKinds(
                    plant, new KeptFront(plant, decoder, whole, job -> job < seed % 3), plant.pricing()::dueAt);
            if (kinds.steps() > 0 && kinds.count() > 0) {
                walk(plant, decoder, new Campaigns(plant, kinds), new SplittableRandom(seed));
                compared.incrementAndGet();
            }
        });
        assertThat(compared).hasValueGreaterThan(60);
    }

    /** What the kept front takes for setups is the same in every outline. */
    private static void walk(Plant plant, Decoder decoder, Campaigns list, SplittableRandom random) {
        var draws = new CampaignDraw(plant, list, random);
        var outline = new CampaignDecoder(plant, decoder, list, 1000);
        decoder.rewindAll(outline.recipe(), 0);
        assertThat(outline.decode((job, end) -> 0, 0)).isZero();
        long ofFront = decoder.cost().value() - list.setupTime();
        for (int change = 0; change < 25; change++) {
            draws.change();
            assertThat(outline.decode((job, end) -> 1, 0.5)).isInfinite();

            assertThat(outline.decode((job, end) -> 1, plant.jobs()))
                    .isEqualTo(list.kinds().front().rest().length);

            var timed = new PlanTiming(plant).of(decoder.plan(outline.recipe())).orElseThrow();
            assertThat(timed.cost()).isEqualTo(decoder.cost());
            assertThat(timed.cost().value()).isEqualTo(ofFront + list.setupTime());
        }
    }
}
