package dev.hiveline.formats.internal.role;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.formats.Decisions;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.Answer;
import dev.hiveline.formats.internal.request.RowAnswers;
import dev.hiveline.formats.internal.table.JobNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The role of each row under a header, starting from the caller's choices, with the reason for it and any doubt. */
public final class Rows {
    private static final int MOST_PLAIN_REPORTED = 200;
    private static final int MOST_REPORTED = 1_000;

    private record Decision(
            RowRole role, String reason, @Nullable String doubt, List<RowRole> others) {}

    private final Table table;

    private final IdentityHashMap<Row, Decision> decisions = new IdentityHashMap<>();
    private final IdentityHashMap<Row, RowRole> told = new IdentityHashMap<>();
    private final int names;

    public Rows(Table table, RowAnswers answers) {
        this.table = table;
        names = table.find(Term.JOB);
        for (Row row : table.rows()) {
            // A star stands for every plain row.
            boolean starred = answers.has("*") && !JobNames.couldBeMistaken(label(row)) && row.values() > 0;
            answers.role(starred ? "*" : "", label(row), "#" + row.number())
                    .ifPresent(role -> told.put(row, RowRole.parse(role)));
        }
    }

    public Table table() {
        return table;
    }

    /** What the row's first cell says, or the cell that names it when a column of numbers comes first. */
    public String label(Row row) {
        return names >= 0 && !row.at(names).isEmpty() ? row.text(names) : row.label();
    }

    /** The role that the caller gave the row. */
    public @Nullable RowRole told(Row row) {
        return told.get(row);
    }

    public void assign(Row row, RowRole role, String reason) {
        decisions.put(row, new Decision(role, reason, null, List.of()));
    }

    /** Gives the role, and asks whether the row has one of the others. */
    void doubt(Row row, RowRole role, String cause, RowRole... others) {
        decisions.put(row, new Decision(role, cause, cause, List.of(others)));
    }

    public void leaveOut(Row row, String cause) {
        doubt(row, RowRole.LEFT_OUT, cause, RowRole.JOB);
    }

    boolean isInDoubt(Row row) {
        Decision decision = decisions.get(row);
        return decision != null && decision.doubt() != null;
    }

    /** Asks about the rows in doubt, and tells what became of all but the later plain ones. */
    public List<Decisions.Row> report(Warnings warnings) {
        var uses = new HashMap<String, Integer>();
        table.rows().forEach(row -> uses.merge(label(row).toLowerCase(Locale.ROOT), 1, Integer::sum));
        var plain = new Decision(RowRole.JOB, "it has durations", null, List.of());
        var reported = new ArrayList<Decisions.Row>();
        int plainCount = 0;
        for (Row row : table.rows()) {
            Decision decision = decisions.getOrDefault(row, plain);
            if (decisions.containsKey(row) ? reported.size() < MOST_REPORTED : ++plainCount <= MOST_PLAIN_REPORTED) {
                String label = label(row);
                boolean usable = uses.getOrDefault(label.toLowerCase(Locale.ROOT), 0) == 1
                        && Words.brief(label).equals(label);
                String key = usable && !label.isEmpty() ? label : "#" + row.number();

                reported.add(new Decisions.Row(
                        row.number(),
                        Words.brief(label),
                        decision.role().label(),
                        key,
                        decision.reason(),
                        decision.doubt() != null));
                if (decision.doubt() != null) {
                    ask(row, key, decision, warnings);
                }
            }
        }
        return reported;
    }

    private void ask(Row row, String key, Decision decision, Warnings warnings) {
        String outcome = switch (decision.role()) {
            case LEFT_OUT -> "was left out:";
            case JOB -> "was read as a job, but";
            default -> "was read as the " + decision.role().label() + " row, but";
        };
        warnings.ask(
                "%s (%s) %s %s."
                        .formatted(Table.capital(table.rowName(row)), quote(label(row)), outcome, decision.doubt()),
                ReadOption.ROWS,
                Stream.concat(Stream.of(decision.role()), decision.others().stream())
                        .map(role -> Answer.item(key, role.label()))
                        .toList());
    }
}
