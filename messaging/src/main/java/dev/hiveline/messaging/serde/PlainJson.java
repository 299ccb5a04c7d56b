package dev.hiveline.messaging.serde;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.HttpWords;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Requests;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.schemas.Request;
import java.util.Arrays;

/** Values that a producer has written as JSON, with no schema. */
public final class PlainJson {
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private PlainJson() {}

    /** Whether a value begins as a JSON object or list does, which no framing of Avro does. */
    public static boolean is(byte[] value) {
        int mark = BYTE_ORDER_MARK.length;
        int at = value.length >= mark && Arrays.equals(value, 0, mark, BYTE_ORDER_MARK, 0, mark) ? mark : 0;
        while (at < value.length && " \t\r\n".indexOf(value[at]) >= 0) {
            at++;
        }
        return at < value.length && (value[at] == '{' || value[at] == '[');
    }

    /** Reads a request by the rules of the HTTP API. */
    static Request request(byte[] json) {
        try {
            return RequestMapping.toAvro(
                    Requests.read(json, ReadOptions.none(), HttpWords::of).request());
        } catch (InvalidInputException fault) {
            throw new BadRecordException(fault.code(), String.valueOf(fault.getMessage()), fault);
        }
    }
}
