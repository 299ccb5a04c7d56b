package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.live.Definition;
import dev.hiveline.live.Event;
import dev.hiveline.live.LiveOptions;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.Shape;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads and writes the JSON documents of live lines. */
public final class LineDocuments {
    private LineDocuments() {}

    public static List<Event> events(String json, int most) {
        List<Fields> given = JsonIn.oneOrMore(json, Shape.named("LineEvent"), most);
        var events = new ArrayList<Event>();
        for (Fields fields : given) {
            try {
                events.add(fields.as(Event.class));
            } catch (InvalidInputException fault) {
                throw given.size() == 1
                        ? fault
                        : new InvalidInputException(
                                fault.code(),
                                "[" + events.size() + "]." + fault.field(),
                                "Event " + (events.size() + 1) + ": " + fault.getMessage());
            }
        }
        return events;
    }

    /** A definition whose jobs have the routings of their products, wherever they give none themselves. */
    static Fields withRoutings(Fields definition, LiveOptions live) {
        var jobs = new ArrayList<Fields>();
        for (Fields job : definition.list("jobs", Fields.class)) {
            String product = job.optional("product", String.class);
            if (product == null) {
                if ((job.get("durations") == null && job.get(JobRoutes.FIELD) == null) || job.get("quantity") != null) {
                    String place = "jobs[" + jobs.size() + "]";
                    throw new InvalidInputException(
                            place, place + " needs either durations, or a product and its quantity, or a route.");
                }
                jobs.add(job);
                continue;
            }
            Job made = live.product(product)
                    .job(job.required("name", String.class), job.optional("quantity", Double.class));
            var notes = new LinkedHashMap<Object, Object>(made.notes());
            if (job.get("notes") instanceof Map<?, ?> own) {
                notes.putAll(own);
            }
            Fields routing = Fields.of(made, null);
            Fields merged = name -> job.get(name) != null ? job.get(name) : routing.get(name);
            jobs.add(merged.with("notes", notes));
        }
        return definition.with("jobs", jobs);
    }

    /** Leaves out what only names a run. */
    public static void write(Definition definition, OutputStream out) throws IOException {
        Fields fields = RequestWriter.fields(definition.request())
                .with(
                        "jobs",
                        definition.jobs().stream()
                                .map(job -> Fields.of(job, null))
                                .toList())
                .with("live", definition.live());
        for (String name : List.of("id", "line", "draft", "replaces", "replan", "baseline", "warnings")) {
            fields = fields.with(name, null);
        }
        write("LineDefinition", fields, out);
    }

    public static void write(String shape, Object document, OutputStream out) throws IOException {
        JsonOut.write(Shape.named(shape), document, out);
    }
}
