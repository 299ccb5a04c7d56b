package dev.hiveline.formats.internal.json;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Wait;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.route.ShortLine;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.live.LiveOptions;
import dev.hiveline.live.Product;
import dev.hiveline.wire.Fields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the routes that JSON jobs give in place of durations into steps. The request's machines are the work centres. */
final class JobRoutes {
    static final String FIELD = "route";

    /** {@code resource} is absent where any of the centre's will do. */
    private record Stop(String centre, @Nullable String resource, double duration) {}

    private final Draft draft;
    private final PartialBatch batch;
    private final List<String> machines;
    private List<String> line;

    private JobRoutes(Draft draft) {
        this.draft = draft;
        batch = new PartialBatch(draft.batch, draft.centres);
        machines = batch.steps();
        line = machines;
    }

    /** The draft holds the rest of the request, and these jobs in the same order. */
    static void read(List<Fields> jobs, Draft draft) {
        if (jobs.stream().anyMatch(job -> job.get(FIELD) != null)) {
            new JobRoutes(draft).lay(jobs);
        }
    }

    private void lay(List<Fields> given) {
        if (machines.isEmpty() || machines.stream().distinct().count() < machines.size()) {
            throw new InvalidInputException("machines", "machines must list each machine that the routes name, once.");
        }
        List<Job> jobs = batch.jobs();
        List<List<Stop>> routes = IntStream.range(0, jobs.size())
                .mapToObj(i -> given.get(i).get(FIELD) == null
                        ? usual("jobs[" + i + "]", jobs.get(i))
                        : own("jobs[" + i + "]", given.get(i)))
                .toList();
        var orders = new ArrayList<List<String>>(draft.live == null ? List.of() : List.of(machines));
        routes.forEach(route -> orders.add(centres(route)));
        if (orders.stream().anyMatch(order -> ShortLine.places(machines, order).size() < order.size())) {
            List<String> visited = ShortLine.of(orders);
            line = Stream.concat(visited.stream(), machines.stream().filter(name -> !visited.contains(name)))
                    .toList();
            draft.batch.machines(draft.centres.name(line, batch.places()));
            moveRules(routes);
            moveFreeTimes();
            moveProducts();
        }
        draft.batch.jobs(IntStream.range(0, jobs.size())
                .mapToObj(i -> placed(jobs.get(i), routes.get(i)))
                .toList());
    }

    private List<Stop> usual(String path, Job job) {
        checkOnePerMachine(path + ".durations", job.durations().size());
        for (String skip : job.skips()) {
            if (!machines.contains(skip)) {
                throw unknown(path + ".skips", skip);
            }
        }
        return IntStream.range(0, machines.size())
                .filter(j -> !job.skips().contains(machines.get(j)))
                .mapToObj(j -> new Stop(machines.get(j), null, job.durations().get(j)))
                .toList();
    }

    private List<Stop> own(String path, Fields job) {
        for (String other : List.of("durations", "skips", "product")) {
            if (job.get(other) != null) {
                throw new InvalidInputException(
                        path + "." + other, path + " has both route and " + other + ". Give one of the two.");
            }
        }
        var route = new ArrayList<Stop>();
        for (Fields stop : job.list(FIELD, Fields.class)) {
            String at = path + ".route[" + route.size() + "]";
            String name = stop.required("machine", String.class);
            double duration = stop.required("duration", Double.class);
            if (duration < 0) {
                throw new InvalidInputException(at + ".duration", at + ".duration is negative. It must be 0 or more.");
            }
            int before = route.isEmpty()
                    ? -1
                    : machines.indexOf(route.get(route.size() - 1).centre());
            route.add(
                    machines.contains(name)
                            ? new Stop(name, null, duration)
                            : new Stop(
                                    stepOf(name, before).orElseThrow(() -> unknown(at + ".machine", name)),
                                    name,
                                    duration));
        }
        if (route.isEmpty()) {
            throw new InvalidInputException(
                    path + ".route", path + ".route is empty. It needs a machine and a duration.");
        }
        return route;
    }

    /** The resource's next step after a place in the line, or else its own. */
    private Optional<String> stepOf(String resource, int before) {
        return batch.resources().stream()
                .filter(each -> each.name().equals(resource) && machines.contains(each.machine()))
                .findFirst()
                .map(each -> machines.stream()
                        .skip(before + 1L)
                        .filter(each.steps()::contains)
                        .findFirst()
                        .orElse(each.machine()));
    }

