package dev.hiveline.messaging.mapping;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Score;
import dev.hiveline.schemas.Progress;
import dev.hiveline.wire.Fields;
import java.util.List;
import java.util.Objects;

/** The best plan of a run and its score, as the progress topic carries them. */
public final class ProgressMapping {
    private ProgressMapping() {}

    /**
     * Sets the sequence, the plan and the score.
     *
     * @param plan empty when the sequence says it all
     */
    public static void setBest(Progress message, List<String> sequence, Plan plan, Score score) {
        Fields queues = name -> PlanMapping.write(plan, sequence);
        AvroRecords.put(message, message.getSchema().getField("plan"), queues, null, false);
        message.setSequence(List.copyOf(sequence));
        message.setObjectiveValue(score.value());
        message.setGoalValues(score.goalValues().isEmpty() ? null : score.goalValues());
        message.setViolation(score.violation() == 0 ? null : score.violation());
        message.setMakespan(Double.isFinite(score.makespan()) ? score.makespan() : null);
    }

    public static List<String> sequence(Progress message) {
        return AvroRecords.fields(message).list("sequence", String.class);
    }

    /**
     * The plan; empty when the sequence says it all.
     *
     * @throws InvalidInputException if it does not fit the message's sequence
     */
    public static Plan plan(Progress message) {
        return PlanMapping.read(AvroRecords.fields(message));
    }

    /** The score, which reads no list but goalValues. A makespan that an older worker left out is infinite, and so loses a tie. */
    public static Score score(Progress message) {
        return new Score(
                Objects.requireNonNullElse(message.getViolation(), 0.0),
                message.getObjectiveValue(),
                Objects.requireNonNullElse(message.getMakespan(), Double.POSITIVE_INFINITY),
                Objects.requireNonNullElse(message.getGoalValues(), List.of()));
    }

    /**
     * The timetable of the message's plan, or else of its sequence.
     *
     * @throws InvalidInputException if that does not fit the batch
     */
    public static Schedule schedule(Batch batch, Progress message) {
        Plan plan = plan(message);
        return plan.isEmpty() ? Schedule.of(batch, sequence(message)) : Schedule.of(batch, plan);
    }
}
