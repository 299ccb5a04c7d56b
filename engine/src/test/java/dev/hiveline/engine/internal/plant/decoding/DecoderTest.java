package dev.hiveline.engine.internal.plant.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.RandomGoals;
import dev.hiveline.engine.RandomPlants;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Seeds;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Segments.Segment;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timetable.PlanTiming;
import dev.hiveline.engine.internal.timetable.Timetable;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DecoderTest {
    @Test
    void decodingFromTheFirstChangeGivesWhatDecodingEverythingGives() {
        Seeds.forEach(300, seed -> {
            var plant = new Plant(seed % 2 == 0 ? RandomPlants.of(seed, 12, 5, 3) : RandomGoals.of(seed, 12, 5, 3));
            var random = new Random(seed);
            var decoder = new Decoder(plant);
            Recipe recipe = decoder.recipe(IntStream.range(0, plant.jobs()).toArray());
            boolean works = decoder.decode(recipe, false);
            for (int change = 0; change < 12; change++) {
                int segment = random.nextInt(decoder.segments());
                int position = random.nextInt(plant.jobs());
                change(plant, decoder.segment(segment), recipe, recipe.order(segment), position, random);
                works = works ? decoder.decode(recipe, segment, position, false) : decoder.decode(recipe, false);

                var fresh = new Decoder(plant);
                assertThat(works).isEqualTo(fresh.decode(recipe, false));
                if (works) {
                    assertThat(times(plant, decoder::start)).isEqualTo(times(plant, fresh::start));
                    assertThat(decoder.cost()).isEqualTo(fresh.cost());
                }
                if (works && !plant.pricing().startsLate()) {
                    assertAgreesWithTheEvaluator(plant, decoder, recipe);
                }
            }
        });
    }

    @ParameterizedTest
    @EnumSource(Queueing.class)
    void decodingAllSegmentsSideBySideGivesWhatDecodingThemInTurnGives(Queueing queueing) {
        var compared = new AtomicInteger();
        Seeds.forEach(200, seed -> {
            var plant = new Plant(seed % 2 == 0 ? RandomPlants.of(seed, 14, 5, 3) : RandomGoals.of(seed, 14, 5, 3));
            var random = new Random(seed);
            var decoder = new Decoder(plant);
            Recipe recipe = decoder.recipe(IntStream.range(0, plant.jobs()).toArray());
            int valid = 0;
            for (int change = 0; change < 12; change++) {
                int segment = queueing == Queueing.AS_WRITTEN ? random.nextInt(decoder.segments()) : 0;
                int position = random.nextInt(plant.jobs());
                change(plant, decoder.segment(segment), recipe, recipe.order(segment), position, random);
                decoder.rewindAll(recipe, Math.min(valid, position));
                boolean works = decoder.advanceAll(recipe, queueing, random.nextInt(plant.jobs()))
                        && decoder.advanceAll(recipe, queueing, plant.jobs());
                valid = works ? plant.jobs() : 0;

                if (works) {
                    var fresh = new Decoder(plant);
                    assertThat(fresh.decode(recipe, false)).isTrue();
                    assertThat(times(plant, decoder::start)).isEqualTo(times(plant, fresh::start));
                    assertThat(decoder.cost()).isEqualTo(fresh.cost());
                    compared.addAndGet(decoder.segments() > 1 ? 1 : 0);
                }
            }
        });
        assertThat(compared).hasValueGreaterThan(100);
    }

    @Test
    void aJobThatIsThereGoesBeforeOneThatAResourceWouldWaitFor() {
        var plant = new Plant(Batch.builder()
                .machines("Mix", "Fill")
                .resources(List.of(Resource.of("Left", "Mix"), Resource.of("Right", "Mix")))
                .job("Slow", 50, 10)
                .job("Quick", 5, 10)
                .build());
        var decoder = new Decoder(plant);
        ToLongFunction<Queueing> makespan = queueing -> {
            Recipe recipe = decoder.recipe(new int[] {0, 1});
            decoder.rewindAll(recipe, 0);
            decoder.advanceAll(recipe, queueing, 2);
            return decoder.cost().makespan();
        };

        assertThat(makespan.applyAsLong(Queueing.IN_ORDER)).isEqualTo(Ticks.of(70));
        assertThat(makespan.applyAsLong(Queueing.WITHOUT_DELAY)).isEqualTo(Ticks.of(60));
    }

    @Test
    void jobsServedAsTheyComeGetThePlanThatTheEvaluatorGivesTheirSequence() {
        Seeds.forEach(300, seed -> {
            Batch batch = RandomPlants.of(seed, 12, 5, 3);
            var plant = new Plant(batch);
            var decoder = new Decoder(plant);
            Recipe recipe = decoder.recipe(
                    batch.givenOrder().stream().mapToInt(plant::jobNumber).toArray());

            if (decoder.decode(recipe, true)) {
                assertThat(decoder.plan(recipe).toPlan(plant))
                        .isEqualTo(Schedule.of(batch, batch.givenOrder()).plan());
            } else {
                assertThat(batch.pinned()).isNotEmpty();
            }
        });
    }

    private static void change(Plant plant, Segment segment, Recipe recipe, int[] order, int position, Random random) {
        int job = order[position];
        if (random.nextBoolean()) {
            int other = random.nextInt(position, order.length);
            order[position] = order[other];
            order[other] = job;
        } else {
            int op = plant.operation(job, random.nextInt(segment.from(), segment.to()));
            int[] options = plant.options(op);
            recipe.choices()[op] = plant.isOpen(op) ? options[random.nextInt(options.length)] : Plant.NONE;
        }
    }

    private static void assertAgreesWithTheEvaluator(Plant plant, Decoder decoder, Recipe recipe) {
        Timetable plain = new PlanTiming(plant).of(decoder.plan(recipe)).orElseThrow();
        assertThat(times(plant, decoder::start)).isEqualTo(times(plant, plain::start));
        assertThat(decoder.cost()).isEqualTo(plain.cost());
    }

    private static long[] times(Plant plant, IntToLongFunction time) {
        return IntStream.range(0, plant.operations())
                .filter(plant::visits)
                .mapToLong(time)
                .toArray();
    }
}
