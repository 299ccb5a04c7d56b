package dev.hiveline.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Move;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.Violation;
import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Link;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunStatus;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SchemaAndModelTest {
    private static final Shape REQUEST = Shape.named("Request");
    private static final RunRequest PLAIN = new RunRequest(
            null, Batch.builder().machines("Mix").job("A", 1).build(), SolveOptions.defaults(), List.of());

    @Test
    void everyFieldOfABatchIsInTheRequestWithTheSameType() throws NoSuchMethodException {
        for (BatchField<?> field : BatchField.all()) {
            var accessor = Batch.class.getMethod(field.name());
            assertThat(Batch.Builder.class.getMethod(field.name(), accessor.getReturnType()))
                    .isNotNull();
            assertThat(REQUEST.fields()).containsKey(field.name());
            assertAlike(REQUEST.fields().get(field.name()), accessor.getGenericReturnType());
        }
    }

    @Test
    void everyFieldOfTheRequestIsInTheModel() {
        Fields model = RequestBinding.fields(PLAIN);

        assertThat(REQUEST.fields().keySet())
                .filteredOn(name -> !name.equals("after"))
                .allSatisfy(model::get);
        assertThatThrownBy(() -> model.get("colour")).hasMessageContaining("colour");
    }

    @Test
    void whatIsLeftOutIsTheModelsDefault() {
        assertThat(written(REQUEST, RequestBinding.fields(PLAIN).with("after", null)))
                .containsExactly("machines", "blocking", "jobs", "machinesFreeAt");
        assertThat(written(Shape.named("Job"), Fields.of(Job.of("A", 1)).with("route", null)))
                .containsExactly("name", "durations");
    }

    @Test
    void choicesAreTheModelsConstants() {
        Map.of(
                        field("Request", "algorithm").shape(), Algorithm.class,
                        field("Request", "objective").shape(), Objective.class,
                        field("Request", "priority").shape(), Priority.class,
                        field("Clock", "unit").shape(), LineClock.Unit.class,
                        field("Violation", "kind").shape(), Violation.Kind.class,
                        field("Move", "kind").shape(), Move.Kind.class,
                        field("RankedChange", "kind").shape(), Change.Kind.class,
                        field("ExplanationLink", "kind").shape(), Link.Kind.class,
                        Shape.named("RunStatus"), RunStatus.class,
                        Shape.named("StopReason"), StopReason.class)
                .forEach((shape, type) -> assertThat(Arrays.stream(type.getEnumConstants()))
                        .map(FromModel::text)
                        .containsExactlyInAnyOrderElementsOf(shape.choices()));
    }

    @Test
    void listsMayBeAsLongAsTheEngineAllows() {
        Map.of(
                        field("Request", "machines"), Limits.MACHINES,
                        field("Request", "jobs"), Limits.JOBS,
                        field("Request", "setups"), Limits.SETUP_CELLS,
                        field("Request", "resources"), Limits.RESOURCES,
                        field("Request", "shifts"), Limits.SHIFTS,
                        field("Request", "closed"), Limits.CLOSED_STRETCHES,
                        field("Request", "started"), Limits.OPERATIONS,
                        field("Job", "durations"), Limits.MACHINES,
                        field("Result", "plan"), Limits.MACHINES + Limits.RESOURCES,
                        field("Result", "operations"), Limits.OPERATIONS)
                .forEach((field, limit) ->
                        assertThat(field.maxItems()).as(field.name()).isEqualTo(limit));
    }

    private static void assertAlike(Shape.Field field, Type model) {
        if (field.optional() && model instanceof Class<?> type && type.isPrimitive()) {
            assertThat(field.absent()).as("absent of " + field.name()).isNotNull();
        }
        assertAlike(field.name(), field.shape(), model);
    }

    private static void assertAlike(String name, Shape shape, Type model) {
        if (model == Plan.class) {
            assertAlike(name, shape.item(), ResourceOrder.class);
        } else if (model instanceof ParameterizedType generic) {
            assertThat(shape.type()).as(name).isEqualTo(generic.getRawType() == Map.class ? "map" : "array");
            assertAlike(name, shape.item(), generic.getActualTypeArguments()[0]);
        } else if (shape.type().equals("record")) {
            RecordComponent[] components = ((Class<?>) model).getRecordComponents();
            assertThat(List.of(components))
                    .map(RecordComponent::getName)
                    .containsExactlyInAnyOrderElementsOf(shape.fields().keySet().stream()
                            .filter(field -> !(model == Job.class && field.equals("route")))
                            .toList());
            for (RecordComponent component : components) {
                assertAlike(shape.fields().get(component.getName()), component.getGenericType());
            }
        } else {
            String type = ((Class<?>) model).getSimpleName().toLowerCase().replace("integer", "int");
            assertThat(shape.type()).as(name).isEqualTo(type.matches("double|int|long|boolean") ? type : "string");
        }
    }

    private static List<String> written(Shape shape, Fields model) {
        return shape.fields().values().stream()
                .filter(field -> FromModel.value(model, field.name(), field.absent(), field.keepEmpty()) != null)
                .map(Shape.Field::name)
                .toList();
    }

    private static Shape.Field field(String record, String name) {
        return Shape.named(record).fields().get(name);
    }
}
