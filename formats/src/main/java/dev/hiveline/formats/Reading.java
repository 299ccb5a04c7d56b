package dev.hiveline.formats;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.internal.json.ReadingWriter;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A request and the account of how it was read.
 *
 * @param request valid, with every warning in {@link RunRequest#warnings()}
 * @param source how the file was read
 */
public record Reading(RunRequest request, Source source) {
    /** How many of the first and of the last jobs an overview names, since a stray row stands at one end. */
    private static final int END_JOBS = 4;

    /** One line, safe for a terminal, that lets the author see at a glance whether the file was understood. */
    public String summary() {
        Batch batch = request.batch();
        var parts = new ArrayList<String>();
        parts.add("Read " + Words.count(batch.jobs().size(), "job") + " on " + line(batch) + " from " + origin());
        if (batch.blocking().stream().anyMatch(rule -> rule != Rule.WB)) {
            parts.add("blocking "
                    + Words.list(batch.blocking().stream().map(Rule::label).toList()));
        } else {
            parts.add("no blocking");
        }
        if (source.decisions().unit() != null) {
            parts.add("times in " + source.decisions().unit());
        }
        for (String role : Role.SUMMARISED.stream().map(Role::label).toList()) {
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
        parts.addAll(plantParts(batch));
        parts.addAll(shopParts(batch));
        return Text.safe(String.join("; ", parts) + ".");
    }

    /**
     * What was taken for steps and for jobs, in lines that are safe for a terminal. Only its author can tell a stray
     * column or row from the rest, so show this the first time that a kind of table is seen. Empty for other input.
     */
    public List<String> overview() {
        if (source.columns().isEmpty()) {
            return List.of();
        }
        List<String> steps = request.batch().machines();
        List<String> jobs = request.batch().jobs().stream()
                .map(job -> Words.brief(job.name()))
                .toList();
        String all = jobs.size() <= 2 * END_JOBS
                ? String.join(", ", jobs)
                : String.join(", ", jobs.subList(0, END_JOBS)) + " ... "
                        + String.join(", ", jobs.subList(jobs.size() - END_JOBS, jobs.size()));
        return List.of(
                Words.count(steps.size(), "step") + ": "
                        + steps.stream().map(Words::brief).collect(Collectors.joining(" > ")),
                Words.count(jobs.size(), "job") + ": " + all);
    }

    /** Writes {@code {"request", "warnings", "read"}}, and leaves the stream open. */
    public void writeJson(OutputStream out) throws IOException {
        ReadingWriter.write(this, out);
    }

    /** The answers that were given, as the value of {@link ReadOption#PROFILE} for the next file of this kind. */
    public String profile() {
        return ReadingWriter.profile(source.decisions().profile());
    }

    /** Where resources serve several steps, they are the machines that the author knows. */
    private static String line(Batch batch) {
        List<String> steps = batch.machines();
        if (batch.resources().stream().allMatch(resource -> resource.also().isEmpty())) {
            return Words.count(steps.size(), "machine") + " (" + Words.list(steps) + ")";
        }
        List<String> machines =
                batch.allResources().stream().map(Resource::name).toList();
        return "%s (%s) in %s (%s)"
                .formatted(
                        Words.count(machines.size(), "machine"),
                        Words.list(machines),
                        Words.count(steps.size(), "step"),
                        Words.list(steps));
    }

    private static List<String> shopParts(Batch batch) {
        var named = new LinkedHashMap<String, List<String>>();
        named.put(
                "at several steps",
                batch.resources().stream()
                        .filter(each -> !each.also().isEmpty())
                        .map(Resource::name)
                        .toList());
        named.put(
                "loads",
                batch.resources().stream()
                        .flatMap(each -> Stream.ofNullable(each.capacity())
                                .map(room -> each.name() + " up to " + Text.number(room)
                                        + (each.mixesFamilies() ? " of any family" : "")))
                        .toList());
        named.put(
                "crews",
                batch.crews().stream()
                        .map(crew -> crew.name()
                                + (crew.shifts().isEmpty()
                                        ? " of " + crew.size()
                                        : " in " + Words.count(crew.shifts().size(), "shift")))
                        .toList());
        return named.entrySet().stream()
                .filter(part -> !part.getValue().isEmpty())
                .map(part -> part.getKey() + ": " + Words.list(part.getValue()))
                .toList();
    }

    private static List<String> plantParts(Batch batch) {
        var parts = new ArrayList<String>();
        for (String step : batch.machines()) {
            long count = batch.resources().stream()
                    .filter(resource ->
                            resource.machine().equals(step) && resource.also().isEmpty())
                    .count();
            if (count > 1) {
                parts.add(count + " resources for " + Words.brief(step));
            }
        }
        var counts = new LinkedHashMap<String, Integer>();
        counts.put("limited transition", batch.transitions().size());
        counts.put(
                "skip",
                batch.jobs().stream().mapToInt(job -> job.skips().size()).sum());
        counts.put("shift", batch.shifts().size());
        counts.put("closed period", batch.closed().size());
        counts.put("started operation", batch.started().size());
        counts.forEach((noun, count) -> {
            if (count > 0) {
                parts.add(Words.count(count, noun));
            }
        });
        return parts;
    }

    private String origin() {
        String layout = source.layout();
        String rows = layout == null ? "" : ", one row per " + layout.replace("-rows", "");
        return switch (source.format()) {
            case "json" -> "JSON";
            case "csv" -> "CSV (" + source.encoding() + ", " + source.separator() + ")" + rows;
            case "xlsx", "xls", "ods" -> "sheet " + quote(String.valueOf(source.sheet())) + rows;
            case "built-in" -> "Taillard's " + source.instance();
            default ->
                "benchmark instance " + source.instance() + " of "
                        + source.instances().size() + rows;
        };
    }
}
