package dev.hiveline.messaging.serde;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.schemas.Request;

/** Reads a request that was published as plain JSON, by the rules of the HTTP API. */
final class JsonRequests {
    private JsonRequests() {}

    static Request read(byte[] json) {
        try {
            return RequestMapping.toAvro(Requests.read(json, ReadOptions.none()).request());
        } catch (InvalidInputException fault) {
            throw new BadRecordException(fault.code(), String.valueOf(fault.getMessage()), fault);
        }
    }
}