    private Job placed(Job job, List<Stop> route) {
        List<String> steps = batch.steps();
        List<Integer> places = ShortLine.places(line, centres(route));
        List<String> visited = places.stream().map(steps::get).toList();
        var durations = new ArrayList<>(Collections.nCopies(steps.size(), 0.0));
        var on = new ArrayList<Alternative>();
        for (Alternative given : job.on()) {
            String only = given.machine();
            on.addAll(
                    only == null
                            ? List.of(given)
                            : visitsTo(only, visited)
                                    .map(step -> new Alternative(given.resource(), given.duration(), step))
                                    .toList());
        }
        for (int i = 0; i < route.size(); i++) {
            durations.set(places.get(i), route.get(i).duration());
            String resource = route.get(i).resource();
            if (resource != null) {
                on.add(new Alternative(resource, null, visited.get(i)));
            }
        }
        return job.withDurations(durations)
                .withSkips(skipped(visited))
                .withOn(on)
                .withWaits(waits(job.waits(), visited));
    }

    private List<Wait> waits(List<Wait> given, List<String> visited) {
        List<String> left = visited.subList(0, Math.max(0, visited.size() - 1));
        return given.stream()
                .flatMap(wait ->
                        visitsTo(wait.after(), left).map(step -> new Wait(step, wait.minWait(), wait.maxWait())))
                .toList();
    }

    /** Those of the steps that are visits to a centre; without any, the name stays for the engine to judge. */
    private Stream<String> visitsTo(String centre, List<String> steps) {
        List<String> own = steps.stream()
                .filter(step -> draft.centres.of(step).equals(centre))
                .toList();
        return own.isEmpty() ? Stream.of(centre) : own.stream();
    }

    private List<String> skipped(List<String> visited) {
        Set<String> own = Set.copyOf(visited);
        return batch.steps().stream().filter(step -> !own.contains(step)).toList();
    }

    /** A rule belongs to the machine that the job leaves. A route may leave the last one too. */
    private void moveRules(List<List<Stop>> routes) {
        String text = draft.blocking;
        if (text != null && !text.contains(",")) {
            return;
        }
        draft.blocking = null;
        List<Rule> rules = text == null ? draft.batch.get(BatchField.BLOCKING) : Rule.parseLine(text, machines.size());
        if (rules.isEmpty()) {
            return;
        }
        String last = machines.get(machines.size() - 1);
        if (rules.size() != machines.size() - 1) {
            checkOnePerMachine("blocking", rules.size());
        } else if (rules.stream().anyMatch(rule -> rule != Rule.WB)
                && routes.stream()
                        .anyMatch(route -> !route.isEmpty()
                                && centres(route).subList(0, route.size() - 1).contains(last))) {
            draft.warnings.add("A route goes on from " + quote(last)
                    + ", for which blocking has no rule, so Wb (a buffer) was used. Give one rule for each machine.");
        }
        draft.batch.blocking(line.stream()
                .limit(line.size() - 1L)
                .map(machines::indexOf)
                .map(j -> j < rules.size() ? rules.get(j) : Rule.WB)
                .toList());
    }

    private void moveFreeTimes() {
        List<Double> free = draft.batch.get(BatchField.MACHINES_FREE_AT);
        if (!free.isEmpty()) {
            checkOnePerMachine("machinesFreeAt", free.size());
            draft.batch.machinesFreeAt(line.stream()
                    .map(centre -> free.get(machines.indexOf(centre)))
                    .toList());
        }
    }

    /** A product passes the machines in their given order. */
    private void moveProducts() {
        LiveOptions live = draft.live;
        if (live == null) {
            return;
        }
        List<Integer> places = ShortLine.places(line, machines);
        var products = new ArrayList<Product>();
        for (Product old : live.products()) {
            List<String> visited = places.stream()
                    .filter(at -> !old.skips().contains(line.get(at)))
                    .map(batch.steps()::get)
                    .toList();
            products.add(new Product(
                    old.name(),
                    spread(old.durations(), places),
                    spread(old.perUnit(), places),
                    old.family(),
                    Stream.concat(
                                    skipped(visited).stream(),
                                    old.skips().stream().filter(skip -> !machines.contains(skip)))
                            .toList(),
                    old.on(),
                    waits(old.waits(), visited),
                    old.size(),
                    old.sizePerUnit()));
        }
        draft.live = new LiveOptions(live.time(), live.progress(), live.release(), live.freeze(), products);
    }

    private List<Double> spread(List<Double> times, List<Integer> places) {
        if (times.isEmpty()) {
            return times;
        }
        checkOnePerMachine("live.products", times.size());
        return IntStream.range(0, line.size())
                .mapToObj(at -> places.contains(at) ? times.get(places.indexOf(at)) : Double.valueOf(0))
                .toList();
    }

    private void checkOnePerMachine(String path, int count) {
        if (count != machines.size()) {
            throw new InvalidInputException(
                    path,
                    "%s has %s, but there are %s. Give one for each."
                            .formatted(path, Words.count(count, "value"), Words.count(machines.size(), "machine")));
        }
    }

    private InvalidInputException unknown(String path, String name) {
        return new InvalidInputException(
                path, path + " names the unknown machine " + quote(name) + ". " + Words.suggest(name, machines));
    }

    private static List<String> centres(List<Stop> route) {
        return route.stream().map(Stop::centre).toList();
    }
}
