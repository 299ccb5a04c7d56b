package dev.hiveline.messaging.mapping;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.live.Event;
import dev.hiveline.live.HistoryEntry;
import dev.hiveline.live.LiveStatus;
import dev.hiveline.live.PlanInForce;
import dev.hiveline.schemas.LineEvent;
import dev.hiveline.schemas.LineHistoryEntry;
import dev.hiveline.schemas.LinePlan;
import dev.hiveline.schemas.LineStatus;
import dev.hiveline.schemas.Request;
import dev.hiveline.wire.Fields;

/** What the topics of live lines carry. */
public final class LineMapping {
    private LineMapping() {}

    public static LineEvent toAvro(Event event) {
        return AvroRecords.fill(new LineEvent(), Fields.of(event));
    }

    /** Throws an {@link dev.hiveline.engine.InvalidInputException} for an event that is not well-formed. */
    public static Event fromAvro(LineEvent message) {
        return AvroRecords.fields(message).as(Event.class);
    }

    public static LineStatus toAvro(LiveStatus status) {
        return AvroRecords.fill(new LineStatus(), Fields.of(status));
    }

    public static LiveStatus fromAvro(LineStatus message) {
        return AvroRecords.fields(message).as(LiveStatus.class);
    }

    public static LineHistoryEntry toAvro(HistoryEntry entry) {
        return AvroRecords.fill(new LineHistoryEntry(), Fields.of(entry));
    }

    public static HistoryEntry fromAvro(LineHistoryEntry message) {
        return AvroRecords.fields(message).as(HistoryEntry.class);
    }

    public static LinePlan toAvro(PlanInForce plan) {
        RunRequest request = plan.request();
        return new LinePlan(
                plan.line(),
                plan.version(),
                plan.at(),
                plan.events(),
                ResultMapping.toAvro(plan.result()),
                request == null ? null : RequestMapping.toAvro(request));
    }

    public static PlanInForce fromAvro(LinePlan message) {
        RunResult result = ResultMapping.fromAvro(message.getResult());
        Request request = message.getRequest();
        return new PlanInForce(
                message.getLine().toString(),
                message.getVersion(),
                message.getAt().toString(),
                message.getEvents(),
                result,
                request == null ? null : RequestMapping.fromAvro(requireNonNull(result.id()), request));
    }
}
