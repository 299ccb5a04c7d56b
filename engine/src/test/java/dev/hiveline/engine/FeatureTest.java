package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.PlantEngine;
import dev.hiveline.engine.internal.plant.parallel.ParallelLine;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeatureTest {
    /** These change no schedule, or only through a field that is a feature. */
    private static final Set<String> NO_FEATURES = Set.of(
            "machines",
            "jobs",
            "previousFamily",
            "objective",
            "clock",
            "baseline",
            "margin",
            "name",
            "durations",
            "dueAt",
            "weight",
            "family",
            "notes",
            "machine",
            "freeAt",
            "size",
            "mixesFamilies");

    @Test
    void everyFieldIsAFeatureOrIsKnownToChangeNothing() {
        Stream<String> ofParts = Stream.of(Job.class, Resource.class)
                .flatMap(type -> Arrays.stream(type.getRecordComponents()))
                .map(RecordComponent::getName);

        assertThat(Stream.concat(BatchField.all().stream().map(BatchField::name), ofParts)
                        .filter(name -> !NO_FEATURES.contains(name)))
                .allSatisfy(name -> assertThat(Feature.byLabel(name)).as(name).isPresent());
    }

    @Test
    void thePlantSearchSupportsEveryFeature() {
        assertThat(PlantEngine.SUPPORTS).containsExactlyInAnyOrder(Feature.values());
    }

    @Test
    void aBatchHasTheFeaturesThatItUsesAndNamesTheFirstThatMakesItAPlant() {
        Batch.Builder line = Batch.builder().machines("Mix", "Fill").job("A", 1, 2);
        assertThat(line.build().features()).isEmpty();
        assertThat(line.blocking(Rule.RSB).build().plantField()).isEmpty();

        Batch plant = line.job(Job.of("B", 1, 1).withDeadline(9.0)).build();

        assertThat(plant.features()).containsExactly(Feature.BLOCKING, Feature.DEADLINE);
        assertThat(plant.plantField()).contains("jobs[1].deadline");
    }

    @Test
    void theSearchForParallelLinesLeavesAnyOtherFeatureToTheGeneralSearch() {
        Batch.Builder line = Batch.builder()
                .machines("Mix", "Fill")
                .resources(List.of(Resource.of("M1", "Mix"), Resource.of("M2", "Mix")))
                .job("A", 1, 2)
                .job("B", 3, 1)
                .job("C", 2, 2);

        assertThat(ParallelLine.of(new Plant(line.build()))).isPresent();
        assertThat(ParallelLine.of(new Plant(line.pinned(List.of("B")).build())))
                .isEmpty();
    }

    @Test
    void aCopyOfABatchKeepsEveryField() {
        Seeds.forEach(100, seed -> {
            Batch batch = RandomPlants.of(seed, 6, 4, 3);
            Batch.Builder fieldByField = Batch.builder();
            BatchField.all().forEach(field -> copy(field, batch, fieldByField));

            assertThat(batch.toBuilder().build()).isEqualTo(batch).isEqualTo(fieldByField.build());
        });
    }

    private static <T> void copy(BatchField<T> field, Batch from, Batch.Builder to) {
        to.set(field, from.get(field));
    }
}
