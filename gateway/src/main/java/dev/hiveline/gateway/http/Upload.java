package dev.hiveline.gateway.http;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a caller sent to be read as a request.
 *
 * @param setups a second file; empty when there is none
 * @param options the query parameters and form fields
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Upload(byte[] file, byte[] setups, Map<String, String> options) {
    Upload without(String option) {
        Map<String, String> rest = new LinkedHashMap<>(options);
        rest.remove(option);
        return new Upload(file, setups, rest);
    }
}
