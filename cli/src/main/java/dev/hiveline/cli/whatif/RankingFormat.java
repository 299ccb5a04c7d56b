package dev.hiveline.cli.whatif;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.hiveline.cli.whatif.Ranking.Buffer;
import dev.hiveline.cli.whatif.Ranking.Outcome;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.OutputFormat;
import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The two ways to print a {@link Ranking}. */
public enum RankingFormat {
    TABLE,
    JSON;

    public static RankingFormat of(OutputFormat format) {
        return switch (format) {
            case TABLE -> TABLE;
            case JSON -> JSON;
            default ->
                throw new InvalidInputException("format", "what-if writes table or json, not " + format.label() + ".");
        };
    }

    public void write(Ranking ranking, OutputStream out) throws IOException {
        if (this == TABLE) {
            out.write(table(ranking).getBytes(UTF_8));
        } else {
            try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
                json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
                writeJson(ranking, json);
            }
        }
    }

    private static String table(Ranking ranking) {
        String value = Text.number(ranking.asItIs().value());
        var text = new StringBuilder("As it is, the line has %s %s%s.\n\n"
                .formatted(ranking.objective().label(), value, ranking.asItIs().isOptimal() ? " (optimal)" : ""));
        if (ranking.buffers().isEmpty()) {
            return text + "No transition blocks, so there is no buffer to try. --blocking sets the rules.\n";
        }
        int width = Math.max(ranking.objective().label().length(), value.length() + ".125".length());
        String row = "%" + width + "s  %6s  %" + width + "s  %-6s  %s\n";
        text.append(row.formatted("Saves", "%", ranking.objective().label(), "Now", "With a buffer between"));
        for (Buffer buffer : ranking.buffers()) {
            text.append(row.formatted(
                    (ranking.isProven(buffer) ? "" : "~") + Text.number(ranking.saving(buffer)),
                    "%.1f".formatted(ranking.savingPercent(buffer)),
                    Text.number(buffer.outcome().value()),
                    buffer.rule().label(),
                    Text.safe(buffer.from() + " and " + buffer.to())));
        }
        if (!ranking.buffers().stream().allMatch(ranking::isProven)) {
            text.append("\n~ compares the best orders found, which are not proven optimal.\n");
        }
        return text.toString();
    }

    private static void writeJson(Ranking ranking, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("status", ranking.stopped() ? "STOPPED" : "COMPLETED");
        json.writeStringField("objective", ranking.objective().label());
        writeOutcome(ranking.asItIs(), json);
        json.writeArrayFieldStart("buffers");
        for (Buffer buffer : ranking.buffers()) {
            json.writeStartObject();
            json.writeStringField("from", buffer.from());
            json.writeStringField("to", buffer.to());
            json.writeStringField("rule", buffer.rule().label());
            writeNumber("saving", ranking.saving(buffer), json);
            writeNumber("savingPercent", ranking.savingPercent(buffer), json);
            json.writeBooleanField("proven", ranking.isProven(buffer));
            writeOutcome(buffer.outcome(), json);
            json.writeEndObject();
        }
        json.writeEndArray();
        writeTexts("warnings", ranking.warnings(), json);
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private static void writeOutcome(Outcome outcome, JsonGenerator json) throws IOException {
        writeNumber("objectiveValue", outcome.value(), json);
        writeNumber("lowerBound", outcome.lowerBound(), json);
        writeTexts("sequence", outcome.sequence(), json);
    }

    private static void writeNumber(String field, double value, JsonGenerator json) throws IOException {
        json.writeFieldName(field);
        json.writeNumber(Text.number(value));
    }

    private static void writeTexts(String field, List<String> texts, JsonGenerator json) throws IOException {
        json.writeFieldName(field);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
}
