package dev.hiveline.messaging.mapping;

import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Score;
import dev.hiveline.schemas.Trade;
import dev.hiveline.wire.Fields;
import java.util.List;
import java.util.stream.Stream;

/** A plan as the trades topic carries it. */
public final class TradeMapping {
    private TradeMapping() {}

    /** Sets the sequence, the plan and the score. */
    public static void setPlan(Trade message, Improvement found) {
        Fields queues = name -> PlanMapping.write(found.plan(), found.sequence());
        AvroRecords.put(message, message.getSchema().getField("plan"), queues, null, false);
        message.setSequence(List.copyOf(found.sequence()));
        message.setScore(figures(found.score()));
    }

    /** A score as the field of that name lists it. */
    public static List<Double> figures(Score score) {
        return Stream.concat(Stream.of(score.violation(), score.value(), score.makespan()), score.goalValues().stream())
                .toList();
    }

    public static List<String> sequence(Trade message) {
        return AvroRecords.fields(message).list("sequence", String.class);
    }

    /**
     * The plan; empty when the sequence says it all.
     *
     * @throws InvalidInputException if it does not fit the message's sequence
     */
    public static Plan plan(Trade message) {
        return PlanMapping.read(AvroRecords.fields(message));
    }
}
