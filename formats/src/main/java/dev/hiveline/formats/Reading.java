package dev.hiveline.formats;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.internal.json.RequestWriter;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * A request and the account of how it was read.
 *
 * @param request valid, with every warning in {@link RunRequest#warnings()}
 * @param source how the file was read
 */
public record Reading(RunRequest request, Source source) {
    /** One line, safe for a terminal, that lets the author see at a glance whether the file was understood. */
    public String summary() {
        Batch batch = request.batch();
        var parts = new ArrayList<String>();
        parts.add("Read " + Words.count(batch.jobs().size(), "job") + " on "
                + Words.count(batch.machines().size(), "machine") + " (" + Words.list(batch.machines()) + ") from "
                + origin());
        if (batch.blocking().stream().anyMatch(rule -> rule != Rule.WB)) {
            parts.add("blocking "
                    + Words.list(batch.blocking().stream().map(Rule::label).toList()));
        } else {
            parts.add("no blocking");
        }
        for (String role : List.of("ready", "due", "weight", "family", "left-out")) {
            List<String> names = source.columns().stream()
                    .filter(column -> column.role().equals(role))
                    .map(Source.Column::name)
                    .toList();
            if (!names.isEmpty()) {
                parts.add(role.replace('-', ' ') + ": " + Words.list(names));
            }
        }
        if (batch.machinesFreeAt().stream().anyMatch(time -> time > 0)) {
            parts.add("machines free at "
                    + Words.list(
                            batch.machinesFreeAt().stream().map(Text::number).toList()));
        }
        if (!batch.setups().isEmpty()) {
            parts.add(Words.count(batch.setups().size(), "setup"));
        }
        return Text.safe(String.join("; ", parts) + ".");
    }

    /** Writes {@code {"request", "warnings", "read"}}, and leaves the stream open. */
    public void writeJson(OutputStream out) throws IOException {
        RequestWriter.writeReading(this, out);
    }

    private String origin() {
        String layout = source.layout();
        String rows = layout == null ? "" : ", one row per " + layout.replace("-rows", "");
        return switch (source.format()) {
            case "json" -> "JSON";
            case "csv" -> "CSV (" + source.encoding() + ", " + source.separator() + ")" + rows;
            case "xlsx" -> "sheet " + quote(String.valueOf(source.sheet())) + rows;
            case "built-in" -> "Taillard's " + source.instance();
            default ->
                "benchmark instance " + source.instance() + " of "
                        + source.instances().size() + rows;
        };
    }
}
