package dev.hiveline.gateway.http;

import dev.hiveline.formats.Ambiguity;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An error, as RFC 9457 describes it.
 *
 * @param type always about:blank; the code tells errors apart
 * @param title the phrase of the HTTP status
 * @param status the HTTP status
 * @param code a stable name for the kind of fault
 * @param detail the cause, for people
 * @param instance the path that was called
 * @param field the field, parameter or cell at fault
 * @param option the reading option that settles an ambiguous file
 * @param choices the values of that option
 */
@Schema(name = "Problem")
record Problem(
        String type,
        String title,
        int status,
        String code,
        String detail,
        String instance,
        @Nullable String field,
        @Nullable String option,
        @Nullable List<String> choices) {

    Problem settledBy(Ambiguity doubt) {
        return new Problem(
                type,
                title,
                status,
                code,
                detail,
                instance,
                field,
                doubt.option().key(),
                doubt.choices());
    }
}
