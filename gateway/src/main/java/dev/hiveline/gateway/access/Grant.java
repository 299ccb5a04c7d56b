package dev.hiveline.gateway.access;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hiveline.gateway.runs.Line;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Run;
import io.micronaut.http.HttpRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a caller may do, and where.
 *
 * @param lines absent for every line, and for the runs that name none
 */
public record Grant(Role role, @Nullable List<String> lines) {
    public static final Grant ALL = new Grant(Role.READ_WRITE, null);

    private static final String ATTRIBUTE = Grant.class.getName();

    /** That of a request which has been admitted to a guarded route. */
    public static Grant of(HttpRequest<?> request) {
        return request.getAttribute(ATTRIBUTE, Grant.class).orElseThrow();
    }

    void keepIn(HttpRequest<?> request) {
        request.setAttribute(ATTRIBUTE, this);
    }

    public boolean covers(@Nullable String line) {
        return lines == null || (line != null && lines.contains(line));
    }

    public boolean covers(Run run) {
        return covers(Line.nameOf(run));
    }

    /** Refuses a line that is not the caller's, whether or not there is one of that name. */
    public String require(@Nullable String line) {
        if (!covers(line)) {
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    "line",
                    "This token is limited to these lines: " + String.join(", ", requireNonNull(lines)) + ".");
        }
        return requireNonNullElse(line, "");
    }
}
