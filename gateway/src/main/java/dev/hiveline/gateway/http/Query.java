package dev.hiveline.gateway.http;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.gateway.access.AccessControl;
import io.micronaut.http.HttpRequest;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads query parameters strictly: a misspelt or repeated one is an error, not a silent default. */
final class Query {
    private Query() {}

    /** Every parameter but the token. A semicolon is a value, as in {@code separator=;}. */
    static Map<String, String> all(HttpRequest<?> request) {
        Map<String, String> values = new LinkedHashMap<>();
        QueryStringDecoder.builder()
                .semicolonIsNormalChar(true)
                .build(request.getUri())
                .parameters()
                .forEach((name, given) -> given.forEach(value -> add(values, name, value)));
        values.remove(AccessControl.TOKEN_PARAMETER);
        return values;
    }

    static Map<String, String> only(HttpRequest<?> request, String... known) {
        Map<String, String> values = all(request);
        for (String name : values.keySet()) {
            if (!List.of(known).contains(name)) {
                throw new InvalidInputException(
                        name,
                        "Unknown query parameter \"%s\". This route takes %s."
                                .formatted(name, known.length == 0 ? "none" : String.join(", ", known)));
            }
        }
        return values;
    }

    static int limit(String text, int most) {
        int limit = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (limit < 1 || limit > most) {
            throw new InvalidInputException(
                    "limit", "limit is \"" + text + "\". It must be a whole number from 1 to " + most + ".");
        }
        return limit;
    }

    static void add(Map<String, String> values, String name, String value) {
        if (values.putIfAbsent(name, value) != null) {
            throw new InvalidInputException(name, "The parameter \"" + name + "\" is given twice.");
        }
    }
}
